package dev.regroup.integration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.yaml.snakeyaml.Yaml;

/** Drives the real driver against vehicles and a broker that share no code with it. */
@Tag("long")
class Vda5050Test {
  private static final String ID = "deliveries";
  private static final Path EXAMPLE =
      RegroupProcess.PROJECT.resolve("examples/vda5050/deliveries.yaml");
  private static final Path CHECKER =
      RegroupProcess.PROJECT.resolve("../shared/acceptance/check.py");

  @TempDir Path scratch;
  private final Deque<AutoCloseable> started = new ArrayDeque<>();
  private Mosquitto broker;
  private VirtualAgv first;
  private VirtualAgv second;
  private Node server;
  private Api api;

  private <T extends AutoCloseable> T own(T process) {
    started.push(process);
    return process;
  }

  @AfterEach
  void stop() throws Exception {
    for (AutoCloseable process : started) {
      process.close();
    }
  }

  private void submit(String mission) throws Exception {
    broker = own(new Mosquitto(scratch.resolve("mqtt")));
    first = own(new VirtualAgv(broker, "001", -4, 0));
    second = own(new VirtualAgv(broker, "002", 0, -4));
    server = own(new Node(scratch, "data", broker.options().toArray()));
    api = server.awaitReady();
    api.post(Api.MISSIONS + "?fleet=vda5050", mission).expect(201);
  }

  private List<String> work() throws IOException {
    return Stream.concat(first.actions().stream(), second.actions().stream())
        .filter(action -> action.matches("(pick|drop) .*"))
        .toList();
  }

  @Test
  void theWorkOfAVehicleKilledInAnAisleIsTakenOverByADetour() throws Exception {
    submit(Files.readString(EXAMPLE));
    first.dieBeyond(8);
    JsonNode trace = api.awaitStatus(ID, "completed");

    assertThat(trace.at("/violation/total").asDouble()).isZero();
    assertThat(trace.path("faults"))
        .singleElement()
        .satisfies(
            fault ->
                assertThat(fault.path("reason").asText())
                    .isEqualTo("its connection is CONNECTIONBROKEN"));
    assertThat(second.actions())
        .containsExactlyInAnyOrder("pick rack_a", "drop gate", "pick rack_b", "drop gate");
    assertThat(trace.at("/paths/r2"))
        .as("by the north aisle")
        .anyMatch(point -> point.get(1).asDouble() < 20 && point.get(2).asDouble() > 7.9);
    api.assertAuditPasses(ID);
    byte[] recording =
        api.download(
                Api.MISSIONS + "/" + ID + "/recording", HttpResponse.BodyHandlers.ofByteArray())
            .body();
    assertThat(new String(recording, UTF_8))
        .contains("Acme")
        .doesNotContain(Mosquitto.PASSWORD, "mqtts");
    if (Files.exists(CHECKER)) {
      Path mission =
          Files.write(
              scratch.resolve("mission.json"),
              new ObjectMapper().writeValueAsBytes(new Yaml().load(Files.readString(EXAMPLE))));
      Process check =
          new ProcessBuilder(
                  "python3",
                  "-B",
                  CHECKER.toString(),
                  mission.toString(),
                  Files.writeString(scratch.resolve("trace.json"), trace.toString()).toString(),
                  "--live")
              .redirectErrorStream(true)
              .start();
      assertThat(new String(check.getInputStream().readAllBytes(), UTF_8)).isEqualTo("valid\n");
    }
  }

  @Test
  void noActionIsDoneTwiceAfterTheGatewayOrTheBrokerIsKilled() throws Exception {
    submit(Files.readString(EXAMPLE));
    await().atMost(RegroupProcess.PATIENCE).until(() -> !work().isEmpty());
    server.kill();
    server.restart();
    await().atMost(RegroupProcess.PATIENCE).until(() -> work().contains("drop gate"));
    broker.kill();
    broker.start();
    JsonNode trace = api.awaitStatus(ID, "completed");

    assertThat(work())
        .containsExactlyInAnyOrder("pick rack_a", "drop gate", "pick rack_b", "drop gate");
    assertThat(trace.path("faults")).isEmpty();
    assertThat(trace.at("/violation/total").asDouble()).isZero();
    api.assertAuditPasses(ID);
  }

  @Test
  void aPauseAnEmergencyStopAndARejectionAreHandled() throws Exception {
    submit(Files.readString(EXAMPLE).replace("loadType: EPAL", "loadType: crate"));
    api.awaitTrace(
        ID,
        trace ->
            trace.at("/paths/r1").valueStream().anyMatch(point -> point.get(1).asDouble() > 1));
    api.steer(ID, "pause");
    await().atMost(RegroupProcess.PATIENCE).until(() -> first.actions().contains("startPause"));
    second.report("{\"safetyState\": {\"eStop\": \"MANUAL\", \"fieldViolation\": false}}");
    api.awaitTrace(
        ID, trace -> trace.at("/faults/0/reason").asText().equals("its emergency stop is MANUAL"));
    second.report("{\"safetyState\": {\"eStop\": \"NONE\", \"fieldViolation\": false}}");
    api.awaitTrace(ID, trace -> trace.at("/faults/1").has("restore"));
    api.steer(ID, "resume");
    JsonNode trace = api.awaitStatus(ID, "completed");

    assertThat(work()).isEmpty();
    assertThat(trace.at("/violation/total").asDouble()).isEqualTo(40);
    assertThat(api.events(ID))
        .filteredOn(event -> event.path("type").asText().equals("TaskFailed"))
        .isNotEmpty()
        .allMatch(
            event ->
                event
                    .path("reason")
                    .asText()
                    .equals("orderError: order action is not executable: invalid actionParameter"));
    api.assertAuditPasses(ID);
  }

  @Test
  void aWrongPasswordIsNamed() throws Exception {
    broker = own(new Mosquitto(scratch.resolve("mqtt")));
    Files.writeString(broker.file("credentials"), "fleet:wrong");
    RegroupProcess run =
        own(
            RegroupProcess.start(
                scratch,
                Stream.concat(
                        Stream.of("run", EXAMPLE, "--fleet", "vda5050"), broker.options().stream())
                    .toArray()));

    await()
        .atMost(RegroupProcess.PATIENCE)
        .untilAsserted(
            () ->
                assertThat(run.err() + run.out())
                    .contains("no connection to the MQTT broker", "NOT_AUTHORIZED")
                    .doesNotContain("wrong"));
  }
}
