package dev.regroup.ops.stack;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.regroup.ops.http.Json;
import dev.regroup.reading.MissionFile;
import dev.regroup.reading.MissionReader;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** The mission of the warm-up. Each squad has a step across a wall, and one robot to spare. */
final class WarmUpMission {
  static final String ID = "warm-up";

  private static final int SQUADS = 20;
  private static final int SQUAD = 5;

  private WarmUpMission() {}

  static MissionFile file() {
    ObjectNode mission = Json.object().put("id", ID);
    ObjectNode workspace =
        mission
            .putObject("workspace")
            .put("clearance", 0.5)
            .putPOJO("bounds", List.of(0, 0, 200, 200));
    workspace
        .putObject("obstacles")
        .putPOJO(
            "wall",
            List.of(List.of(99, 20), List.of(101, 20), List.of(101, 180), List.of(99, 180)));
    StringJoiner formula = new StringJoiner(" & ");
    for (int first = 0; first < SQUADS * SQUAD; first += SQUAD) {
      StringJoiner step = new StringJoiner(" & ", "F(", ")");
      for (int n = first; n < first + SQUAD; n++) {
        // Some have the wall in their way, and some not.
        int x = n % 2 == 0 ? 10 : 110;
        mission
            .withObjectProperty("robots")
            .putObject("r" + n)
            .put("speed", 1)
            .putPOJO("at", List.of(x, 50 + n))
            .putPOJO("skills", List.of("s" + first));
        if (n < first + SQUAD - 1) {
          workspace
              .withObjectProperty("regions")
              .putObject("p" + n)
              .put("radius", 0.4)
              .putPOJO("center", List.of(190, 50 + n));
          mission
              .withObjectProperty("tasks")
              .putObject("t" + n)
              .put("skill", "s" + first)
              .put("region", "p" + n)
              .put("robot", "r" + n)
              .put("penalty", 1);
          step.add("t" + n);
        }
      }
      formula.add(step.toString());
    }
    return MissionReader.read(ID, Json.bytes(mission.put("formula", formula.toString())));
  }

  /** Each comes back as its squad's next spare. Now and then two fail, so a task must be waived. */
  static List<String> failingAt(int turn) {
    return IntStream.range(0, turn % 7 == 0 ? 2 : 1)
        .mapToObj(also -> "r" + (turn % SQUADS * SQUAD + (turn / SQUADS + also) % SQUAD))
        .toList();
  }
}
