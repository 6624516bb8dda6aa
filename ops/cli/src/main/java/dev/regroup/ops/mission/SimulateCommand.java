package dev.regroup.ops.mission;

import dev.regroup.allocation.Strategy;
import dev.regroup.event.MissionEvent;
import dev.regroup.mission.Mission;
import dev.regroup.narration.Narrator;
import dev.regroup.narration.Summary;
import dev.regroup.ops.cli.ExitCode;
import dev.regroup.ops.cli.Subcommand;
import dev.regroup.ops.drawing.SvgOption;
import dev.regroup.reading.MissionFile;
import dev.regroup.simulation.Simulation;
import dev.regroup.simulation.Timing;
import dev.regroup.text.PlainText;
import dev.regroup.trace.Trace;
import dev.regroup.trace.TraceBuilder;
import dev.regroup.trace.TraceJson;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs a mission in virtual time, with or without its faults. */
abstract class SimulateCommand extends Subcommand {
  @Mixin MissionArgument argument = new MissionArgument();
  @Mixin SvgOption svg = new SvgOption();

  @Option(names = "--json", description = "Print the trace, and nothing else.")
  boolean json;

  @Option(names = "--timings", description = "Add how long each revision took to work out.")
  boolean timed;

  final int simulate(UnaryOperator<Mission> variant, Strategy strategy) throws IOException {
    MissionFile file = argument.readForPlanning(err());
    Mission mission = variant.apply(file.mission());
    svg.begin(mission, argument.path());
    Map<Integer, Timing> timings = new TreeMap<>();
    List<MissionEvent> history =
        file.planning(
            () ->
                Simulation.run(
                    mission, strategy, timing -> timings.put(timing.revision(), timing)));
    if (!timed) {
      timings.clear();
    }
    Trace trace = TraceBuilder.of(mission, history);
    history.forEach(svg::apply);
    svg.write(mission, trace);
    if (json) {
      TraceJson.write(trace, revision -> measured(timings.get(revision)), out());
    } else {
      narrate(mission, history);
      Summary.of(mission, trace).forEach(out()::println);
      timings.values().forEach(timing -> out().println(described(timing)));
    }
    return ExitCode.of(trace.status());
  }

  private void narrate(Mission mission, List<MissionEvent> history) {
    Narrator narrator = new Narrator(mission);
    for (MissionEvent event : history) {
      narrator
          .tell(event)
          .forEach(sentence -> out().println(Narrator.line(event.time(), sentence)));
    }
    out().println();
  }

  private static Map<String, Double> measured(@Nullable Timing timing) {
    return timing == null
        ? Map.of()
        : Map.of("reallocateMs", timing.reallocateMs(), "replanMs", timing.replanMs());
  }

  private static String described(Timing timing) {
    return "Revision %s: reallocated in %s ms, replanned in %s ms."
        .formatted(
            timing.revision(),
            PlainText.number(timing.reallocateMs(), 2),
            PlainText.number(timing.replanMs(), 2));
  }

  @Command(name = "plan", description = "Shows how a mission runs with no faults.")
  static final class Plan extends SimulateCommand {
    @Override
    public Integer call() throws IOException {
      return simulate(mission -> mission.withFaults(List.of()), Strategy.LOCAL);
    }
  }

  @Command(
      name = "simulate",
      description = "Runs a mission with its scripted faults, in virtual time.")
  static final class Simulate extends SimulateCommand {
    @Option(
        names = "--replan",
        paramLabel = "local|global",
        description = "Keep what still fits of the old plan, or plan afresh. Default: local.")
    Strategy strategy = Strategy.LOCAL;

    @Override
    public Integer call() throws IOException {
      return simulate(UnaryOperator.identity(), strategy);
    }
  }
}
