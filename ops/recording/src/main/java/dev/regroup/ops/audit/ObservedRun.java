package dev.regroup.ops.audit;

import static java.util.Objects.requireNonNull;

import dev.regroup.event.HealthChanged;
import dev.regroup.event.Status;
import dev.regroup.event.StepFinished;
import dev.regroup.geometry.Shape;
import dev.regroup.ltl.Evaluator;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Robot;
import dev.regroup.mission.Rule;
import dev.regroup.mission.Task;
import dev.regroup.state.Fleet;
import dev.regroup.state.MissionState;
import dev.regroup.state.RobotState;
import dev.regroup.state.Rulebook;
import dev.regroup.trace.Trace;
import dev.regroup.trace.TraceBuilder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * When each rule was not kept, going by where the robots were and what they did, not by any plan.
 */
final class ObservedRun {
  /** Metres by which a reported position may be off. */
  static final double TOLERANCE = 0.5;

  /** Seconds by which one robot's work may end before its step does. */
  private static final double LATENCY = 0.5;

  private static final int MOST_SAMPLES = 1000;

  /** A time during which one robot did not keep one rule, in force or not. */
  record Lapse(String rule, String robot, double from, double to) {
    boolean touches(double start, double end) {
      return from <= end && (to > start || (to == start && start == end));
    }
  }

  private final Mission mission;
  private final Trace trace;
  private final Rulebook rulebook;
  private final List<Lapse> lapses = new ArrayList<>();

  ObservedRun(MissionState state, TraceBuilder run) {
    Fleet fleet = state.fleet();
    this.mission = state.mission();
    this.trace = run.build();
    this.rulebook = state.rulebook();
    Map<String, List<HealthChanged>> faults =
        trace.faults().stream().collect(Collectors.groupingBy(HealthChanged::robot));
    for (RobotState member : fleet.robots()) {
      for (Rule rule : rulebook.binding(member.robot())) {
        if (rule.keepsOut() && member.robot().speed() > 0) {
          for (Lapse inside : visits(rule, member.name())) {
            addWhileMobile(inside, faults.getOrDefault(member.name(), List.of()));
          }
        }
      }
    }
    for (StepFinished step : trace.steps()) {
      step.done()
          .forEach(
              (task, robot) ->
                  addWork(mission.task(task), fleet.get(robot).robot(), step.time(), run));
    }
    lapses.sort(Comparator.comparingDouble(Lapse::from));
  }

  List<Lapse> lapses() {
    return lapses;
  }

  /** Whether the run satisfies the formula, or null if it neither ended nor flew a round. */
  @Nullable Boolean satisfiesFormula() {
    Trace.Cycle cycle = trace.cycle();
    if (cycle == null && trace.status() != Status.COMPLETED) {
      return null;
    }
    List<Set<String>> prefix = letters(trace.steps(), 0);
    double last = trace.steps().isEmpty() ? 0 : trace.steps().get(trace.steps().size() - 1).time();
    List<Set<String>> loop = List.of();
    if (cycle != null) {
      loop =
          letters(
              trace.steps().stream().filter(step -> step.time() > cycle.from()).toList(),
              cycle.from());
    }
    if (cycle == null || loop.isEmpty()) {
      prefix.add(kept(last, Double.MAX_VALUE));
      loop = List.of(kept(Double.MAX_VALUE, Double.MAX_VALUE));
    } else {
      loop.get(0).retainAll(kept(last, cycle.to()));
    }
    return Evaluator.holds(mission.specification(), prefix, loop);
  }

  private List<Set<String>> letters(List<StepFinished> steps, double start) {
    List<Set<String>> letters = new ArrayList<>();
    double before = start;
    for (StepFinished step : steps) {
      Set<String> instant = kept(step.time(), step.time());
      instant.addAll(step.done().keySet());
      instant.addAll(step.waived());
      letters.add(kept(before, step.time()));
      letters.add(instant);
      before = step.time();
    }
    return letters;
  }

  private Set<String> kept(double start, double end) {
    Set<String> kept = new HashSet<>();
    rulebook.all().forEach(rule -> kept.add(rule.name()));
    for (Lapse lapse : lapses) {
      if (lapse.touches(start, end)) {
        kept.remove(lapse.rule());
      }
    }
    return kept;
  }

  /** The times that a robot spent clearly inside a rule's region. */
  private List<Lapse> visits(Rule rule, String robot) {
    Shape region = mission.workspace().region(rule.region());
    List<Trace.Waypoint> path = requireNonNull(trace.paths().get(robot));
    List<Lapse> visits = new ArrayList<>();
    double entered = region.depth(path.get(0).at()) > TOLERANCE ? 0 : Double.NaN;
    double lastInside = 0;
    for (int i = 1; i < path.size(); i++) {
      Trace.Waypoint a = path.get(i - 1);
      Trace.Waypoint b = path.get(i);
      double needed =
          region.deepest(a.at(), b.at()) < 0
              ? 1
              : Math.ceil(10 * a.at().distanceTo(b.at()) / TOLERANCE);
      int samples = (int) Math.max(1, Math.min(MOST_SAMPLES, needed));
      for (int sample = 1; sample <= samples; sample++) {
        double share = (double) sample / samples;
        if (region.depth(a.at().towards(b.at(), share)) > TOLERANCE) {
          lastInside = a.time() + share * (b.time() - a.time());
          entered = Double.isNaN(entered) ? lastInside : entered;
        } else if (!Double.isNaN(entered)) {
          visits.add(new Lapse(rule.name(), robot, entered, lastInside));
          entered = Double.NaN;
        }
      }
    }
    if (!Double.isNaN(entered)) {
      visits.add(new Lapse(rule.name(), robot, entered, Double.POSITIVE_INFINITY));
    }
    return visits;
  }

  /** A rule keeps a robot out only while it can move. */
  private void addWhileMobile(Lapse inside, List<HealthChanged> changes) {
    double since = 0;
    for (HealthChanged change : changes) {
      if (change.lost().contains(Robot.MOVE) && !Double.isNaN(since)) {
        addPart(inside, since, Math.nextDown(change.time()));
        since = Double.NaN;
      } else if (change.restored().contains(Robot.MOVE) && Double.isNaN(since)) {
        since = change.time();
      }
    }
    addPart(inside, since, Double.POSITIVE_INFINITY);
  }

  private void addPart(Lapse lapse, double start, double end) {
    if (lapse.from() <= end && lapse.to() >= start) {
      lapses.add(
          new Lapse(
              lapse.rule(),
              lapse.robot(),
              Math.max(lapse.from(), start),
              Math.min(lapse.to(), end)));
    }
  }

  private void addWork(Task task, Robot robot, double end, TraceBuilder run) {
    for (Rule rule : rulebook.binding(robot)) {
      if (!rule.keepsOut()
          && rule.skill().equals(task.skill())
          && mission.workspace().region(rule.region()).depth(run.positionAt(robot.name(), end))
              >= 0) {
        lapses.add(
            new Lapse(
                rule.name(), robot.name(), Math.min(end, end - task.duration() + LATENCY), end));
      }
    }
  }
}
