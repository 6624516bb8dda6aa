package dev.regroup.execution;

import dev.regroup.event.Leg;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Shape;
import dev.regroup.mission.Battery;
import dev.regroup.mission.Workspace;
import dev.regroup.routing.Router;
import dev.regroup.state.MissionState;
import dev.regroup.tours.Charging;
import dev.regroup.traffic.Allowance;
import dev.regroup.traffic.Body;
import dev.regroup.traffic.Piece;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** What each robot's battery must still pay for, and so how far a trip may take it. */
final class Reserves {
  private static final int MOST_KEPT = 50_000;

  /** The share of a full charge by which a level may be off. */
  private static final double ERROR = 0.004;

  /** The share by which giving way may lengthen a tour. */
  private static final double FOR_GIVING_WAY = 0.25;

  private record Stretch(Point from, Point to) {}

  private record Measured(Router floor, Map<Stretch, Double> metres) {}

  private final MissionState state;
  private final ToDoubleFunction<TrackedRobot> levels;
  private final Map<Double, Measured> byRadius = new HashMap<>();

  Reserves(MissionState state, ToDoubleFunction<TrackedRobot> levels) {
    this.state = state;
    this.levels = levels;
  }

  /** The metres that it can drive at all. */
  double left(TrackedRobot robot) {
    Battery battery = robot.declared().battery();
    return battery == null
        ? Double.POSITIVE_INFINITY
        : (levels.applyAsDouble(robot) + ERROR) * battery.range();
  }

  /** The metres of its legs, until it charges next. */
  double needed(TrackedRobot robot) {
    return metresThrough(robot, robot.at(), legsUntilStay(robot));
  }

  /**
   * A trip must leave enough for the rest of the robot's legs, and then for the way to a charger.
   */
  Allowance allowance(TrackedRobot robot, Body body, Errand errand) {
    double left = left(robot) - Piece.lengthOf(body.grantedPieces());
    if (Double.isInfinite(left)) {
      return Allowance.UNLIMITED;
    }
    List<Leg> legs = legsUntilStay(robot);
    if (legs.isEmpty()) {
      // One that can get to no charger has nothing to save for.
      return toCharger(robot, body.grantEnd()) <= left
          ? new Allowance(
              left,
              place ->
                  nearestCharger(robot, place)
                      .map(charger -> metresAfterWaiting(robot, body.grantEnd(), place, charger))
                      .orElse(Double.POSITIVE_INFINITY))
          : Allowance.upTo(left);
    }
    Leg first = legs.get(0);
    Leg last = legs.get(legs.size() - 1);
    double own = finite(metres(robot, body.grantEnd(), first.goal()));
    boolean cutOff = Double.isInfinite(metres(robot, body.grantEnd(), first.goal()));
    double later = metresThrough(robot, first.goal(), legs.subList(1, legs.size()));
    double back = last.charges() ? 0 : toCharger(robot, last.goal());
    double metres =
        Math.max(left - later - (own + later + back <= left ? back : 0), Math.min(left, own));
    return new Allowance(
        metres,
        place ->
            errand.leg() == first.id() && first.task() != null && errand.accepts(place)
                ? 0
                : cutOff ? 0 : metresAfterWaiting(robot, body.grantEnd(), place, first.goal()));
  }

  /**
   * The level at which a robot may leave the charger that it is at; full unless work waits for it.
   * Giving way may take more than the plan knows.
   */
  double enoughFor(TrackedRobot robot, Battery battery) {
    Leg stay = robot.currentLeg();
    if (!state.isStream()
        || stay == null
        || !stay.charges()
        || !robot.round().isEmpty()
        || robot.legs().size() < 2) {
      return Double.POSITIVE_INFINITY;
    }
    List<Leg> legs = untilStay(robot.legs().stream().skip(1));
    Leg last = legs.get(legs.size() - 1);
    double metres =
        metresThrough(robot, robot.at(), legs)
            + (last.charges() ? 0 : finite(toCharger(robot, last.goal())));
    boolean givesWay = robot.declared().radius() > 0 && state.fleet().size() > 1;
    return (givesWay ? (1 + FOR_GIVING_WAY) * metres + 2 * state.floors().cleared(0).lap() : metres)
            / battery.range()
        + (givesWay ? 2 : 1) * Charging.RESERVE
        + 2 * ERROR;
  }

  private static List<Leg> legsUntilStay(TrackedRobot robot) {
    return robot.currentLeg() == null && robot.round().isEmpty()
        ? List.of()
        : untilStay(Stream.concat(robot.legs().stream(), robot.round().stream()));
  }

  private static List<Leg> untilStay(Stream<Leg> ahead) {
    List<Leg> legs = new ArrayList<>();
    for (Iterator<Leg> each = ahead.iterator();
        each.hasNext() && (legs.isEmpty() || !legs.get(legs.size() - 1).charges()); ) {
      legs.add(each.next());
    }
    return legs;
  }

  /** A leg with no way left is the next revision's to deal with. */
  private double metresThrough(TrackedRobot robot, Point start, List<Leg> legs) {
    double total = 0;
    Point at = start;
    for (Leg leg : legs) {
      if (leg.task() == null || state.mission().regionOf(leg.task()).depth(at) < 0) {
        total += finite(metres(robot, at, leg.goal()));
        at = leg.goal();
      }
    }
    return total;
  }

  private static double finite(double metres) {
    return Double.isFinite(metres) ? metres : 0;
  }

  /**
   * Among one-way lanes, a robot that waits in the goal's dead end may have to come round again, to
   * let another out.
   */
  private double metresAfterWaiting(TrackedRobot robot, Point start, Point place, Point goal) {
    double on = metres(robot, place, goal);
    boolean twoWay =
        on > 0 && floorOf(robot).hasOneWays() && Math.abs(metres(robot, goal, place) - on) < 1e-6;
    return twoWay
        ? Math.max(on, finite(metres(robot, place, start) + metres(robot, start, goal)))
        : on;
  }

  /** Infinite if there is none that it can get to. */
  double toCharger(TrackedRobot robot, Point from) {
    return nearestCharger(robot, from)
        .map(place -> metres(robot, from, place))
        .orElse(Double.POSITIVE_INFINITY);
  }

  private Optional<Point> nearestCharger(TrackedRobot robot, Point from) {
    Workspace workspace = state.mission().workspace();
    Point nearest = null;
    double least = Double.POSITIVE_INFINITY;
    for (Shape charger :
        workspace.chargers().stream()
            .map(workspace::region)
            .sorted(Comparator.comparingDouble(region -> -region.depth(from)))
            .toList()) {
      Point place =
          -charger.depth(from) < least
              ? floorOf(robot).placeIn(from, charger, List.of()).orElse(null)
              : null;
      if (place != null && metres(robot, from, place) < least) {
        nearest = place;
        least = metres(robot, from, place);
      }
    }
    return Optional.ofNullable(nearest);
  }

  private double metres(TrackedRobot robot, Point from, Point to) {
    Router floor = floorOf(robot);
    Measured known = byRadius.get(robot.declared().radius());
    if (known == null || !known.floor().equals(floor) || known.metres().size() > MOST_KEPT) {
      known = new Measured(floor, new HashMap<>());
      byRadius.put(robot.declared().radius(), known);
    }
    return known.metres().computeIfAbsent(new Stretch(from, to), unused -> floor.metres(from, to));
  }

  private Router floorOf(TrackedRobot robot) {
    return state.floors().of(robot.declared().radius());
  }
}
