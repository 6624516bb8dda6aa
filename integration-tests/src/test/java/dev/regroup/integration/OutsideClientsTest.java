package dev.regroup.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.regroup.ops.http.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Robots and readers that share no code with Regroup. */
class OutsideClientsTest {
  private final TestServer server = TestServer.shared();
  private final Api api = server.api();
  private final List<Process> clients = new ArrayList<>();

  @TempDir Path scratch;

  @AfterEach
  void stopClients() {
    clients.forEach(client -> client.destroyForcibly().onExit().join());
  }

  private Process python(String log, Object... arguments) throws IOException {
    clients.add(
        Python.command(arguments)
            .redirectErrorStream(true)
            .redirectOutput(scratch.resolve(log).toFile())
            .start());
    return clients.get(clients.size() - 1);
  }

  private Process robot(String name, int x, int y) throws IOException {
    Path script = RegroupProcess.PROJECT.resolve("examples/robots/http_robot.py");
    return python(
        name,
        script,
        name,
        "--at",
        x,
        y,
        "--server",
        api.url(),
        "--memory",
        scratch.resolve(name + ".json"));
  }

  @Test
  void theExampleRobotTakesOverFromOneThatDies() throws Exception {
    Python.require("json");
    Process first = robot("http-first", 2, 2);
    robot("http-second", 2, 16);
    api.post(Api.MISSIONS, Errand.named("http", 3)).expect(201);
    await()
        .atMost(RegroupProcess.PATIENCE)
        .until(() -> Files.readString(scratch.resolve("http-first")).contains("Move"));
    first.destroyForcibly();

    JsonNode trace = api.awaitStatus("http", "completed");
    assertThat(trace.at("/faults/0/robot").asText()).isEqualTo("http-first");
    assertThat(trace.at("/steps/0/done/read").asText()).isEqualTo("http-second");
    JsonNode path = trace.at("/paths/http-second");
    JsonNode end = path.get(path.size() - 1);
    assertThat(Math.hypot(end.get(1).asDouble() - 26, end.get(2).asDouble() - 4))
        .isLessThanOrEqualTo(2);
    assertThat(Files.readAllLines(scratch.resolve("http-second")))
        .filteredOn(order -> order.contains("Work"))
        .hasSize(1);
  }

  @Test
  void aRobotThatReportsButNeverAcknowledgesIsLost() {
    api.post(Api.MISSIONS, Errand.endless("deaf")).expect(201);
    Set<Integer> attempts = new TreeSet<>();
    await()
        .atMost(RegroupProcess.PATIENCE)
        .until(
            () -> {
              api.post(
                      "/api/v1/telemetry",
                      "[{\"robot\": \"deaf-first\"}, {\"robot\": \"deaf-second\"}]")
                  .expect(202);
              Api.Answer command = api.get("/api/v1/robots/deaf-first/command");
              if (command.status() == 200) {
                attempts.add(command.json().path("attempt").asInt());
              }
              return api.mission("deaf").path("robotsLost").asInt() > 0;
            });
    assertThat(Collections.max(attempts)).isBetween(2, 4);
    JsonNode trace = api.awaitTrace("deaf", seen -> seen.path("faults").has(0));
    assertThat(trace.at("/faults/0/robot").asText()).isEqualTo("deaf-first");
    api.post(Api.MISSIONS + "/deaf/abort", "").expect(202);
  }

  @Test
  void confluentsClientWritesTelemetryAndReadsTheHistory() throws Exception {
    Python.require("confluent_kafka.avro");
    Process client =
        python(
            "out",
            "-W",
            "ignore",
            "src/test/resources/confluent_client.py",
            server.kafka(),
            api.url() + "/registry",
            "avro",
            "avro-second");

    await().atMost(RegroupProcess.PATIENCE).until(() -> Files.size(scratch.resolve("out")) > 0);
    api.post(Api.MISSIONS, Errand.endless("avro")).expect(201);
    assertThat(client.waitFor(4, TimeUnit.MINUTES)).isTrue();
    String history = Files.readString(scratch.resolve("out"));
    assertThat(client.exitValue()).as(history).isZero();
    assertThat(history).contains("F read", "avro-first");
    assertThat(history.lines().reduce((before, last) -> last).orElseThrow())
        .contains("avro-second", "inspect", "TELEMETRY");
    api.post(Api.MISSIONS + "/avro/abort", "").expect(202);
  }

  @Test
  void theRegistryRefusesASchemaThatBreaksOldReaders() {
    String route = "/registry/subjects/lidar-value/versions";
    Function<String, String> scan =
        fields ->
            Json.object()
                .put(
                    "schema", "{\"type\":\"record\",\"name\":\"Scan\",\"fields\":[" + fields + "]}")
                .toString();
    int id = api.post(route, scan.apply("")).expect(200).json().path("id").asInt();

    assertThat(api.post(route, scan.apply("")).json().path("id").asInt()).isEqualTo(id);
    assertThat(api.post(route, scan.apply("{\"name\":\"n\",\"type\":\"int\"}")).problem(409))
        .contains("version 1");
    api.post(route, scan.apply("{\"name\":\"n\",\"type\":\"int\",\"default\":0}")).expect(200);
    assertThat(api.get(route).body()).isEqualTo("[1,2]");
    assertThat(api.get("/registry/schemas/ids/" + id).json().path("schema").asText())
        .contains("Scan");
    assertThat(api.get("/registry/schemas/ids/0").expect(404).json().path("error_code").asInt())
        .isEqualTo(40403);
  }
}
