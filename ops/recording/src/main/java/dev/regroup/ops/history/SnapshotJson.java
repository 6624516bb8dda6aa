package dev.regroup.ops.history;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.regroup.narration.Previews;
import dev.regroup.state.MissionState;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A mission at the start of a round, or an open one after a revision, as an event of the API. */
public final class SnapshotJson {
  private SnapshotJson() {}

  public static ObjectNode of(double time, MissionState state, List<Previews.Preview> itineraries) {
    Map<String, Object> snapshot = new LinkedHashMap<>();
    snapshot.put("type", "Snapshot");
    snapshot.put("time", time);
    snapshot.put("revision", state.revision());
    snapshot.put("status", state.status().word());
    snapshot.put("pausedBecause", state.pausedBecause());
    snapshot.put("decidedAt", state.decidedAt());
    snapshot.put("optimal", state.optimal());
    snapshot.put("violationAhead", state.violationAhead());
    snapshot.put("violation", state.totals().penaltiesPaid());
    snapshot.put("rounds", state.totals().roundsStarted());
    snapshot.put("tasksEnded", state.totals().tasksEnded());
    snapshot.put(
        "robots",
        state.fleet().robots().stream()
            .map(
                robot ->
                    Map.of(
                        "robot",
                        robot.robot(),
                        "lost",
                        robot.lostAt().keySet(),
                        "takenOut",
                        state.fleet().isTakenOut(robot.name()),
                        "carriedOff",
                        state.fleet().isCarriedOff(robot.name())))
            .toList());
    snapshot.put("steps", state.agenda().steps());
    snapshot.put("rulesInForce", state.agenda().rulesInForce());
    snapshot.put("itineraries", itineraries);
    snapshot.put("additions", state.amendments().additions());
    snapshot.put("additionsMade", state.amendments().latest());
    snapshot.put("cancelled", state.amendments().cancelled());
    snapshot.put(
        "closures",
        state.closures().byName().entrySet().stream()
            .collect(Collectors.toMap(Map.Entry::getKey, closure -> closure.getValue().area())));
    snapshot.put("orders", state.orders().open());
    snapshot.put("windingDown", state.fleet().windingDown());
    snapshot.put("loads", state.loads().carriers());
    snapshot.put("failures", state.failures().byTask());
    snapshot.put("batteries", state.batteries().readings());
    return EventJson.tree(snapshot);
  }
}
