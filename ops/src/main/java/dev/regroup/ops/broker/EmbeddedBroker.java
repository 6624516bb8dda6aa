package dev.regroup.ops.broker;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** A KRaft broker and controller. It has no authentication, so it listens on loopback only. */
public final class EmbeddedBroker implements AutoCloseable {
  private static final String HOST = "127.0.0.1";
  private static final int NODE = 1;

  private final KafkaRaftServer server;
  private final String address;

  /**
   * Prepares a broker on the directory, which is formatted if it is new.
   *
   * @param port 0 for any that is free
   * @throws java.net.BindException if the port is taken
   */
  public EmbeddedBroker(Path directory, int port) throws IOException {
    this(directory, port, Map.of());
  }

  /** Also takes broker settings, which win over Regroup's. The clients' listener is CLIENTS. */
  public EmbeddedBroker(Path directory, int port, Map<String, String> overrides)
      throws IOException {
    int controllerPort;
    // Kafka must know both ports before it binds them.
    try (ServerSocket clients = reserve(port);
        ServerSocket controller = reserve(0)) {
      address = HOST + ":" + clients.getLocalPort();
      controllerPort = controller.getLocalPort();
    }
    if (!Files.exists(directory.resolve("meta.properties"))) {
      format(directory);
    }
    Properties settings = settings(directory, controllerPort);
    settings.putAll(overrides);
    server = new KafkaRaftServer(KafkaConfig.fromProps(settings, false), Time.SYSTEM);
  }

  /** Where clients connect, as {@code host:port}. */
  public String address() {
    return address;
  }

  /** Returns once the broker takes requests. */
  public void start() {
    server.startup();
  }

  @Override
  public void close() {
    server.shutdown();
    server.awaitShutdown();
  }

  private static ServerSocket reserve(int port) throws IOException {
    return new ServerSocket(port, 1, InetAddress.getLoopbackAddress());
  }

  private static void format(Path directory) throws IOException {
    try {
      new Formatter()
          .setPrintStream(
              new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
          .setNodeId(NODE)
          .setClusterId(Uuid.randomUuid().toString())
          .setDirectories(List.of(directory.toString()))
          .setMetadataLogDirectory(directory.toString())
          .setControllerListenerName("CONTROLLER")
          .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
          .run();
    } catch (Exception e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private Properties settings(Path directory, int controllerPort) {
    String controller = HOST + ":" + controllerPort;
    Properties settings = new Properties();
    settings.put("process.roles", "broker,controller");
    settings.put("node.id", Integer.toString(NODE));
    settings.put("log.dirs", directory.toString());
    settings.put("listeners", "CLIENTS://" + address + ",CONTROLLER://" + controller);
    settings.put("advertised.listeners", "CLIENTS://" + address);
    settings.put("listener.security.protocol.map", "CLIENTS:PLAINTEXT,CONTROLLER:PLAINTEXT");
    settings.put("inter.broker.listener.name", "CLIENTS");
    settings.put("controller.listener.names", "CONTROLLER");
    settings.put("controller.quorum.voters", NODE + "@" + controller);
    settings.put("auto.create.topics.enable", "false");

    // One node: nothing to replicate to, to hand over to, or to wait for.
    settings.put("offsets.topic.replication.factor", "1");
    settings.put("offsets.topic.num.partitions", "1");
    settings.put("transaction.state.log.replication.factor", "1");
    settings.put("transaction.state.log.min.isr", "1");
    settings.put("transaction.state.log.num.partitions", "1");
    settings.put("group.initial.rebalance.delay.ms", "0");
    settings.put("controlled.shutdown.enable", "false");

    // After a crash, the old registration and the old transactions must expire soon.
    settings.put("broker.session.timeout.ms", "2000");
    settings.put("broker.heartbeat.interval.ms", "250");
    settings.put("transaction.abort.timed.out.transaction.cleanup.interval.ms", "1000");

    // A transaction often begins while the one before is still being closed, and has to wait.
    settings.put("add.partitions.to.txn.retry.backoff.ms", "1");

    // It shares a small heap and few cores with the services.
    settings.put("log.cleaner.dedupe.buffer.size", Integer.toString(8 << 20));
    settings.put("log.index.size.max.bytes", Integer.toString(1 << 20));
    settings.put("log.segment.bytes", Integer.toString(128 << 20));
    settings.put("num.network.threads", "2");
    settings.put("num.io.threads", "4");
    return settings;
  }
}
