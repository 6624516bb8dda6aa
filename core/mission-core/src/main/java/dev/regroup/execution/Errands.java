package dev.regroup.execution;

import static java.util.Objects.requireNonNull;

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
import dev.regroup.traffic.Intent;
import dev.regroup.traffic.PassageOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns the leg that a robot in traffic is on into what it wants of the floor. The leg's route is
 * only a forecast, but it has been checked against the rules: the robot may enter the region of a
 * rule that lies ahead only where that route does, and ends on the same side of every door.
 */
final class Errands {
  static final long NONE = Order.Move.STEP_ASIDE;
  static final long LEAVE = -1;
  static final long HOME = -2;

  /** Stands for a step where a robot has none to go to. */
  static final int NO_STEP = -2;

  private static final double SAME_PLACE = 1e-6;
  private static final double INSIDE = 1e-3;

  /** Added to the rank of a step that has to wait for others. */
  private static final int LATER = 1 << 30;

  /**
   * What one robot is after.
   *
   * @param leg its id, or one of the constants
   * @param barred the regions that it may not enter
   */
  record Errand(long leg, int step, @Nullable Target target, List<String> barred) {
    boolean accepts(Point end) {
      return target == null || target.accepts().test(end);
    }

    /** Whether it would rather be near its aim, though other places will do. */
    boolean isApproach() {
      return leg > NONE && target != null && target.region() == null;
    }
  }

  private final MissionState state;
  private final Workspace workspace;
  private final PassageOrder order;
  private final Function<String, TrackedRobot> robots;

  /** Where the robots stood when the first round of this revision began. */
  final Map<String, Point> homes = new LinkedHashMap<>();

  Errands(MissionState state, PassageOrder order, Function<String, TrackedRobot> robots) {
    this.state = state;
    this.order = order;
    this.robots = robots;
    workspace = state.mission().workspace();
  }

  Errand of(TrackedRobot robot) {
    if (!robot.has(Robot.MOVE)) {
      return new Errand(NONE, NO_STEP, null, List.of());
    }
    Leg leg = robot.currentLeg();
    boolean going = leg != null && !state.agenda().anyDue(leg.after());
    List<Point> allowed = leg == null ? List.of() : going ? leg.route() : leg.route().subList(0, 1);
    Body body = order.body(robot.name());
    Map<Boolean, List<String>> inside =
        rulesAhead(robot).stream()
            .filter(
                rule ->
                    rule.keepsOut()
                        && (state.agenda().rulesInForce().contains(rule.name())
                            || !enters(allowed, rule.region())))
            .map(Rule::region)
            .collect(
                Collectors.partitioningBy(
                    region ->
                        enters(List.of(body.place()), region)
                            || enters(List.of(body.grantEnd()), region)));
    List<String> barred = requireNonNull(inside.get(false));
    List<String> toLeave = requireNonNull(inside.get(true));
    Point home = homes.get(robot.name());
    if (home != null && (leg == null ? state.agenda().nothingDue() : going && isLast(robot, leg))) {
      return new Errand(HOME, Leg.ROUND_START, at(home), barred);
    } else if (leg != null && going) {
      return new Errand(leg.id(), leg.step(), targetOf(robot, leg), barred);
    } else if (toLeave.isEmpty()) {
      return new Errand(NONE, NO_STEP, null, barred);
    }
    Point out =
        routerOf(robot)
            .keepingOutOf(barred)
            .routeOutOf(body.grantEnd(), toLeave)
            .map(route -> route.get(route.size() - 1))
            .orElse(body.grantEnd());
    return new Errand(
        LEAVE,
        NO_STEP,
        new Target(
            out,
            null,
            point -> toLeave.stream().noneMatch(region -> enters(List.of(point), region))),
        barred);
  }

  boolean hasArrived(TrackedRobot robot, Leg leg) {
    Body body = order.body(robot.name());
    if (body.isUnderWay()
        || body.presence() != Body.Presence.PRESENT
        || order.elsewhere(robot.name()).isPresent()) {
      return false;
    }
    Point home = homes.get(robot.name());
    if (home != null && isLast(robot, leg)) {
      return at(home).accepts().test(body.end());
    }
    return targetOf(robot, leg).accepts().test(body.end())
        && (leg.task() != null || leg.route().size() == 1 || order.legOf(robot.name()) == leg.id());
  }

  private static boolean isLast(TrackedRobot robot, Leg leg) {
    return leg.step() == Leg.ROUND_START && robot.legs().size() == 1;
  }

  private static Target at(Point home) {
    return new Target(home, null, point -> point.distanceTo(home) <= SAME_PLACE);
  }

