package dev.regroup.itinerary;

import dev.regroup.event.Leg;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Task;
import dev.regroup.mission.Workspace;
import dev.regroup.routing.Router;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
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
 * <p>It asks only which side of a door a place is on: once if no rule changes on the way, and
 * O(stops log stops) times at worst. With trips, it takes the place of the paper's sampling
 * planner.
 */
final class Journey {
  private final Workspace workspace;
  private final Router router;
  private final Binding binding;
  private final List<Stop> stops;
  private final LegList legs;

  /** The first stop that it has not passed. */
  private int next;

  Journey(Workspace workspace, Router router, Binding binding, List<Stop> stops, Point start) {
    this.binding = binding;
    this.workspace = workspace;
    this.router = router;
    this.stops = stops;
    legs = new LegList(workspace, binding, start);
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
    boolean mayStay = canWait(barredBetween(next, goal));
    return (mayStay && goFrom(next, goal, destination))
        || (next < goal
            && (goBeforeNextStop(goal, destination)
                || (mayStay && goOnceLifted(goal, destination))));
  }

  private boolean goFrom(int first, int goal, Destination destination) {
    Optional<Point> place = placeFrom(first, goal, destination);
    if (place.isPresent()) {
      BitSet barred = barredBetween(first, goal);
      passUntil(first);
      legs.travel(place.get(), outside(barred), barred, stops.get(goal).step());
    }
    return place.isPresent();
  }

  /** A place that it can get to safely from the leg before stop {@code first} until the goal. */
  private Optional<Point> placeFrom(int first, int goal, Destination destination) {
    BitSet barred = barredBetween(first, goal);
    return destination.seenFrom(at(), outside(barred), forbiddenAt(goal, barred));
  }

  private boolean goBeforeNextStop(int goal, Destination destination) {
    BitSet untilGoal = barredBetween(next, goal);
    return travelNow(now -> destination.seenFrom(at(), now, forbiddenAt(goal, untilGoal)));
  }

  /** The later it sets out, the fewer regions are barred, so halving finds the earliest time. */
  private boolean goOnceLifted(int goal, Destination destination) {
    int tooEarly = next;
    int earliest = goal;
    while (earliest - tooEarly > 1) {
      int middle = (tooEarly + earliest) >>> 1;
      if (placeFrom(middle, goal, destination).isPresent()) {
        earliest = middle;
      } else {
        tooEarly = middle;
      }
    }
    return goFrom(earliest, goal, destination);
  }

  /** Leaves the regions that the next stop bars, and if it can, those of later stops too. */
  private boolean clearNextStop(int goal) {
    BitSet barred = barredBetween(next, next + 1);
    boolean clear = canWait(barred) || leave(barredBetween(next, goal)) || leave(barred);
    passUntil(next + 1);
    return clear;
  }

  private boolean leave(BitSet barred) {
    return travelNow(now -> now.placeOutside(at(), binding.regionsOf(barred)));
  }

  /** Goes there under the rules of the current leg, and has the next stop wait for that. */
  private boolean travelNow(Function<Router, Optional<Point>> find) {
    BitSet barred = barredBetween(next, next);
    Optional<Point> place = find.apply(outside(barred));
    place.ifPresent(found -> legs.travel(found, outside(barred), barred, stops.get(next).step()));
    return place.isPresent();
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
  private boolean canWait(BitSet barred) {
    BitSet later = Binding.minus(barred, stops.get(next).leg());
    return later.isEmpty()
        || binding
            .rulesOf(later)
            .allMatch(rule -> workspace.region(rule.region()).depth(at()) <= 0);
  }

  /** The rules that keep it out at any time from the leg before one stop to that before another. */
  private BitSet barredBetween(int first, int last) {
    BitSet rules = new BitSet();
    for (int i = first; i <= last && i < stops.size(); i++) {
      rules.or(i == last ? stops.get(i).leg() : stops.get(i).instant());
    }
    rules.and(binding.keepingOut);
    return rules;
  }

  /** The rules whose regions it must end outside of, to wait for the stop and then work in it. */
  private BitSet forbiddenAt(int goal, BitSet whileWaiting) {
    Task task = stops.get(goal).task();
    BitSet instant = stops.get(goal).instant();
    BitSet forbidden = Binding.union(whileWaiting, Binding.common(instant, binding.keepingOut));
    Binding.minus(instant, binding.keepingOut).stream()
        .filter(bit -> task != null && binding.rules.get(bit).skill().equals(task.skill()))
        .forEach(forbidden::set);
    return forbidden;
  }

  private Router outside(BitSet barred) {
    return router.keepingOutOf(binding.regionsOf(barred));
  }
}
