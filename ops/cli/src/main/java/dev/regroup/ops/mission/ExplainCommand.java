package dev.regroup.ops.mission;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.regroup.allocation.Strategy;
import dev.regroup.event.MissionEvent;
import dev.regroup.mission.Mission;
import dev.regroup.narration.Explanation;
import dev.regroup.narration.Summary;
import dev.regroup.ops.cli.ExitCode;
import dev.regroup.ops.cli.Subcommand;
import dev.regroup.ops.history.EventJson;
import dev.regroup.ops.http.Json;
import dev.regroup.reading.MissionFile;
import dev.regroup.simulation.Simulation;
import dev.regroup.trace.Trace;
import dev.regroup.trace.TraceBuilder;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "explain",
    description = "Gives each revision's hand-overs, and why no robot could take a waived task.")
final class ExplainCommand extends Subcommand {
  @Mixin MissionArgument argument = new MissionArgument();

  @Option(names = "--json", description = "Print the revisions with their reasons as JSON.")
  boolean json;

  @Override
  public Integer call() {
    MissionFile file = argument.readForPlanning(err());
    Mission mission = file.mission();
    List<MissionEvent> history =
        file.planning(() -> Simulation.run(mission, Strategy.LOCAL, timing -> {}));
    Trace trace = TraceBuilder.of(mission, history);
    if (json) {
      out().println(revisionsOf(trace));
    } else {
      Explanation.of(mission, history).forEach(out()::println);
      out().println();
      Summary.of(mission, trace).forEach(out()::println);
    }
    return ExitCode.of(trace.status());
  }

  private static ObjectNode revisionsOf(Trace trace) {
    ObjectNode result = Json.object().put("mission", trace.mission());
    ArrayNode revisions = result.putArray("revisions");
    for (Trace.Revision revision : trace.revisions()) {
      revisions.add(
          EventJson.of(revision.decision())
              .retain(
                  "time",
                  "revision",
                  "violation",
                  "optimal",
                  "blockedBecause",
                  "handOvers",
                  "waivers"));
    }
    return result;
  }
}
