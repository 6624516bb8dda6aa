package dev.regroup.ops.mission;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.regroup.allocation.Feasibility;
import dev.regroup.mission.Mission;
import dev.regroup.ops.cli.ExitCode;
import dev.regroup.ops.cli.Subcommand;
import dev.regroup.ops.http.Json;
import dev.regroup.reading.MissionFile;
import dev.regroup.text.PlainText;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "check",
    description = "Validates a mission, and warns of tasks that no robot can ever do.")
final class CheckCommand extends Subcommand {
  @Mixin MissionArgument argument = new MissionArgument();

  @Option(names = "--json", description = "Print the counts and the warnings as JSON.")
  boolean json;

  @Override
  public Integer call() {
    MissionFile file = argument.read(err());
    Mission mission = file.mission();
    List<String> hopeless = Feasibility.warnings(mission);
    MissionArgument.warn(hopeless, err());
    if (json) {
      ObjectNode result = Json.object().put("mission", mission.id()).put("valid", true);
      result
          .put("robots", mission.robots().size())
          .put("tasks", mission.tasks().size())
          .put("orders", mission.orders().size())
          .put("rules", mission.rules().size());
      ArrayNode warnings = result.putArray("warnings");
      file.warnings().forEach(warning -> warnings.add(warning.toString()));
      hopeless.forEach(warnings::add);
      out().println(result);
    } else {
      List<String> counts =
          new ArrayList<>(
              List.of(
                  PlainText.count(mission.robots().size(), "robot"),
                  PlainText.count(mission.tasks().size(), "task"),
                  PlainText.count(mission.rules().size(), "rule"),
                  PlainText.count(mission.faults().size(), "scripted fault"),
                  PlainText.count(file.warnings().size() + hopeless.size(), "warning")));
      if (!mission.orders().isEmpty()) {
        counts.add(2, PlainText.count(mission.orders().size(), "order"));
      }
      out().println(mission.id() + " is valid: " + String.join(", ", counts) + ".");
    }
    return ExitCode.DONE;
  }
}
