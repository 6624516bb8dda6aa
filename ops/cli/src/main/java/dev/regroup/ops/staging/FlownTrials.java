package dev.regroup.ops.staging;

import dev.regroup.allocation.Strategy;
import dev.regroup.event.MissionChanged;
import dev.regroup.event.Status;
import dev.regroup.event.StepFinished;
import dev.regroup.mission.Change;
import dev.regroup.mission.Mission;
import dev.regroup.simulation.Simulation;
import dev.regroup.text.PlainText;
import dev.regroup.trace.Trace;
import dev.regroup.trace.TraceBuilder;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;

/** Simulates the mission with each set of failures, through all its scripted changes. */
final class FlownTrials implements Trials {
  private final Mission mission;
  private final Trace intact;

  FlownTrials(Mission mission) {
    this.mission = mission;
    intact = fly(List.of());
  }

  @Override
  public TrialResult intact() {
    return outcomeOf(List.of(), intact);
  }

  @Override
  public TrialResult run(List<Failure> failures) {
    return outcomeOf(failures, fly(failures));
  }

  @Override
  public int usualBudget() {
    return 200;
  }

  /** Half way to the end of each of its tasks, and at the next change after each. */
  @Override
  public List<Double> laterTimes(String robot) {
    NavigableSet<Double> changes = new TreeSet<>(List.of(0.0));
    mission.changes().forEach(scripted -> changes.add(scripted.time()));
    NavigableSet<Double> times = new TreeSet<>();
    double free = 0;
    Optional.ofNullable(changes.higher(free)).ifPresent(times::add);
    for (StepFinished step : intact.steps()) {
      if (step.done().containsValue(robot)) {
        double from = Math.max(free, Optional.ofNullable(changes.lower(step.time())).orElse(0.0));
        times.add(Math.rint(500 * (from + step.time())) / 1000);
        free = step.time();
        Optional.ofNullable(changes.higher(free)).ifPresent(times::add);
      }
    }
    return List.copyOf(times.tailSet(0.0, false));
  }

  @Override
  public Optional<String> untried() {
    List<MissionChanged> made = scripted(intact);
    for (int i = 0; i < mission.changes().size(); i++) {
      Change.Scripted scripted = mission.changes().get(i);
      String change = "the change at " + PlainText.number(scripted.time()) + " s";
      if (i < made.size() && made.get(i).refusedBecause() != null) {
        return Optional.of(change + " is refused: " + made.get(i).refusedBecause());
      } else if (i >= made.size() && scripted.change().add() != null) {
        return Optional.of("the mission ends before " + change + " adds its work");
      }
    }
    return intact.status() == Status.BLOCKED
            || intact.steps().stream()
                .anyMatch(step -> !step.done().isEmpty() || !step.waived().isEmpty())
        ? Optional.empty()
        : Optional.of(NO_WORK);
  }

  private Trace fly(List<Failure> failures) {
    Mission failing =
        mission.withFaults(failures.stream().flatMap(one -> one.faults(mission)).toList());
    return TraceBuilder.of(failing, Simulation.run(failing, Strategy.LOCAL, timing -> {}));
  }

  /** Work that is refused because of a failure has no price, and must not come free. */
  private TrialResult outcomeOf(List<Failure> failures, Trace trace) {
    boolean blocked = trace.status() == Status.BLOCKED || refusals(trace) > refusals(intact);
    return new TrialResult(
        failures,
        blocked ? Double.POSITIVE_INFINITY : trace.violation().total(),
        trace.violation().total() == 0
            || trace.revisions().stream().allMatch(revision -> revision.decision().optimal()));
  }

  private static long refusals(Trace trace) {
    return scripted(trace).stream().filter(changed -> changed.refusedBecause() != null).count();
  }

  private static List<MissionChanged> scripted(Trace trace) {
    return trace.changes().stream().filter(MissionChanged::scripted).toList();
  }
}
