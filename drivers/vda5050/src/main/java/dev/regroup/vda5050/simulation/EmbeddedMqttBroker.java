package dev.regroup.vda5050.simulation;

import dev.regroup.vda5050.mqtt.BrokerSettings;
import dev.regroup.vda5050.mqtt.Link;
import dev.regroup.vda5050.mqtt.MqttLink;
import io.moquette.broker.Server;
import io.moquette.broker.config.MemoryConfig;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/** Moquette on a free port of the loopback address. It writes no file and reports to nobody. */
final class EmbeddedMqttBroker implements Broker {
  private final Server server = new Server();
  private final int port;

  EmbeddedMqttBroker() {
    Properties settings = new Properties();
    settings.putAll(
        Map.of(
            "host",
            "127.0.0.1",
            "port",
            "0",
            "websocket_port",
            "disabled",
            "telemetry_enabled",
            "false",
            "persistence_enabled",
            "false",
            "allow_anonymous",
            "true",
            "netty.mqtt.message_size",
            String.valueOf(1 << 20),
            "session_queue_size",
            String.valueOf(1 << 16)));
    try {
      server.startServer(new MemoryConfig(settings));
    } catch (IOException e) {
      throw new UncheckedIOException("cannot start the MQTT broker: " + e.getMessage(), e);
    }
    // It notes its port on another thread, a moment after it has bound it.
    long deadline = System.nanoTime() + Duration.ofSeconds(10).toNanos();
    while (server.getPort() == 0) {
      if (System.nanoTime() - deadline > 0) {
        throw new IllegalStateException("the MQTT broker has bound no port");
      }
      LockSupport.parkNanos(1_000_000);
    }
    port = server.getPort();
  }

  @Override
  public Link connect(Consumer<String> warnings) {
    return new MqttLink(BrokerSettings.onLoopback(port), warnings);
  }

  /** Stopping takes seconds, for which the gateway's other fleets must not wait. */
  @Override
  public void close() {
    Thread stopping = new Thread(server::stopServer, "regroup-mqtt-stop");
    stopping.setDaemon(true);
    stopping.start();
  }
}
