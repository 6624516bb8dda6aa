package dev.regroup.itinerary;

import dev.regroup.event.Leg;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Rule;
import dev.regroup.mission.Task;
import dev.regroup.mission.Workspace;
import dev.regroup.routing.Router;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Takes one robot through its stops, which must be in the order of the schedule. Towards each stop
 * at which it has to be somewhere, it takes the first of these that has a route:
 *
 * <ol>
 *   <li>go now, round every region that is barred at any time until then;
 *   <li>get there before the next stop, which then waits for the robot;
 *   <li>go up to a barred region, and on once a later stop has lifted its rule;
 *   <li>get out of the next stop's way, and try again from behind it.
 * </ol>
 *
 * <p>It asks for one route if no rule changes on the way, and O(stops²) at worst. It takes the
 * place of the paper's sampling planner.
 */
final class Journey {
  private final Workspace workspace;
  private final Router router;
  private final List<Stop> stops;
  private final LegList legs;

  /** The first stop that it has not passed. */
  private int next;

  Journey(Workspace workspace, Router router, List<Stop> stops, Point start) {
    this.workspace = workspace;
    this.router = router;
    this.stops = stops;
    legs = new LegList(workspace, start);
  }

  List<Leg> legs() {
    return legs.legs();
  }

  Point at() {
    return legs.at();
  }

  /** Goes past the stops before {@code goal}, and is at the destination for that one. */
  boolean reach(int goal, Destination destination) {
    while (!setOut(goal, destination)) {
      if (next == goal || !clearNextStop(goal)) {
        return false;
      }
    }
    arriveAt(goal);
    return true;
  }

  /** For a robot that cannot move: it works where it stands. */
  void stayFor(int goal) {
    legs.stay(stops.get(goal).step());
    arriveAt(goal);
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

  private boolean setOut(int goal, Destination destination) {
    return goFrom(next, goal, destination)
        || (next < goal
            && (goBeforeNextStop(goal, destination) || goOnceLifted(goal, destination)));
  }

  /** Tries a route that is safe from the leg before stop {@code first} until the goal. */
  private boolean goFrom(int first, int goal, Destination destination) {
    if (!canWait(barredBetween(next, goal))) {
      return false;
    }
    Set<Rule> barred = barredBetween(first, goal);
    Optional<List<Point>> route =
        destination.routeFrom(at(), outside(barred), forbiddenAt(goal, barred));
    if (route.isPresent()) {
      passUntil(first);
      legs.travel(route.get(), barred, stops.get(goal).step());
    }
    return route.isPresent();
  }

  private boolean goBeforeNextStop(int goal, Destination destination) {
    Set<Rule> untilGoal = barredBetween(next, goal);
    return travelNow(now -> destination.routeFrom(at(), now, forbiddenAt(goal, untilGoal)));
  }

  private boolean goOnceLifted(int goal, Destination destination) {
    for (int first = next + 1; first <= goal; first++) {
      boolean lifted = !barredBetween(first, goal).equals(barredBetween(first - 1, goal));
      if (lifted && goFrom(first, goal, destination)) {
        return true;
      }
    }
    return false;
  }

  /** Leaves the regions that the next stop bars, and if it can, those of later stops too. */
  private boolean clearNextStop(int goal) {
    Set<Rule> barred = barredBetween(next, next + 1);
    boolean clear = canWait(barred) || leave(barredBetween(next, goal)) || leave(barred);
    passUntil(next + 1);
    return clear;
  }

  private boolean leave(Set<Rule> barred) {
    return travelNow(now -> now.routeOutOf(at(), Itineraries.regionsOf(barred)));
  }

  /** Takes a route under the rules of the current leg, for which the next stop waits. */
  private boolean travelNow(Function<Router, Optional<List<Point>>> find) {
    Set<Rule> barred = barredBetween(next, next);
    Optional<List<Point>> route = find.apply(outside(barred));
    route.ifPresent(found -> legs.travel(found, barred, stops.get(next).step()));
    return route.isPresent();
  }

  private void arriveAt(int goal) {
    passUntil(goal);
    legs.work(stops.get(goal));
    passUntil(goal + 1);
  }

  private void passUntil(int stop) {
    for (; next < stop; next++) {
      legs.pass(stops.get(next));
    }
  }

  /** Whether the robot may stay where it is. It is taken to keep the rules that are in force. */
  private boolean canWait(Set<Rule> barred) {
    for (Rule rule : barred) {
      if (!stops.get(next).leg().contains(rule)
          && workspace.region(rule.region()).depth(at()) > 0) {
        return false;
      }
    }
    return true;
  }

  /** The rules that keep it out at any time from the leg before one stop to that before another. */
  private Set<Rule> barredBetween(int first, int last) {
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

  /** The rules whose regions it must end outside of, to wait for the stop and then work in it. */
  private Set<Rule> forbiddenAt(int goal, Set<Rule> whileWaiting) {
    Set<Rule> forbidden = new LinkedHashSet<>(whileWaiting);
    Task task = stops.get(goal).task();
    for (Rule rule : stops.get(goal).instant()) {
      if (rule.keepsOut() || (task != null && rule.skill().equals(task.skill()))) {
        forbidden.add(rule);
      }
    }
    return forbidden;
  }

  private Router outside(Set<Rule> barred) {
    return router.keepingOutOf(Itineraries.regionsOf(barred));
  }
}
