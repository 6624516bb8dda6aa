package dev.regroup.ops.mission;

import static java.nio.charset.StandardCharsets.UTF_8;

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
import dev.regroup.ops.remote.Server;
import dev.regroup.ops.shift.ShiftSource;
import dev.regroup.ops.shift.ShiftText;
import dev.regroup.reading.MissionFile;
import dev.regroup.report.OrderStory;
import dev.regroup.simulation.Simulation;
import dev.regroup.trace.Trace;
import dev.regroup.trace.TraceBuilder;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "explain",
    description =
        "Gives each revision's hand-overs, and why no robot could take a waived task; or where an order's time went.")
@SuppressWarnings("NullAway.Init")
final class ExplainCommand extends Subcommand {
  @Parameters(
      paramLabel = "MISSION",
      description =
          "The mission file. With --order, also a recording or the id of a mission on a server.")
  String given;

  @Option(
      names = "--order",
      paramLabel = "ID",
      description = "Split this order's time into queued, waiting and moving, and name each cause.")
  @Nullable String order;

  @Mixin Server server;

  @Option(names = "--json", description = "Print the same as JSON.")
  boolean json;

  @Override
  public Integer call() {
    if (order != null) {
      OrderStory.Account account = new ShiftSource(given, server, err()).explain(order);
      if (json) {
        out().println(new String(Json.bytes(account), UTF_8));
      } else {
        ShiftText.print(account, out());
      }
      return ExitCode.DONE;
    }
    MissionFile file = MissionArgument.of(Path.of(given)).readForPlanning(err());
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
