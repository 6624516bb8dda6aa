package dev.regroup.integration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.regroup.ops.broker.EmbeddedBroker;
import dev.regroup.schemas.Answers;
import dev.regroup.schemas.KafkaSettings;
import dev.regroup.schemas.Topic;
import dev.regroup.schemas.TopicSetup;
import dev.regroup.schemas.Wire;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.avro.Schema;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Three brokers, whose defaults would lose records. */
class TopicSetupTest {
  private static final Map<String, String> HOSTILE =
      Map.of(
          "log.retention.bytes",
          "1000",
          "log.cleanup.policy",
          "compact",
          "message.max.bytes",
          "100000",
          "unclean.leader.election.enable",
          "true",
          "default.replication.factor",
          "3");

  @TempDir Path scratch;

  @Test
  void newAndOldTopicsGetEverySettingThatWeDependOn() throws Exception {
    int port = RegroupProcess.freePort();
    String quorum = "127.0.0.1:" + RegroupProcess.freePort();
    Map<String, String> overrides = new HashMap<>(HOSTILE);
    overrides.put("controller.quorum.voters", "1@" + quorum);
    overrides.put("listeners", "CLIENTS://127.0.0.1:" + port + ",CONTROLLER://" + quorum);
    List<KafkaRaftServer> others = new ArrayList<>();
    try (EmbeddedBroker first = new EmbeddedBroker(scratch.resolve("1"), port, overrides)) {
      first.start();
      KafkaSettings settings = new KafkaSettings(first.address(), Map.of(), 1, -1, scratch, "test");
      try (Admin admin = Admin.create(settings.client())) {
        for (int node : List.of(2, 3)) {
          others.add(join(node, admin.describeCluster().clusterId().get(), quorum));
        }
        await()
            .atMost(RegroupProcess.PATIENCE)
            .until(() -> admin.describeCluster().nodes().get().size() == 3);
        admin
            .createTopics(
                List.of(
                    new NewTopic("regroup.history", 1, (short) 3)
                        .configs(Map.of("retention.ms", "1000")),
                    new NewTopic("regroup.telemetry", 1, (short) 1)
                        .configs(Map.of("retention.ms", "7200000"))))
            .all()
            .get();

        TopicSetup.ensure(settings, Topic.retentions());

        await()
            .atMost(RegroupProcess.PATIENCE)
            .untilAsserted(
                () -> {
                  for (String topic : List.of("regroup.history", "regroup.plans")) {
                    assertThat(settingsOf(admin, topic))
                        .containsAllEntriesOf(
                            Map.of(
                                "retention.ms",
                                "-1",
                                "retention.bytes",
                                "-1",
                                "cleanup.policy",
                                "delete",
                                "message.timestamp.type",
                                "LogAppendTime",
                                "max.message.bytes",
                                "1048588",
                                "unclean.leader.election.enable",
                                "false",
                                "min.insync.replicas",
                                "2"));
                  }
                  assertThat(settingsOf(admin, "regroup.telemetry"))
                      .as("an operator's choice stands")
                      .containsAllEntriesOf(
                          Map.of(
                              "retention.ms",
                              "7200000",
                              "retention.bytes",
                              "-1",
                              "min.insync.replicas",
                              "1"));
                });
      } finally {
        others.forEach(KafkaRaftServer::shutdown);
      }
    }
  }

  @Test
  void theDocsNameEverySubject() throws IOException {
    String docs = Files.readString(RegroupProcess.PROJECT.resolve("docs/how-to/operations.md"));

    assertThat(docs).contains(Arrays.stream(Topic.values()).map(Topic::subject).toList());
    assertThat(docs).contains(Wire.STATE_SCHEMAS.stream().map(Schema::getFullName).toList());
  }

  private KafkaRaftServer join(int node, String cluster, String quorum) throws Exception {
    String directory = scratch.resolve("" + node).toString();
    new Formatter()
        .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
        .setNodeId(node)
        .setClusterId(cluster)
        .setDirectories(List.of(directory))
        .setMetadataLogDirectory(directory)
        .setControllerListenerName("CONTROLLER")
        .run();
    Properties settings = new Properties();
    settings.putAll(HOSTILE);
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

  private static Map<String, String> settingsOf(Admin admin, String topic) {
    ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
    Map<String, String> settings = new HashMap<>();
    Answers.await(admin.describeConfigs(List.of(resource)).all())
        .get(resource)
        .entries()
        .forEach(entry -> settings.put(entry.name(), entry.value()));
    return settings;
  }
}
