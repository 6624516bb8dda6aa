package dev.regroup.itinerary;

import static java.util.Objects.requireNonNull;

import dev.regroup.event.Leg;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Rule;
import dev.regroup.mission.Task;
import dev.regroup.mission.Workspace;
import dev.regroup.routing.Router;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Takes one robot through its stops. Where a rule bars the way, the robot goes up to the region and
 * waits for the step that lifts it. Where one is about to, that step waits for the robot.
 */
final class Journey {
  /** How far short of a barred region a robot waits. */
  private static final double STANDOFF = 0.5;

  private final Workspace workspace;
  private final Router router;
  private final List<Stop> stops;
  private final List<Leg> legs = new ArrayList<>();

  /** For each rule, the latest stop so far at which it binds. */
  private final Map<Rule, Integer> lastBound = new LinkedHashMap<>();

  private Point at;
  private int next;

  Journey(Workspace workspace, Router router, List<Stop> stops, Point start) {
    this.workspace = workspace;
    this.router = router;
    this.stops = stops;
    this.at = start;
  }

  List<Leg> legs() {
    return legs;
  }

  Point at() {
    return at;
  }

  /** Goes past the stops before {@code last}, and is at the destination for that one. */
  boolean reach(int last, Destination destination) {
    Stop goal = stops.get(last);
    while (!goDirectly(next, last, destination)) {
      if (next == last) {
        return false;
      }
      if (goBeforeNextStop(last, destination) || goOnceLifted(last, destination)) {
        break;
      }
      if (!clearNextStop(last)) {
        return false;
      }
    }
    passThrough(last - 1);
    finishAt(goal);
    passThrough(last);
    return true;
  }

  /** Gets out of the way of all remaining stops. */
  boolean standAside() {
    while (next < stops.size()) {
      if (!clearNextStop(stops.size())) {
        return false;
      }
    }
    return true;
  }

  /** Tries a route that is safe from the leg before stop {@code first} until the last. */
  private boolean goDirectly(int first, int last, Destination destination) {
    Set<Rule> ahead = keepOuts(first, last);
    if (!canWait(keepOuts(next, last))) {
      return false;
    }
    Optional<List<Point>> route = destination.routeFrom(at, outside(ahead), shunned(ahead, last));
    route.ifPresent(
        found -> {
          passThrough(first - 1);
          travel(found, ahead, stops.get(last).step());
        });
    return route.isPresent();
  }

  private boolean goOnceLifted(int last, Destination destination) {
    for (int first = next + 1; first <= last; first++) {
      if (!keepOuts(first, last).equals(keepOuts(first - 1, last))
          && goDirectly(first, last, destination)) {
        return true;
      }
    }
    return false;
  }

  private boolean goBeforeNextStop(int last, Destination destination) {
    Set<Rule> now = keepOuts(next, next);
    Optional<List<Point>> route =
        destination.routeFrom(at, outside(now), shunned(keepOuts(next, last), last));
    route.ifPresent(found -> travel(found, now, stops.get(next).step()));
    return route.isPresent();
  }

  /** Leaves the regions that the next stop bars, and if it can, those of later stops too. */
  private boolean clearNextStop(int last) {
    Set<Rule> barred = keepOuts(next, next + 1);
    boolean clear = canWait(barred) || leave(keepOuts(next, last)) || leave(barred);
    passThrough(next);
    return clear;
  }

  private boolean leave(Set<Rule> barred) {
    Set<Rule> now = keepOuts(next, next);
    Optional<List<Point>> route = outside(now).routeOutOf(at, Itineraries.regionsOf(barred));
    route.ifPresent(found -> travel(found, now, stops.get(next).step()));
    return route.isPresent();
  }

  /** Adds the route, cut where it needs a rule to have been lifted. */
  private void travel(List<Point> route, Set<Rule> avoided, int step) {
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
  private void finishAt(Stop goal) {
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
              names(keepOuts(next, next).stream())));
    }
  }

  /** For a robot that cannot move: it works where it stands. */
  void stayFor(int stop) {
    passThrough(stop - 1);
    legs.add(new Leg(0, stops.get(stop).step(), null, List.of(), List.of(at), List.of()));
    finishAt(stops.get(stop));
    passThrough(stop);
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

  private void passThrough(int last) {
    for (; next <= last; next++) {
      Stop stop = stops.get(next);
      stop.instant().forEach(rule -> lastBound.put(rule, stop.step()));
    }
  }

  /** Whether the robot may stay where it is. It is taken to keep the rules that are in force. */
  private boolean canWait(Set<Rule> barred) {
    for (Rule rule : barred) {
      if (!stops.get(next).leg().contains(rule) && workspace.region(rule.region()).depth(at) > 0) {
        return false;
      }
    }
    return true;
  }

  /** The regions barred at any time from the leg before one stop to the leg before another. */
  private Set<Rule> keepOuts(int first, int last) {
    Set<Rule> rules = new LinkedHashSet<>();
    for (int i = first; i <= last && i < stops.size(); i++) {
      for (Rule rule : i == last ? stops.get(i).leg() : stops.get(i).instant()) {
        if (rule.keepsOut()) {
          rules.add(rule);
        }
      }
    }
    return rules;
  }

  private Set<Rule> shunned(Set<Rule> whileWaiting, int last) {
    Set<Rule> shunned = new LinkedHashSet<>(whileWaiting);
    Task task = stops.get(last).task();
    for (Rule rule : stops.get(last).instant()) {
      if (rule.keepsOut() || (task != null && rule.skill().equals(task.skill()))) {
        shunned.add(rule);
      }
    }
    return shunned;
  }

  private Router outside(Set<Rule> barred) {
    return router.keepingOutOf(Itineraries.regionsOf(barred));
  }

  private static List<String> names(Stream<Rule> rules) {
    return rules.map(Rule::name).sorted().toList();
  }
}
