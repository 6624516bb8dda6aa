package dev.regroup.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A patrol that has outlived its first snapshots, in the journals and in the history. */
@Tag("long")
class LongPatrolTest {
  private static final int ROBOTS = 40;
  private static final String MISSION =
      """
      id: old
      workspace: {bounds: [0, 0, 9, 9], regions: {post: {center: [4, 4], radius: 1}}}
      robots: {%s, reserve: {at: [1, 1], speed: 9, skills: [look]}}
      tasks: {%s}
      formula: %s
      """
          .formatted(
              each("r#: {at: [4, 4], speed: 9, skills: [look]}", ", "),
              each("t#: {skill: look, region: post, robot: r#, penalty: 1, duration: 0.2}", ", "),
              each("GF t#", " & "));

  private static String each(String pattern, String separator) {
    return IntStream.range(0, ROBOTS)
        .mapToObj(i -> pattern.replace("#", String.valueOf(i)))
        .collect(Collectors.joining(separator));
  }

  private static void awaitRounds(Api api, int more) {
    long goal = api.mission("old").path("stepsFinished").asLong() + (long) more * ROBOTS;
    await()
        .atMost(RegroupProcess.PATIENCE)
        .until(() -> api.mission("old").path("stepsFinished").asLong() >= goal);
  }

  @Test
  void itGoesOnAfterACrashAndOpensFromASnapshot(@TempDir Path scratch) throws IOException {
    Browser.require();
    try (Node server = new Node(scratch, "all");
        Browser browser = new Browser(scratch)) {
      Api api = server.awaitReady();
      api.simulate(MISSION, 4);
      awaitRounds(api, 1);
      api.steer("old", "robots/r0/take-out");
      awaitRounds(api, 30);

      server.kill();
      server.restart();
      awaitRounds(api, 2);

      browser.open(api.url() + "/#/missions/old");
      browser.awaitText(".mission-status", "Repeating");
      browser.choose("Robots", "r0");
      browser.press("Put back");
      api.awaitTrace("old", trace -> trace.path("faults").size() == 2);
      assertThat(browser.takeErrors()).isEmpty();

      api.steer("old", "abort");
      api.awaitStatus("old", "aborted");
      List<JsonNode> recent = api.events("old", "?snapshot=true");
      assertThat(recent.get(0).path("type").asText()).isEqualTo("Snapshot");
      assertThat(recent.size()).isLessThan(api.events("old").size() / 2);
      api.assertAuditPasses("old");
    }
  }
}
