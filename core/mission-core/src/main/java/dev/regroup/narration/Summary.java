package dev.regroup.narration;

import dev.regroup.allocation.Reasons;
import dev.regroup.event.Status;
import dev.regroup.event.StepFinished;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Mission;
import dev.regroup.state.OrderState;
import dev.regroup.text.PlainText;
import dev.regroup.trace.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.apiguardian.api.API;

/** The last lines of a report on a mission. */
@API(status = API.Status.INTERNAL)
public final class Summary {
  private static final int MOST = 8;

  private Summary() {}

  /** Lines that are safe to print: the outcome, the work, and what was waived. */
  public static List<String> of(Mission declared, Trace trace) {
    Mission mission = trace.extend(declared);
    List<String> lines = new ArrayList<>();
    lines.add(outcome(trace));
    Optional.ofNullable(trace.opening())
        .ifPresent(
            opening ->
                lines.add(
                    "This counts from %s s, where part %d of its history begins."
                        .formatted(PlainText.number(opening.time(), 1), opening.part())));
    List<String> waived = new ArrayList<>();
    int done = 0;
    for (StepFinished step : trace.steps()) {
      done += step.done().size();
      step.waived().forEach(task -> waived.add(Reasons.priced(mission, task)));
    }
    int handOvers =
        trace.revisions().stream()
            .mapToInt(revision -> revision.decision().handOvers().size())
            .sum();
    double metres = 0;
    for (List<Trace.Waypoint> path : trace.paths().values()) {
      metres += Point.lengthOf(path.stream().map(Trace.Waypoint::at).toList());
    }
    lines.add(
        (mission.tasks().isEmpty() && !trace.orders().isEmpty()
                ? ""
                : PlainText.count(done, "task") + " done, ")
            + PlainText.count(trace.faults().size(), "fault")
            + ", "
            + PlainText.count(handOvers, "hand-over")
            + ", "
            + PlainText.number(metres, 1)
            + " m travelled.");
    if (!waived.isEmpty()) {
      lines.add("Waived: " + PlainText.list(waived, MOST) + ".");
    }
    if (!trace.orders().isEmpty()) {
      Map<OrderState.Phase, Long> phases =
          trace.orders().stream()
              .collect(
                  Collectors.groupingBy(OrderState::phase, TreeMap::new, Collectors.counting()));
      lines.add(
          "Orders: "
              + phases.entrySet().stream()
                  .map(phase -> phase.getValue() + " " + phase.getKey().word())
                  .collect(Collectors.joining(", "))
              + ".");
    }
    lines.replaceAll(PlainText::printable);
    return lines;
  }

  private static String outcome(Trace trace) {
    Trace.Cycle cycle = trace.cycle();
    Trace.Violation violation = trace.violation();
    String total = ": violation " + PlainText.number(violation.total());
    if (cycle != null) {
      return "%s repeats every %s s%s (%s once, %s in each round)."
          .formatted(
              trace.mission(),
              PlainText.number(cycle.to() - cycle.from(), 1),
              total,
              PlainText.number(violation.prefix()),
              PlainText.number(violation.cycle()));
    } else if (trace.status() == Status.COMPLETED) {
      double end =
          DoubleStream.concat(
                  trace.steps().stream().mapToDouble(StepFinished::time),
                  trace.orders().stream()
                      .map(OrderState::end)
                      .filter(Objects::nonNull)
                      .mapToDouble(OrderState.End::time))
              .max()
              .orElse(0);
      return trace.mission() + " completed in " + PlainText.number(end, 1) + " s" + total + ".";
    }
    return trace.mission() + " is " + trace.status().word() + total + " so far.";
  }
}
