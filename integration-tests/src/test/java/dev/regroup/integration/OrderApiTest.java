package dev.regroup.integration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.regroup.avro.OrderStatus;
import dev.regroup.schemas.Wire;
import dev.regroup.schemas.registry.RestSchemaRegistry;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Orders as a warehouse system meets them. */
class OrderApiTest {
  private static final String DEPOT =
"""
id: %s
open: true
workspace:
  bounds: [0, 0, 30, 20]
  parking: [bay_a, bay_b]
  regions:
    bolts: {center: [10, 2], radius: 0.5}
    paint: {center: [10, 10], radius: 0.5}
    cable: {center: [10, 18], radius: 0.5}
    gate_a: {center: [25, 5], radius: 0.5}
    gate_b: {center: [25, 15], radius: 0.5}
    bay_a: {center: [2, 2], radius: 0.5}
    bay_b: {center: [2, 18], radius: 0.5}
robots:
  ann: {at: [2, 2], speed: 2, radius: 0.4, skills: [lift]}
  bob: {at: [2, 18], speed: 2, radius: 0.4, skills: [lift]}
""";

  @TempDir Path scratch;
  private Api api;
  private String id;

  private static String order(String name, String more) {
    return "{\"id\": \"%s\", \"from\": \"bolts\", \"to\": \"gate_a\", \"skill\": \"lift\"%s}"
        .formatted(name, more);
  }

  /** Its load stays aboard for longer than any test. */
  private static String endless(String name) {
    return "{id: %s, stops: [{region: bolts, skill: lift}, {region: gate_a, skill: lift, duration: 100000}]}"
        .formatted(name);
  }

  private void start(String name) {
    api = TestServer.shared().api();
    id = api.simulate(DEPOT.formatted(name), 10);
  }

  private String route(String rest) {
    return Api.MISSIONS + "/" + id + rest;
  }

  private JsonNode awaitOrder(String name, Predicate<JsonNode> condition) {
    return await()
        .atMost(RegroupProcess.PATIENCE)
        .until(
            () ->
                api.get(route("/orders/" + URLEncoder.encode(name, UTF_8).replace("+", "%20")))
                    .expect(200)
                    .json(),
            condition);
  }

  private JsonNode awaitOrder(String name, String state) {
    return awaitOrder(name, order -> order.path("state").asText().equals(state));
  }

  private Api.Answer cancel(String name) {
    return api.send("DELETE", route("/orders/" + name), HttpRequest.BodyPublishers.noBody());
  }

  private String regroup(Object... arguments) throws IOException {
    try (RegroupProcess process = RegroupProcess.start(scratch, arguments)) {
      assertThat(process.awaitExit()).as("%s%s", process.out(), process.err()).isZero();
      return process.out();
    }
  }

  private Path finishAndRecord() {
    api.steer(id, "finish");
    api.awaitStatus(id, "completed");
    api.assertAuditPasses(id);
    return api.download(
            route("/recording"), HttpResponse.BodyHandlers.ofFile(scratch.resolve("shift.rec")))
        .body();
  }

  @Test
  void aListIsTakenWholeOrNotAtAllAndNoIdRunsTwice() throws IOException {
    start("orders-taken");
    String odd = "PO 47/11 <ü>?";
    Api.Answer bad =
        api.post(
            route("/orders"),
            "[" + order("good", "") + ",\n" + order("bad", ", \"size\": -1") + "]");
    assertThat(bad.problem(400)).contains("size");
    assertThat(bad.json().at("/errors/0/line").asInt()).isEqualTo(2);
    String due = ", \"due\": \"" + Instant.now().plusSeconds(3600) + "\"";
    api.post(route("/orders"), order(odd, due)).expect(202);
    assertThat(
            api.post(route("/orders"), "[" + order("good", "") + "," + order(odd, "") + "]")
                .problem(409))
        .contains(odd);
    api.get(route("/orders/good")).problem(404);

    JsonNode done = awaitOrder(odd, "done");
    assertThat(done.path("stops").findValuesAsText("region")).containsExactly("bolts", "gate_a");
    api.post(route("/orders"), "[" + order(odd, due) + "," + order("next", "") + "]").expect(202);
    awaitOrder("next", "done");
    assertThat(api.get(route("/orders?state=done&limit=1")).json()).containsExactly(done);
    assertThat(api.get(route("/orders?state=waiting,underway")).json()).isEmpty();
    api.get(route("/orders?state=finished")).problem(400);
    cancel("next").problem(409);

    Path recording = finishAndRecord();
    assertThat(api.get(route("/orders")).json()).hasSize(2);
    JsonNode report = api.get(route("/report")).json();
    assertThat(report.at("/orders/done").asInt()).isEqualTo(2);
    assertThat(Api.parse(regroup("report", recording, "--json"))).isEqualTo(report);
    assertThat(regroup("explain", id, "--order", odd, "--server", api.url()))
        .contains("drives to gate_a")
        .isEqualTo(regroup("explain", recording, "--order", odd));
    assertThat(statesOnTheTopic(id + "/next"))
        .containsSubsequence("underway", "done")
        .endsWith("done");
    assertThat(
            regroup(
                "replay",
                recording,
                "--to-kafka",
                "--kafka",
                TestServer.shared().kafka(),
                "--speed",
                20))
        .contains("Orders: 2 done.");
  }

