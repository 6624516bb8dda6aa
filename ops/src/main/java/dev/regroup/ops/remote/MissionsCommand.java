package dev.regroup.ops.remote;

import com.fasterxml.jackson.databind.JsonNode;
import dev.regroup.ops.cli.ExitCode;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;

@Command(name = "missions", description = "Lists a server's missions.")
final class MissionsCommand extends RemoteCommand {
  private static final String ROW = "%-10s %-10s %7s %5s %7s %10s  %s";

  @Override
  public Integer call() {
    JsonNode missions = server.get(Server.MISSIONS);
    List<String> lines = new ArrayList<>();
    lines.add(ROW.formatted("STATUS", "FLEET", "ROBOTS", "LOST", "STEPS", "VIOLATION", "ID"));
    for (JsonNode mission : missions) {
      lines.add(
          ROW.formatted(
              mission.path("status").asText(),
              mission.path("fleet").asText(),
              number(mission.path("robots")),
              number(mission.path("robotsLost")),
              number(mission.path("stepsFinished")),
              number(mission.path("violation")),
              mission.path("id").asText()));
    }
    print(missions, lines);
    return ExitCode.DONE;
  }
}
