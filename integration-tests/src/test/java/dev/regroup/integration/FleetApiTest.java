package dev.regroup.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code GET /api/v1/robots}, also on a server that has seen nothing happen. */
class FleetApiTest {
  private static final String YARD =
      """
      id: yard
      open: true
      workspace: {bounds: [0, 0, 20, 20], regions: {dock: {center: [9, 9], radius: 1}}}
      robots:
        well: {at: [1, 1], speed: 1, skills: [lift], battery: {range: 99, chargeTime: 9, level: 0.8}}
        lame: {at: [3, 1], speed: 1, skills: [lift]}
        away: {at: [5, 1], speed: 1, skills: [lift]}
        fast: {at: [7, 1], speed: 1, skills: [lift]}
        gone: {at: [9, 1], speed: 1, skills: [lift]}
      faults:
        - {time: 0.1, robot: lame, lose: [lift]}
        - {time: 0.1, robot: fast, lose: [move]}
        - {time: 0.1, robot: gone, lose: all}
      """;

  private final Api api = TestServer.shared().api();

  @Test
  void troubleComesFirstAndAServerThatStartsLaterSaysTheSame(@TempDir Path scratch) {
    api.simulate(YARD, 1);
    api.awaitStatus("yard", "idle");
    api.steer("yard", "robots/away/take-out");
    api.post(
            Api.MISSIONS + "/yard/robots",
            "{\"name\": \"spare\", \"at\": [11, 1], \"speed\": 1, \"skills\": [\"lift\"]}")
        .expect(202);
    String[] expected = {
      "gone lost lost",
      "fast impaired stuck",
      "lame impaired impaired",
      "well healthy",
      "away out_of_service",
      "spare healthy"
    };
    awaitRobots(api, "yard", expected);

    try (Node late =
        new Node(scratch, "late", "--only", "console", "--kafka", TestServer.shared().kafka())) {
      Api fresh = late.awaitReady();
      awaitRobots(fresh, "yard", expected);
      JsonNode well =
          await()
              .atMost(RegroupProcess.PATIENCE)
              .ignoreException(IndexOutOfBoundsException.class)
              .until(
                  () -> robotsOf(fresh, "yard").get(3), row -> row.path("lastReport").isNumber());
      assertThat(well.path("battery").asDouble()).isEqualTo(0.8);

      api.steer("yard", "abort");
      await()
          .atMost(RegroupProcess.PATIENCE)
          .untilAsserted(
              () -> assertThat(fresh.get("/api/v1/robots").body()).doesNotContain("\"yard\""));
    }
  }

  @Test
  void aRealRobotThatStandsStillShowsItsReportsAndOneThatNeverReportedNone() {
    api.post(Api.MISSIONS, Errand.endless("heard")).expect(201);
    long start = System.currentTimeMillis();

    await()
        .atMost(RegroupProcess.PATIENCE)
        .untilAsserted(
            () -> {
              api.post("/api/v1/telemetry", "{\"robot\": \"heard-second\", \"battery\": 0.42}")
                  .expect(202);
              assertThat(robotsOf(api, "heard"))
                  .satisfiesExactlyInAnyOrder(
                      first -> assertThat(first.path("lastReport").isNull()).isTrue(),
                      second -> {
                        assertThat(second.path("name").asText()).isEqualTo("heard-second");
                        assertThat(second.path("battery").asDouble()).isEqualTo(0.42);
                        assertThat(second.path("lastReport").asLong())
                            .isGreaterThanOrEqualTo(start);
                      });
            });
    api.steer("heard", "abort");
  }

  private static void awaitRobots(Api server, String mission, String... expected) {
    await()
        .atMost(RegroupProcess.PATIENCE)
        .untilAsserted(
            () ->
                assertThat(robotsOf(server, mission))
                    .map(
                        robot ->
                            String.join(
                                    " ",
                                    robot.path("name").asText(),
                                    robot.path("health").asText(),
                                    robot.at("/trouble/kind").asText())
                                .strip())
                    .containsExactly(expected));
  }

  private static List<JsonNode> robotsOf(Api server, String mission) {
    return server
        .get("/api/v1/robots")
        .expect(200)
        .json()
        .path("robots")
        .valueStream()
        .filter(robot -> robot.path("mission").asText().equals(mission))
        .toList();
  }
}