  private static List<String> statesOnTheTopic(String key) {
    List<String> states = new ArrayList<>();
    Wire wire =
        new Wire(
            new RestSchemaRegistry(
                URI.create(TestServer.shared().api().url() + "/registry"), null));
    try (KafkaConsumer<String, byte[]> consumer =
        new KafkaConsumer<>(
            Map.of(
                "bootstrap.servers",
                TestServer.shared().kafka(),
                "isolation.level",
                "read_committed",
                "auto.offset.reset",
                "earliest"),
            new StringDeserializer(),
            new ByteArrayDeserializer())) {
      consumer.assign(
          consumer.partitionsFor("regroup.orders").stream()
              .map(part -> new TopicPartition(part.topic(), part.partition()))
              .toList());
      await()
          .atMost(RegroupProcess.PATIENCE)
          .pollInSameThread()
          .until(
              () -> {
                for (ConsumerRecord<String, byte[]> change :
                    consumer.poll(Duration.ofMillis(200))) {
                  if (change.key().equals(key)) {
                    states.add(wire.decode(OrderStatus.class, change.value()).getState());
                  }
                }
                return states.contains("done");
              });
    }
    return states;
  }

  @Test
  void aStrandedLoadNeedsAPersonAndACancelledOneGoesBack() {
    start("orders-stranded");
    api.post(route("/orders"), endless("held")).expect(202);
    JsonNode underway = awaitOrder("held", order -> order.path("stops").size() == 1);
    assertThat(underway.path("eta").asDouble()).isGreaterThan(100_000);
    String carrier = underway.path("robot").asText();
    api.post(route("/robots/" + carrier + "/take-out"), "{\"reason\": \"smoke\"}").expect(202);
    assertThat(
            awaitOrder("held", order -> order.path("needsPerson").asBoolean())
                .path("waitingFor")
                .asText())
        .contains("aboard " + carrier, "smoke");
    await()
        .atMost(RegroupProcess.PATIENCE)
        .untilAsserted(
            () -> {
              assertThat(api.get("/api/v1/robots").json().at("/robots/0/trouble/loads"))
                  .hasToString("[\"held\"]");
              assertThat(api.get("/prometheus").body())
                  .containsPattern("regroup_loads_stranded\\S* 1");
            });

    api.steer(id, "robots/" + carrier + "/put-back");
    cancel("held").expect(202);
    assertThat(awaitOrder("held", "cancelled").path("stops").findValuesAsText("region"))
        .containsExactly("bolts", "bolts");
    finishAndRecord();
  }

  @Test
  void aRobotThatIsWoundDownDeliversParksAndGetsNoMore() {
    start("orders-wound-down");
    api.post(route("/orders"), order("first", ", \"duration\": 30")).expect(202);
    String robot = awaitOrder("first", "underway").path("robot").asText();
    api.post(route("/robots/" + robot + "/wind-down"), "{\"reason\": \"new tyres\"}").expect(202);
    api.post(route("/orders"), order("second", "")).expect(202);
    assertThat(awaitOrder("first", "done").path("robot").asText()).isEqualTo(robot);
    assertThat(awaitOrder("second", "done").path("robot").asText()).isNotEqualTo(robot);
    JsonNode path =
        api.awaitTrace(id, trace -> !trace.path("faults").isEmpty()).at("/paths/" + robot);
    assertThat(path.get(path.size() - 1).get(1).asDouble()).isCloseTo(2, within(1.0));
    finishAndRecord();
  }

  @Test
  void theExampleClientFollowsItsOrdersOverACrash() throws Exception {
    Python.require("json");
    int port = RegroupProcess.freePort();
    Object[] serve = {"serve", "--port", port, "--data", scratch.resolve("data")};
    Path examples = RegroupProcess.PROJECT.resolve("examples/orders");
    Path printed = scratch.resolve("client.log");
    ProcessBuilder command =
        Python.command(
                examples.resolve("client.py"),
                "crashed",
                examples.resolve("orders.json"),
                "--server",
                "http://127.0.0.1:" + port)
            .redirectErrorStream(true)
            .redirectOutput(printed.toFile());
    Process client = null;
    try {
      try (RegroupProcess first = RegroupProcess.start(scratch, serve)) {
        api = first.awaitReady();
        id = api.simulate(DEPOT.formatted("crashed"), 4);
        client = command.start();
        await()
            .atMost(RegroupProcess.PATIENCE)
            .until(() -> Files.readString(printed).contains("underway"));
        first.kill();
      }
      try (RegroupProcess second = RegroupProcess.start(scratch, serve)) {
        api = second.awaitReady();
        assertThat(client.onExit()).succeedsWithin(RegroupProcess.PATIENCE);
        assertThat(client.exitValue()).as(Files.readString(printed)).isZero();
        client = command.start();
        assertThat(client.onExit()).succeedsWithin(RegroupProcess.PATIENCE);
        assertThat(Files.readAllLines(printed))
            .hasSize(3)
            .allMatch(line -> line.contains("is done by"));
        finishAndRecord();
        assertThat(api.events(id)).filteredOn(event -> event.path("last").asBoolean()).hasSize(3);
      }
    } finally {
      Optional.ofNullable(client).ifPresent(Process::destroyForcibly);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"simulated", "vda5050-sim"})
  void theExampleShiftRunsOnEachGroundFleet(String fleet) throws IOException {
    Path recording = scratch.resolve("shift.rec");
    String printed =
        regroup(
            "run",
            RegroupProcess.PROJECT.resolve("examples/shift.yaml"),
            "--fleet",
            fleet,
            "--speed",
            10,
            "--record",
            recording);
    assertThat(printed).contains("violation 0", "Orders: 8 done, 1 cancelled.");
    assertThat(regroup("audit", recording)).contains("The audit passed.");
  }
}
