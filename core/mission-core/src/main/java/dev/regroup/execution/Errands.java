package dev.regroup.execution;

import dev.regroup.event.Jammed;
import dev.regroup.event.Leg;
import dev.regroup.event.Order;
import dev.regroup.event.Step;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Polylines;
import dev.regroup.geometry.Shape;
import dev.regroup.itinerary.Itineraries;
import dev.regroup.mission.Robot;
import dev.regroup.mission.Rule;
import dev.regroup.mission.Task;
import dev.regroup.mission.Workspace;
import dev.regroup.routing.Router;
import dev.regroup.routing.Target;
import dev.regroup.state.MissionState;
import dev.regroup.traffic.Body;
import dev.regroup.traffic.PassageOrder;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says where each robot is to go now, and what it must keep out of: from its leg and the rules. */
final class Errands {
  private static final double INSIDE = 1e-3;

  /** A robot sets out for a stop with a time so many seconds early, and so many times the drive. */
  private static final double EARLY = 10;

  private static final double DRIVES_EARLY = 1.25;

  /** Where the robots in traffic stood when the first round of this revision began. */
  final Map<String, Point> homes = new LinkedHashMap<>();

  /** The rules of steps that wait only for robots to get out of their regions. */
  final Set<String> clearing = new HashSet<>();

  /** The mission's time, as execution was last told it. */
  double now;

  private final MissionState state;
  private final Workspace workspace;
  private final PassageOrder order;
  private final double tolerance;

  Errands(MissionState state, PassageOrder order, double tolerance) {
    this.state = state;
    this.order = order;
    this.tolerance = tolerance;
    workspace = state.mission().workspace();
  }

  Errand of(TrackedRobot robot) {
    if (!robot.has(Robot.MOVE)) {
      return new Errand(Errand.NONE, Errand.NO_STEP, null, List.of());
    }
    Leg leg = robot.currentLeg();
    boolean going =
        leg != null && !state.agenda().anyDue(leg.after()) && departureOf(robot, leg) <= now;
    List<String> barred = barredFor(robot, leg, going);
    List<String> toLeave = barred.stream().filter(region -> isWellInside(robot, region)).toList();
    Point home = homes.get(robot.name());
    if (!toLeave.isEmpty()) {
      List<String> others = barred.stream().filter(region -> !toLeave.contains(region)).toList();
      Point from = startOf(robot);
      Point out = floorOf(robot).keepingOutOf(others).placeOutside(from, toLeave).orElse(from);
      return new Errand(
          Errand.LEAVE,
          Errand.NO_STEP,
          new Target(
              out,
              null,
              point -> toLeave.stream().allMatch(region -> depth(region, point) <= INSIDE)),
          others);
    } else if (home != null
        && (leg == null ? state.agenda().nothingDue() : going && isLast(robot, leg))) {
      return new Errand(Errand.HOME, Leg.ROUND_START, Target.at(home), barred);
    }
    return leg != null && going
        ? new Errand(leg.id(), leg.step(), targetOf(robot, leg), barred)
        : new Errand(Errand.NONE, Errand.NO_STEP, null, barred);
  }

  /** Any sooner, a body would only stand in the station. */
  double departureOf(TrackedRobot robot, Leg leg) {
    Step step =
        state.orders().count() == 0 || robot.declared().radius() == 0
            ? null
            : state.agenda().find(leg.step());
    if (step == null
        || step.notBefore() <= now
        || step.inWord()
        || leg.task() == null
        || order.legOf(robot.name()) == leg.id()) {
      return Double.NEGATIVE_INFINITY;
    }
    double drive = floorOf(robot).seconds(startOf(robot), leg.goal(), robot.declared().speed());
    return step.notBefore()
        - state.mission().task(leg.task()).duration()
        - DRIVES_EARLY * drive
        - EARLY;
  }

  /**
   * On its way it keeps what its leg says. While it waits, it enters nothing that may be barred.
   */
  private List<String> barredFor(TrackedRobot robot, @Nullable Leg leg, boolean going) {
    return rulesAhead(robot).stream()
        .filter(
            rule ->
                rule.keepsOut()
                    && (leg == null
                        || state.agenda().rulesInForce().contains(rule.name())
                        || clearing.contains(rule.name())
                        || (going
                            ? leg.avoids().contains(rule.name())
                            : depth(rule.region(), robot.at()) <= INSIDE
                                && depth(rule.region(), startOf(robot)) <= INSIDE)))
        .map(Rule::region)
        .toList();
  }

  /** One that has only drifted in edges out as it goes on. */
  private boolean isWellInside(TrackedRobot robot, String region) {
    return Stream.of(
            robot.isInTraffic() ? order.body(robot.name()).place() : robot.at(), startOf(robot))
        .anyMatch(
            at ->
                depth(region, at) > INSIDE
                    && (depth(region, at) > tolerance
                        || floorOf(robot).keepingOutOf(List.of(region)).areaOf(at)
                            == Router.NOWHERE));
  }

  private double depth(String region, Point point) {
    return workspace.region(region).depth(point);
  }

  /** The stations that an idle robot can simply step off. */
  Predicate<Point> placesToLeave() {
    return place ->
        state.orders().count() > 0
            && state.stations().hold(place)
            && state.stations().areInTheOpen(place);
  }

