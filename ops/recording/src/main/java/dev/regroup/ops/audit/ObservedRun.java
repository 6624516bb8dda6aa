package dev.regroup.ops.audit;

import static java.util.Objects.requireNonNull;

import dev.regroup.event.HealthChanged;
import dev.regroup.event.MissionChanged;
import dev.regroup.event.Status;
import dev.regroup.event.StepFinished;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Shape;
import dev.regroup.ltl.Evaluator;
import dev.regroup.ltl.Specification;
import dev.regroup.mission.Addition;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Robot;
import dev.regroup.mission.Rule;
import dev.regroup.mission.Task;
import dev.regroup.state.Fleet;
import dev.regroup.state.MissionState;
import dev.regroup.state.OrderState;
import dev.regroup.state.RobotState;
import dev.regroup.state.Rulebook;
import dev.regroup.trace.Trace;
import dev.regroup.trace.TraceBuilder;
import dev.regroup.verification.WordCheck;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * When each rule was not kept, going by where the robots were and what they did, not by any plan.
 */
final class ObservedRun {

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
  private final double tolerance;
  private final Map<String, Set<Point>> jumps;
  private final Rulebook rulebook;
  private final List<Lapse> lapses = new ArrayList<>();

  /** {@code jumps} holds the places that robots did not drive to. */
  ObservedRun(
      MissionState state, TraceBuilder run, double tolerance, Map<String, Set<Point>> jumps) {
    Fleet fleet = state.fleet();
    this.tolerance = tolerance;
    this.jumps = jumps;
    this.trace = run.build();
    this.mission = trace.extend(state.mission());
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
    for (OrderState order : trace.orders()) {
      for (int i = 0; i < order.made().size(); i++) {
        OrderState.Made made = order.made().get(i);
        addWork(
            order.stopMade(i).taskIn(mission),
            fleet.get(requireNonNull(order.robot())).robot(),
            made.time(),
            run);
      }
    }
    lapses.sort(Comparator.comparingDouble(Lapse::from));
  }

  List<Lapse> lapses() {
    return lapses;
  }

  /**
   * Whether the run satisfies the formula and each one that was added, or null if it neither ended
   * nor flew a round.
   *
   * @param stepNumbers for each step, how much progress came before it
   */
  @Nullable Boolean satisfiesFormula(List<Long> stepNumbers) {
    if (trace.cycle() == null
        && trace.status() != Status.COMPLETED
        && trace.status() != Status.IDLE) {
      return null;
    }
    List<StepFinished> steps = trace.steps();
    Map<String, NavigableSet<Integer>> places = new HashMap<>();
    for (int i = 0; i < steps.size() && !trace.changes().isEmpty(); i++) {
      for (String task : steps.get(i).tasks()) {
        places.computeIfAbsent(task, unused -> new TreeSet<>()).add(i);
      }
    }
    boolean holds = trace.opening() != null || holds(mission.specification(), steps, 0);
    for (MissionChanged changed : trace.changes()) {
      Addition addition = changed.applied().add();
      if (addition != null && holds) {
        int found = Collections.binarySearch(stepNumbers, changed.progressSeen());
        int first = Math.min(steps.size(), found < 0 ? -found - 1 : found);
        // A stream of orders would take time in the square of its length otherwise.
        boolean local = addition.standsAlone() && WordCheck.skipsEmptyLetters(addition.formula());
        holds =
            holds(
                addition.formula(),
                !local
                    ? steps.subList(first, steps.size())
                    : addition.tasks().keySet().stream()
                        .flatMap(
                            task ->
                                places.getOrDefault(task, new TreeSet<>()).tailSet(first).stream())
                        .sorted()
                        .distinct()
                        .map(steps::get)
                        .toList(),
                changed.time());
      }
    }
    return holds;
  }

  private boolean holds(Specification formula, List<StepFinished> steps, double since) {
    Trace.Cycle cycle = trace.cycle();
    List<Set<String>> prefix = letters(steps, since);
    double last = steps.isEmpty() ? since : steps.get(steps.size() - 1).time();
    List<Set<String>> loop = List.of();
    if (cycle != null) {
      loop =
          letters(steps.stream().filter(step -> step.time() > cycle.from()).toList(), cycle.from());
    }
    if (cycle == null || loop.isEmpty()) {
      prefix.add(kept(last, Double.MAX_VALUE));
      loop = List.of(kept(Double.MAX_VALUE, Double.MAX_VALUE));
    } else {
      loop.get(0).retainAll(kept(last, cycle.to()));
    }
    return Evaluator.holds(formula, prefix, loop);
  }

  private List<Set<String>> letters(List<StepFinished> steps, double start) {
    List<Set<String>> letters = new ArrayList<>();
    double before = start;
    for (StepFinished step : steps) {
      Set<String> instant = kept(step.time(), step.time());
      instant.addAll(step.tasks());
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
    double entered = region.depth(path.get(0).at()) > tolerance ? 0 : Double.NaN;
    double lastInside = 0;
    for (int i = 1; i < path.size(); i++) {
      Trace.Waypoint a = path.get(i - 1);
      Trace.Waypoint b = path.get(i);
      double needed =
          region.deepest(a.at(), b.at()) < 0 || jumps.getOrDefault(robot, Set.of()).contains(b.at())
              ? 1
              : Math.ceil(10 * a.at().distanceTo(b.at()) / tolerance);
      int samples = (int) Math.max(1, Math.min(MOST_SAMPLES, needed));
      for (int sample = 1; sample <= samples; sample++) {
        double share = (double) sample / samples;
        if (region.depth(a.at().towards(b.at(), share)) > tolerance) {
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
