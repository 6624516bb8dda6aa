package dev.regroup.itinerary;

import static java.util.Objects.requireNonNull;

import dev.regroup.event.Leg;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Rule;
import dev.regroup.mission.Task;
import dev.regroup.mission.Workspace;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** One robot's legs so far, each waiting for the steps that lift the rules in its way. */
final class LegList {
  /** How far short of a barred region a robot waits. */
  private static final double STANDOFF = 0.5;

  private final Workspace workspace;
  private final List<Leg> legs = new ArrayList<>();

  /** For each rule, the latest step so far at which it binds. */
  private final Map<Rule, Integer> lastBound = new LinkedHashMap<>();

  private Point at;

  LegList(Workspace workspace, Point start) {
    this.workspace = workspace;
    this.at = start;
  }

  List<Leg> legs() {
    return legs;
  }

  Point at() {
    return at;
  }

  void pass(Stop stop) {
    stop.instant().forEach(rule -> lastBound.put(rule, stop.step()));
  }

  void stay(int step) {
    legs.add(new Leg(0, step, null, List.of(), List.of(at), List.of()));
  }

  /** Adds the route, cut where it needs a rule to have been lifted. */
  void travel(List<Point> route, Set<Rule> avoided, int step) {
    List<Rule> crossed = new ArrayList<>();
    Set<Rule> avoids = new LinkedHashSet<>(avoided);
    for (Rule rule : lastBound.keySet()) {
      if (rule.keepsOut() && !avoided.contains(rule)) {
        if (RouteCut.enters(route, workspace.region(rule.region()))) {
          crossed.add(rule);
        } else {
          avoids.add(rule);
        }
      }
    }
    List<Point> rest = route;
    if (!crossed.isEmpty()) {
      RouteCut cut =
          RouteCut.before(
              route,
              crossed.stream().map(rule -> workspace.region(rule.region())).toList(),
              STANDOFF);
      if (cut.approach().size() > 1) {
        List<String> all = names(Stream.concat(avoids.stream(), crossed.stream()));
        legs.add(new Leg(0, step, null, List.of(), cut.approach(), all));
      }
      rest = cut.remainder();
    }
    legs.add(new Leg(0, step, null, releasing(crossed), rest, names(avoids.stream())));
    at = route.get(route.size() - 1);
  }

  /** Names the task on the last leg, or on one more that waits until the work is allowed there. */
  void work(Stop goal) {
    Task task = goal.task();
    if (task == null) {
      return;
    }
    List<Integer> after =
        releasing(lastBound.keySet().stream().filter(rule -> forbidsHere(rule, task)).toList());
    Leg last = legs.get(legs.size() - 1);
    if (after.isEmpty() && last.step() == goal.step()) {
      legs.set(
          legs.size() - 1,
          new Leg(0, goal.step(), task.name(), last.after(), last.route(), last.avoids()));
    } else {
      legs.add(
          new Leg(
              0,
              goal.step(),
              task.name(),
              after,
              List.of(at),
              names(goal.leg().stream().filter(Rule::keepsOut))));
    }
  }

  private boolean forbidsHere(Rule rule, Task task) {
    return !rule.keepsOut()
        && rule.skill().equals(task.skill())
        && !Itineraries.isOutside(workspace, rule, at);
  }

  private List<Integer> releasing(List<Rule> rules) {
    return rules.stream()
        .map(rule -> requireNonNull(lastBound.get(rule)))
        .distinct()
        .sorted()
        .toList();
  }

  private static List<String> names(Stream<Rule> rules) {
    return rules.map(Rule::name).sorted().toList();
  }
}