  /** Where its next trip would begin. */
  Point startOf(TrackedRobot robot) {
    return robot.isInTraffic() ? order.body(robot.name()).grantEnd() : robot.at();
  }

  /** The robot must stand still. */
  boolean hasArrived(TrackedRobot robot, Leg leg) {
    if (!robot.isInTraffic()) {
      return robot.isAt(targetOf(robot, leg).accepts())
          || (leg.task() == null && robot.at().distanceTo(leg.goal()) <= tolerance);
    }
    Body body = order.body(robot.name());
    if (body.isUnderWay()
        || body.presence() != Body.Presence.PRESENT
        || order.elsewhere(robot.name()).isPresent()) {
      return false;
    }
    Point home = homes.get(robot.name());
    if (home != null && isLast(robot, leg)) {
      return Target.at(home).accepts().test(body.end());
    }
    return targetOf(robot, leg).accepts().test(body.end())
        && (leg.task() != null
            || body.end().distanceTo(leg.goal()) <= tolerance
            || order.legOf(robot.name()) == leg.id());
  }

  private static boolean isLast(TrackedRobot robot, Leg leg) {
    return leg.step() == Leg.ROUND_START && robot.legs().size() == 1;
  }

  /**
   * Any place that is as good as the leg's goal: outside the same rules' regions, and on the same
   * side of every door.
   */
  private Target targetOf(TrackedRobot robot, Leg leg) {
    Task task = leg.task() == null ? null : state.mission().task(leg.task());
    if (task == null && !robot.isInTraffic()) {
      return Target.at(leg.goal());
    }
    Shape region = task == null ? null : workspace.region(task.region());
    List<Rule> kept =
        rulesAhead(robot).stream()
            .filter(
                rule ->
                    (rule.keepsOut() || (task != null && rule.skill().equals(task.skill())))
                        && Itineraries.isOutside(workspace, rule, leg.goal()))
            .toList();
    Router floor = floorOf(robot);
    Router shut =
        floor.keepingOutOf(kept.stream().filter(Rule::keepsOut).map(Rule::region).toList());
    int area = kept.isEmpty() && !floor.hasOneWays() ? Router.NOWHERE : shut.areaOf(leg.goal());
    return new Target(
        leg.goal(),
        region,
        point ->
            point.equals(leg.goal())
                || ((region == null || (region.depth(point) >= -1e-9 && floor.allowsWorkAt(point)))
                    && kept.stream().allMatch(rule -> Itineraries.isOutside(workspace, rule, point))
                    && (area == Router.NOWHERE || shut.areaOf(point) == area)));
  }

  /** Those that bind the robot now, or at some step ahead. */
  private List<Rule> rulesAhead(TrackedRobot robot) {
    List<Rule> binding = state.rulebook().binding(robot.declared());
    if (binding.isEmpty()) {
      return binding;
    }
    Set<String> ahead = state.agenda().rulesAhead();
    return binding.stream()
        .filter(
            rule ->
                ahead.contains(rule.name())
                    || state.brokenRules().breaches().containsKey(rule.name()))
        .toList();
  }

  /** What is left of the robot's trip, from where it is. */
  private List<Point> wayAhead(TrackedRobot robot) {
    if (!robot.isInTraffic()) {
      return robot
          .move()
          .map(move -> Polylines.restFrom(robot.at(), move.route()))
          .orElse(List.of());
    }
    Body body = order.body(robot.name());
    return body.isUnderWay() ? body.wayAhead() : List.of();
  }

  /** Whether its trip leads into one of the regions, or into a closed area. */
  boolean crosses(TrackedRobot robot, List<String> regions) {
    if (regions.isEmpty() && state.closures().areas().isEmpty()) {
      return false;
    }
    Predicate<List<Point>> enters =
        way ->
            !way.isEmpty()
                && (state.closures().metBy(way, robot.declared().radius()).isPresent()
                    || regions.stream()
                        .anyMatch(
                            region ->
                                Polylines.deepest(way, workspace.region(region))
                                    > Math.max(0, depth(region, way.get(0))) + INSIDE));
    // The straight line from a robot that is a little off its route may cut a corner.
    return enters.test(wayAhead(robot))
        && (robot.isInTraffic() || robot.move().map(Order.Move::route).filter(enters).isPresent());
  }

  /** What a robot that cannot get through cannot do: its next task, or else a rule. */
  String subjectOf(TrackedRobot robot, Errand errand) {
    Stream<String> rules =
        rulesAhead(robot).stream()
            .filter(rule -> rule.keepsOut() && depth(rule.region(), robot.at()) > INSIDE)
            .map(Rule::name);
    Stream<String> tasks = robot.legs().stream().map(Leg::task).filter(Objects::nonNull);
    return (errand.leg() == Errand.LEAVE
            ? rules
            : errand.leg() == Errand.HOME ? Stream.<String>empty() : Stream.concat(tasks, rules))
        .findFirst()
        .orElse(Jammed.NOTHING);
  }

  Router floorOf(TrackedRobot robot) {
    return state.floors().of(robot.declared().radius());
  }
}