  private Target targetOf(TrackedRobot robot, Leg leg) {
    Task task = leg.task() == null ? null : state.mission().task(leg.task());
    Shape region = task == null ? null : workspace.region(task.region());
    List<Rule> kept =
        rulesAhead(robot).stream()
            .filter(rule -> rule.keepsOut() || (task != null && rule.skill().equals(task.skill())))
            .filter(rule -> Itineraries.isOutside(workspace, rule, leg.goal()))
            .toList();
    Router floor = routerOf(robot);
    Router shut =
        floor.keepingOutOf(kept.stream().filter(Rule::keepsOut).map(Rule::region).toList());
    int area = kept.isEmpty() && !floor.hasOneWays() ? Router.NOWHERE : shut.areaOf(leg.goal());
    return new Target(
        leg.goal(),
        region,
        point ->
            (region == null || (region.depth(point) >= -1e-9 && floor.allowsWorkAt(point)))
                && kept.stream().allMatch(rule -> Itineraries.isOutside(workspace, rule, point))
                && (area == Router.NOWHERE || shut.areaOf(point) == area));
  }

  /** Those that bind the robot now, or at some step ahead. */
  private List<Rule> rulesAhead(TrackedRobot robot) {
    List<Rule> binding = state.rulebook().binding(robot.declared());
    if (binding.isEmpty()) {
      return binding;
    }
    Set<String> ahead = new HashSet<>(state.agenda().rulesInForce());
    ahead.addAll(state.brokenRules().breaches().keySet());
    state.agenda().index().changingRules().forEach(step -> ahead.addAll(imposedBy(step)));
    return binding.stream().filter(rule -> ahead.contains(rule.name())).toList();
  }

  private static List<String> imposedBy(Step step) {
    return Stream.concat(step.rules().atInstant().stream(), step.rules().imposed().stream())
        .toList();
  }

  /** Whether a robot's trip still leads through a region that the step would bar to it. */
  boolean isCrossed(Step step) {
    return imposedBy(step).stream()
        .map(state.mission()::rule)
        .anyMatch(
            rule ->
                order.bodies().stream()
                    .anyMatch(
                        body ->
                            body.isUnderWay()
                                && rule.bars(robots.apply(body.name()).declared())
                                && crosses(body, List.of(rule.region()))));
  }

  /** Whether its trip leads through one of the regions, or into a closed area. */
  boolean crosses(Body body, List<String> regions) {
    if ((regions.isEmpty() && state.closures().areas().isEmpty()) || !body.isUnderWay()) {
      return false;
    }
    List<Point> route = new ArrayList<>(List.of(body.place()));
    Stream.concat(body.grantedPieces().stream(), body.plannedPieces().stream())
        .forEach(piece -> Polylines.extend(route, piece.to()));
    return regions.stream().anyMatch(region -> enters(route, region))
        || state.closures().metBy(route, body.radius()).isPresent();
  }

  private boolean enters(List<Point> route, String region) {
    Shape shape = workspace.region(region);
    return IntStream.range(0, route.size())
        .anyMatch(i -> shape.deepest(route.get(Math.max(0, i - 1)), route.get(i)) > INSIDE);
  }

  /** Each call must see the same plan and progress. */
  Function<Body, Intent> intents() {
    Map<Integer, Boolean> next = new HashMap<>();
    return body -> {
      TrackedRobot robot = robots.apply(body.name());
      Errand errand = of(robot);
      boolean isNext = next.computeIfAbsent(errand.step(), this::isNext);
      Step step = state.agenda().find(errand.step());
      boolean fixed =
          !robot.has(Robot.MOVE)
              || robot.work() != null
              || body.presence() != Body.Presence.PRESENT;
      boolean alone = isNext && step != null && step.assigned().size() == 1 && !errand.isApproach();
      return new Intent(
          routerOf(robot).keepingOutOf(errand.barred()),
          robot.declared().speed(),
          errand.target(),
          errand.target() == null
              ? Integer.MAX_VALUE
              : errand.step() + (isNext ? 0 : errand.step() < 0 ? LATER + LATER / 2 : LATER),
          fixed ? Intent.Mobility.NONE : alone ? Intent.Mobility.UNTIL_THERE : Intent.Mobility.FREE,
          metresFor(robot, body));
    };
  }

  /** What its battery has left after its grant, less what the legs after this one need. */
  private double metresFor(TrackedRobot robot, Body body) {
    double left = state.batteries().metresLeft(state.fleet().get(robot.name()));
    if (Double.isInfinite(left)) {
      return left;
    }
    Leg leg = robot.currentLeg();
    double own = leg == null ? 0 : Point.lengthOf(Polylines.restFrom(robot.at(), leg.route()));
    double granted =
        body.grantedPieces().stream()
            .mapToDouble(piece -> piece.from().distanceTo(piece.to()))
            .sum();
    return Math.max(own + INSIDE, left + own - BatteryMonitor.metresToNextStay(robot)) - granted;
  }

  /** Whether the step waits for nothing but its robots' travel. */
  boolean isNext(int id) {
    Step step = state.agenda().find(id);
    if (step == null) {
      return id == NO_STEP || state.agenda().nothingDue();
    }
    return !state.agenda().anyDue(step.after())
        && step.assigned().values().stream()
            .map(name -> robots.apply(name).currentLeg())
            .allMatch(leg -> leg != null && leg.step() == id);
  }

  private Router routerOf(TrackedRobot robot) {
    return state.router(robot.declared().radius());
  }
}
