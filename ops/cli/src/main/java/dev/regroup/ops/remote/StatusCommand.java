package dev.regroup.ops.remote;

import com.fasterxml.jackson.databind.JsonNode;
import dev.regroup.allocation.Reasons;
import dev.regroup.event.RobotWaits;
import dev.regroup.ops.cli.ExitCode;
import dev.regroup.ops.http.Routes;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "status", description = "Shows where a mission on a server stands.")
@SuppressWarnings("NullAway.Init")
final class StatusCommand extends RemoteCommand {
  /** In seconds. */
  private static final long STALL_WORTH_TELLING = 10;

  @Parameters(paramLabel = "ID", description = "The mission's id.")
  String id;

  @Override
  public Integer call() {
    JsonNode mission = server.get(Routes.mission(id));
    String status = mission.path("status").asText();
    long stalled = mission.path("secondsWithoutProgress").asLong();
    JsonNode cause =
        mission.path(mission.hasNonNull("pausedBecause") ? "pausedBecause" : "blockedBecause");
    List<String> lines =
        new ArrayList<>(
            List.of(
                id + " is " + status + (cause.isTextual() ? ": " + cause.asText() : "."),
                "Robots:    %s %s, %s lost"
                    .formatted(
                        number(mission.path("robots")),
                        mission.path("fleet").asText(),
                        number(mission.path("robotsLost"))),
                "Steps:     "
                    + number(mission.path("stepsFinished"))
                    + " finished"
                    + (stalled < STALL_WORTH_TELLING ? "" : ", and none for " + stalled + " s"),
                "Revision:  " + number(mission.path("revision")),
                "Violation: %s so far, %s ahead"
                    .formatted(
                        number(mission.path("violation")),
                        number(mission.path("violationAhead")))));
    if (mission.path("ordersOpen").asInt() > 0) {
      lines.add(
          "Orders: %s open, of which %s cannot be done now"
              .formatted(number(mission.path("ordersOpen")), number(mission.path("ordersHeldUp"))));
    }
    if (mission.path("loadsStranded").asInt() > 0) {
      lines.add("Loads that need a person: " + number(mission.path("loadsStranded")));
    }
    mission
        .path("waits")
        .properties()
        .forEach(
            wait ->
                lines.add(Reasons.of(new RobotWaits(0, wait.getKey(), wait.getValue().asText()))));
    print(mission, lines);
    return status.equals("blocked") ? ExitCode.BLOCKED : ExitCode.DONE;
  }
}
