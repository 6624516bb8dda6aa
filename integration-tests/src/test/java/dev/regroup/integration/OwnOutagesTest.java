package dev.regroup.integration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.regroup.schemas.Answers;
import dev.regroup.schemas.KafkaSettings;
import dev.regroup.schemas.Topic;
import dev.regroup.schemas.Wire;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.MissionWriter;
import dev.regroup.schemas.registry.RestSchemaRegistry;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What goes wrong on our side costs no robot, and leaves no mission beyond an operator's reach. */
@Tag("long")
class OwnOutagesTest {
  @TempDir Path scratch;

  @Test
  void commandsHiddenByAnotherGatewaysTransactionCostNoRobot() throws Exception {
    TestServer server = TestServer.shared();
    Api api = server.api();
    Map<String, Object> frozen =
        Map.of(
            "bootstrap.servers",
            server.kafka(),
            "transactional.id",
            "frozen",
            "transaction.timeout.ms",
            12_000);
    try (Puppet first = new Puppet(api, "hidden-first", "[2, 2]", "");
        Puppet second = new Puppet(api, "hidden-second", "[2, 16]", "")) {
      KafkaProducer<String, String> gateway =
          new KafkaProducer<>(frozen, new StringSerializer(), new StringSerializer());
      gateway.initTransactions();
      gateway.beginTransaction();
      gateway
          .send(new ProducerRecord<>(Topic.COMMANDS.topicName(), "hidden-first", "never committed"))
          .get();

      api.post(Api.MISSIONS, Errand.named("hidden", 0.1)).expect(201);

      assertThat(api.awaitStatus("hidden", "completed").path("faults")).isEmpty();
      assertThat(api.events("hidden"))
          .extracting(event -> event.path("type").asText())
          .doesNotContain("CommandAbandoned");
      assertThat(first.tasksBegun()).containsExactly("read");
      assertThat(second.tasksBegun()).isEmpty();
      gateway.close(Duration.ZERO);
    }
  }

  @Test
  void noPulseComesBeforeThePortAnswers() {
    int port = RegroupProcess.freePort();
    int kafkaPort = RegroupProcess.freePort();
    AtomicLong refusedAt = new AtomicLong();
    try (RegroupProcess ingest =
        RegroupProcess.start(
            scratch, "serve", "--only", "ingest", "--port", port, "--kafka-port", kafkaPort)) {
      await()
          .atMost(RegroupProcess.PATIENCE)
          .pollInterval(Duration.ofMillis(10))
          .until(
              () -> {
                long askedAt = System.currentTimeMillis();
                try {
                  new Socket(InetAddress.getLoopbackAddress(), port).close();
                } catch (IOException e) {
                  refusedAt.set(askedAt);
                }
                return ingest.out().contains("ready");
              });

      try (KafkaConsumer<String, byte[]> pulses =
          settingsFor("127.0.0.1:" + kafkaPort).consumer(Map.of())) {
        pulses.assign(List.of(new TopicPartition(Topic.TELEMETRY.topicName(), 0)));
        assertThat(pulses.poll(RegroupProcess.PATIENCE))
            .isNotEmpty()
            .allMatch(pulse -> pulse.timestamp() >= refusedAt.get());
      }
    }
  }

  @Test
  void aMissionIsAbortedWithoutTheReplannerAndItsRobotsAreFreed() {
    int kafkaPort = RegroupProcess.freePort();
    try (Node most =
        new Node(
            scratch,
            "most",
            "--only",
            "console,ingest,reallocator,gateway",
            "--kafka-port",
            kafkaPort)) {
      Api api = most.awaitReady();
      api.post(Api.MISSIONS, Errand.endless("stuck")).expect(201);

      api.steer("stuck", "abort");

      api.awaitStatus("stuck", "aborted");
      assertThat(api.actions("stuck")).containsExactly("abort");
      api.assertAuditPasses("stuck");
      try (Node replanner =
          new Node(
              scratch, "replanner", "--only", "replanner", "--kafka", "127.0.0.1:" + kafkaPort)) {
        replanner.awaitReady();
        api.post(Api.MISSIONS, Errand.endless("stuck").replace("id: \"stuck\"", "id: again"))
            .expect(201);
        api.awaitTrace("again", trace -> !trace.path("revisions").isEmpty());
      }
    }
  }

  @Test
  void aMissionThatNoServiceCanReadIsAborted() {
    TestServer server = TestServer.shared();
    Api api = server.api();
    Wire wire = new Wire(new RestSchemaRegistry(URI.create(api.url() + "/registry"), null));
    try (MissionWriter writer = new MissionWriter(settingsFor(server.kafka()), wire)) {
      Answers.await(
          writer.send(
              "unreadable",
              new Entry.Submission(
                  ByteBuffer.wrap("formula: [".getBytes(UTF_8)), "real", 1, 0, "test", 1)));
    }

    api.steer("unreadable", "abort");

    await()
        .atMost(RegroupProcess.PATIENCE)
        .until(() -> api.mission("unreadable").path("status").asText().equals("aborted"));
    assertThat(api.mission("unreadable").path("blockedBecause").asText()).contains("unreadable:1:");
  }

  @Test
  void thePastComesBeforeCaughtUp() {
    Api api = TestServer.shared().api();
    api.simulate(Errand.endless("past"), 1);
    assertThat(typesUntilCaughtUp(api)).startsWith("Submission");
    api.steer("past", "pause");
    api.awaitStatus("past", "paused");

    for (int stream = 0; stream < 20; stream++) {
      assertThat(typesUntilCaughtUp(api)).contains("Submission", "OperatorActed");
    }
    api.steer("past", "abort");
  }

  private static List<String> typesUntilCaughtUp(Api api) {
    try (Stream<String> lines =
        api.download(Api.MISSIONS + "/past/events", HttpResponse.BodyHandlers.ofLines()).body()) {
      return lines
          .filter(line -> line.startsWith("data: "))
          .map(line -> Api.parse(line.substring("data: ".length())).path("type").asText())
          .takeWhile(type -> !type.equals("CaughtUp"))
          .toList();
    }
  }

  private KafkaSettings settingsFor(String brokers) {
    return new KafkaSettings(brokers, Map.of(), 1, 1, scratch, "test");
  }
}
