package dev.regroup.snapshot;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.regroup.mission.Charger;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Turns the state in a snapshot of version 1, which release 0.2.0 wrote, into today's. */
final class SnapshotUpgrade {
  private SnapshotUpgrade() {}

  static void fromVersion1(String kind, ObjectNode saved) {
    legsIn(saved);
    switch (kind) {
      case "state" -> missionState(saved);
      case "reallocator" -> reallocator(saved);
      case "replanner", "round" -> missionState(saved.withObjectProperty("state"));
      case "execution" -> execution(saved);
      case "gateway" -> {
        saved.putNull("recollection");
        saved.putArray("ordersEnded");
      }
      default -> {}
    }
  }

  /** A leg held a whole route, of which only the end is needed. */
  private static void legsIn(JsonNode node) {
    if (node instanceof ObjectNode leg
        && leg.path("route").isArray()
        && leg.path("avoids").isArray()
        && leg.path("id").isNumber()) {
      JsonNode route = leg.remove("route");
      leg.set("goal", route.get(route.size() - 1));
    } else {
      node.forEach(SnapshotUpgrade::legsIn);
    }
  }

  private static void missionState(ObjectNode state) {
    state.set("gridlock", state.remove("jam"));
    state.putArray("jams");
    state.path("closures").forEach(closure -> ((ObjectNode) closure).put("reason", ""));
    ObjectNode orders = state.putObject("orders").put("count", 0).put("releasedUntil", 0);
    List.of("open", "ended", "stations").forEach(orders::putArray);
    state.putObject("arrivals").put("count", 0).putObject("byAddition");
    state.withObjectProperty("totals").put("stops", 0);
    state.withObjectProperty("fleet").putArray("windingDown");
    state.withObjectProperty("fleet").putObject("reasons");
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

  private static void reallocator(ObjectNode reallocator) {
    missionState(reallocator.put("orderIds", "").withObjectProperty("state"));
    reallocator
        .withObjectProperty("unanswered")
        .put("ordersDue", false)
        .put("meansChanged", false)
        .putArray("freed");
  }

  private static void execution(ObjectNode execution) {
    missionState(execution.withObjectProperty("state"));
    execution
        .path("awaitingPlan")
        .forEach(decision -> ((ObjectNode) decision).putArray("outlooks"));
    ObjectNode traffic = execution.withObjectProperty("traffic");
    traffic
        .path("order")
        .path("bodies")
        .forEach(body -> ((ObjectNode) body).put("stay", Double.POSITIVE_INFINITY));
    traffic.set("plansSinceProgress", traffic.remove("lastResorts"));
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
      ((ObjectNode) robot)
          .putNull("refusedTour")
          .put("stoodUntil", command.path("time").asDouble())
          .set("plannedAt", robot.get("at"));
      JsonNode work = command.path("order");
      if (work.has("task")
          && Charger.named(work.get("task").asText()).isEmpty()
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
