package dev.regroup.integration;

import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.ops.access.Role;
import dev.regroup.ops.access.TokenFile;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class AccessTest {
  private final Map<String, String> tokens = new HashMap<>();
  private Path scratch;
  private Path file;
  private TestServer server;
  private Api api;

  @BeforeAll
  void serve(@TempDir Path directory) throws IOException {
    scratch = directory;
    file = scratch.resolve("tokens");
    for (Role role : Role.values()) {
      tokens.put(role.word(), TokenFile.issue(file, role, "the-" + role.word()));
    }
    server = new TestServer(scratch, "--tokens", file, "--allow-injection", "--rate-limit", 20);
    api = server.api();
  }

  @AfterAll
  void stop() {
    server.close();
  }

  @Test
  void everyRouteAdmitsExactlyTheRolesThatItsDescriptionNames() {
    for (OpenApiTest.Operation operation :
        OpenApiTest.operationsIn(OpenApiTest.descriptionFrom(api))) {
      String path = operation.path().replace("{robot}", "the-robot").replaceAll("\\{\\w+}", "1");
      ToIntFunction<Api> status =
          client ->
              client.send(operation.method(), path, HttpRequest.BodyPublishers.noBody()).status();
      boolean open = operation.roles().isEmpty();
      assertThat(status.applyAsInt(api) == 401).as("%s with no token", operation).isEqualTo(!open);
      assertThat(status.applyAsInt(api.as("rg_guess")) == 401)
          .as("%s with a wrong token", operation)
          .isEqualTo(!open);
      tokens.forEach(
          (role, token) -> {
            int answer = status.applyAsInt(api.as(token));
            assertThat(answer).as("%s as %s", operation, role).isNotIn(401, 500);
            assertThat(answer == 403)
                .as("%s as %s", operation, role)
                .isEqualTo(!open && !operation.roles().contains(role));
          });
    }
  }

  @Test
  void aRobotsTokenSpeaksForThatRobotOnly() {
    Api robot = api.as(tokens.get("robot"));
    String both = "[{\"robot\": \"the-robot\"}, {\"robot\": \"other\", \"lose\": \"all\"}]";
    robot.post("/api/v1/telemetry", "{\"robot\": \"the-robot\"}").expect(202);
    assertThat(robot.post("/api/v1/telemetry", both).problem(403)).contains("other");
    robot.get("/api/v1/robots/other/command").problem(403);
    api.as(tokens.get("bridge")).post("/api/v1/telemetry", both).expect(202);
  }

  @Test
  void actionsAreRecordedWithWhoDidThem() throws IOException {
    String token = TokenFile.issue(file, Role.OPERATOR, "night shift");
    Api operator = api.as(tokens.get("operator"));
    operator.post(Api.MISSIONS, Errand.endless("named")).expect(201);
    operator
        .post(Api.MISSIONS + "/named/faults", "{\"robot\": \"named-first\", \"lose\": \"inspect\"}")
        .expect(202);
    operator.awaitTrace("named", trace -> !trace.path("faults").isEmpty());
    try (RegroupProcess abort =
        RegroupProcess.start(
            scratch,
            Map.of("REGROUP_TOKEN", token, "REGROUP_SERVER", api.url()),
            "abort",
            "named")) {
      assertThat(abort.awaitExit()).as(abort.err()).isZero();
    }

    assertThat(operator.get(Api.MISSIONS + "/named/events").body().lines())
        .anyMatch(
            line -> line.contains("\"Submission\"") && line.contains("\"by\":\"the-operator\""))
        .anyMatch(
            line -> line.contains("\"Injection\"") && line.contains("\"by\":\"the-operator\""))
        .anyMatch(line -> line.contains("\"injected\":true"))
        .anyMatch(
            line ->
                line.contains("\"action\":\"abort\"") && line.contains("\"by\":\"night shift\""));
  }

  @Test
  void aCallerPastItsRateIsToldToWait() throws IOException {
    Api hasty = api.as(TokenFile.issue(file, Role.VIEWER, "hasty"));
    Api.Answer refusal =
        Stream.generate(() -> hasty.get("/api/v1/me"))
            .limit(5000)
            .filter(answer -> answer.status() != 200)
            .findFirst()
            .orElseThrow();
    refusal.problem(429);
    assertThat(refusal.headers().firstValue("Retry-After")).hasValue("1");
    api.as(tokens.get("viewer")).get("/api/v1/me").expect(200);
  }

  @Test
  void aSecondServerOnTheSameDataIsRefused() {
    try (RegroupProcess second =
        RegroupProcess.start(scratch, "serve", "--port", 0, "--data", scratch.resolve("data"))) {
      assertThat(second.awaitExit()).isEqualTo(1);
      assertThat(second.err()).contains("another server is using");
    }
  }
}
