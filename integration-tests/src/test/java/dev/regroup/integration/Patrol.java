package dev.regroup.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;

/**
 * A simulated robot that goes to and fro round a wall for ever, so that any moment is mid-mission.
 */
record Patrol(String id, Api console) {
  private static final double SPEED = 10;
  private static final String MISSION =
      """
      id: %s
      workspace:
        bounds: [0, 0, 30, 20]
        obstacles: {wall: [[14, 0], [16, 0], [16, 12], [14, 12]]}
        regions: {west: {center: [4, 4], radius: 1}, east: {center: [26, 4], radius: 1}}
      robots: {walker: {at: [2, 2], speed: 10, skills: [look]}}
      tasks:
        there: {skill: look, region: east, penalty: 1, duration: 0.2}
        back: {skill: look, region: west, penalty: 1, duration: 0.2}
      formula: GF (there & X F back)
      """;

  static Patrol start(String id, Api console) {
    Patrol patrol = new Patrol(console.simulate(MISSION.formatted(id), 4), console);
    patrol.awaitSteps(1);
    return patrol;
  }

  /** It goes on, and has never jumped, repeated a step or been taken for lost. */
  void assertGoesOn() {
    awaitSteps(steps() + 2);
    JsonNode trace = console.trace(id);
    assertThat(trace.path("faults")).isEmpty();
    List<String> tasks = new ArrayList<>();
    trace
        .path("steps")
        .forEach(step -> step.path("done").fieldNames().forEachRemaining(tasks::add));
    for (int i = 1; i < tasks.size(); i++) {
      assertThat(tasks.get(i)).as("step %d of %s", i, tasks).isNotEqualTo(tasks.get(i - 1));
    }
    JsonNode path = trace.at("/paths/walker");
    assertThat(path.size()).isGreaterThan(2);
    for (int i = 1; i < path.size(); i++) {
      JsonNode from = path.get(i - 1);
      JsonNode to = path.get(i);
      double distance =
          Math.hypot(
              to.get(1).asDouble() - from.get(1).asDouble(),
              to.get(2).asDouble() - from.get(2).asDouble());
      assertThat(distance)
          .as("from %s to %s", from, to)
          .isLessThan(SPEED * (to.get(0).asDouble() - from.get(0).asDouble()) + 0.5);
    }
  }

  private long steps() {
    return console.mission(id).required("stepsFinished").asLong();
  }

  private void awaitSteps(long count) {
    await().atMost(RegroupProcess.PATIENCE).until(() -> steps() >= count);
  }
}
