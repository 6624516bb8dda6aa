package dev.regroup.integration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import dev.regroup.ops.broker.EmbeddedBroker;
import dev.regroup.schemas.Answers;
import dev.regroup.schemas.KafkaSettings;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;

/** Brokers 1 to 3 in this JVM. The first is the controller too. */
final class BrokerCluster implements AutoCloseable {
  private final Path scratch;
  private final EmbeddedBroker first;
  private final Map<Integer, KafkaRaftServer> others = new HashMap<>();
  private final Admin admin;

  BrokerCluster(Path scratch, Map<String, String> common) throws Exception {
    this.scratch = scratch;
    int port = RegroupProcess.freePort();
    String quorum = "127.0.0.1:" + RegroupProcess.freePort();
    Map<String, String> overrides = new HashMap<>(common);
    overrides.put("controller.quorum.voters", "1@" + quorum);
    overrides.put("listeners", "CLIENTS://127.0.0.1:" + port + ",CONTROLLER://" + quorum);
    first = new EmbeddedBroker(scratch.resolve("1"), port, overrides);
    first.start();
    admin = Admin.create(settings(Map.of()).client());
    for (int node : List.of(2, 3)) {
      others.put(node, join(node, quorum, common));
    }
    await()
        .atMost(RegroupProcess.PATIENCE)
        .until(() -> admin.describeCluster().nodes().get().size() == 3);
  }

  KafkaSettings settings(Map<String, String> clientProperties) {
    return new KafkaSettings(first.address(), clientProperties, 1, -1, scratch, "test");
  }

  Admin admin() {
    return admin;
  }

  /** Stops broker 2 or 3 for good, and has the others take its partitions over. */
  void lose(int node) {
    others.remove(node).shutdown();
    Answers.await(admin.unregisterBroker(node).all());
  }

  @Override
  public void close() {
    admin.close();
    others.values().forEach(KafkaRaftServer::shutdown);
    first.close();
  }

  private KafkaRaftServer join(int node, String quorum, Map<String, String> common)
      throws Exception {
    String directory = scratch.resolve("" + node).toString();
    new Formatter()
        .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
        .setNodeId(node)
        .setClusterId(admin.describeCluster().clusterId().get())
        .setDirectories(List.of(directory))
        .setMetadataLogDirectory(directory)
        .setControllerListenerName("CONTROLLER")
        .run();
    Properties settings = new Properties();
    settings.putAll(common);
    settings.putAll(
        Map.of(
            "process.roles",
            "broker",
            "node.id",
            "" + node,
            "log.dirs",
            directory,
            "listeners",
            "CLIENTS://127.0.0.1:" + RegroupProcess.freePort(),
            "listener.security.protocol.map",
            "CLIENTS:PLAINTEXT,CONTROLLER:PLAINTEXT",
            "inter.broker.listener.name",
            "CLIENTS",
            "controller.listener.names",
            "CONTROLLER",
            "controller.quorum.voters",
            "1@" + quorum,
            "controlled.shutdown.enable",
            "false"));
    KafkaRaftServer broker =
        new KafkaRaftServer(KafkaConfig.fromProps(settings, false), Time.SYSTEM);
    broker.startup();
    return broker;
  }
}
