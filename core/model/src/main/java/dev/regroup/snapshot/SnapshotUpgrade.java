package dev.regroup.snapshot;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.regroup.mission.Task;
import java.util.HashSet;
import java.util.Set;

/** Turns the state in a snapshot of version 1, which release 0.2.0 wrote, into today's. */
final class SnapshotUpgrade {
  private SnapshotUpgrade() {}

  static void fromVersion1(String kind, ObjectNode saved) {
    switch (kind) {
      case "state" -> missionState(saved);
      case "reallocator", "replanner", "round" -> missionState(saved.withObjectProperty("state"));
      case "execution" -> execution(saved);
      default -> {}
    }
  }

  private static void missionState(ObjectNode state) {
    state.putNull("halt").put("leavingBreach", false).putArray("cordon");
    ObjectNode rules = state.withObjectProperty("brokenRules");
    ObjectNode breaches = rules.putObject("breaches");
    for (JsonNode inForce : state.path("agenda").path("rulesInForce")) {
      for (JsonNode broken : rules.path("inLeg")) {
        if (broken.equals(inForce)) {
          breaches.put(broken.asText(), "a robot");
        }
      }
    }
  }

  private static void execution(ObjectNode execution) {
    missionState(execution.withObjectProperty("state"));
    ObjectNode deeds = execution.putNull("aheadOfHistory").putObject("deeds");
    deeds.putObject("done");
    deeds.putObject("stopped");
    ObjectNode asked = deeds.putObject("asked");
    Set<Integer> ofOneTask = new HashSet<>();
    for (JsonNode step : execution.path("state").path("agenda").path("steps")) {
      if (step.path("assigned").size() + step.path("waived").size() + step.path("cancelled").size()
          == 1) {
        ofOneTask.add(step.path("id").asInt());
      }
    }
    for (JsonNode robot : execution.path("robots")) {
      JsonNode command = robot.path("command");
      JsonNode work = command.path("order");
      if (work.has("task")
          && !Task.isCharging(work.get("task").asText())
          && ofOneTask.contains(work.path("step").asInt())) {
        asked
            .putArray(command.path("robot").asText())
            .addObject()
            .put("command", command.path("id").asLong())
            .put("time", command.path("time").asDouble())
            .put("step", work.path("step").asInt())
            .put("task", work.path("task").asText())
            .put("whereabouts", "AT_WORK");
      }
    }
  }
}
