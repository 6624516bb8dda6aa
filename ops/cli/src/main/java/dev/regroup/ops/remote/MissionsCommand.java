package dev.regroup.ops.remote;

import com.fasterxml.jackson.databind.JsonNode;
import dev.regroup.ops.cli.ExitCode;
import dev.regroup.ops.cli.Table;
import dev.regroup.ops.http.Routes;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "missions", description = "Lists a server's missions.")
final class MissionsCommand extends RemoteCommand {
  @Option(
      names = "--limit",
      paramLabel = "N",
      description = "Those under way, and only the N newest that have ended.")
  @Nullable Integer limit;

  @Override
  public Integer call() {
    JsonNode missions = server.get(Routes.MISSIONS + (limit == null ? "" : "?limit=" + limit));
    if (json) {
      out().println(missions);
      return ExitCode.DONE;
    }
    Table table = new Table("ID", "STATUS", "FLEET", "ROBOTS", "LOST", "TASKS", "VIOLATION");
    for (JsonNode mission : missions) {
      table.row(
          mission.path("id").asText(),
          mission.path("status").asText(),
          mission.path("fleet").asText(),
          number(mission.path("robots")),
          number(mission.path("robotsLost")),
          number(mission.path("tasksEnded")) + "/" + number(mission.path("tasks")),
          number(mission.path("violation")));
    }
    table.print(out());
    return ExitCode.DONE;
  }
}
