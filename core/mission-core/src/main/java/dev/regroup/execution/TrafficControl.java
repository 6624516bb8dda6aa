package dev.regroup.execution;

import dev.regroup.event.Leg;
import dev.regroup.event.Step;
import dev.regroup.event.TrafficPlanned;
import dev.regroup.event.Trip;
import dev.regroup.execution.Errands.Errand;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Robot;
import dev.regroup.state.MissionState;
import dev.regroup.traffic.Body;
import dev.regroup.traffic.PassageOrder;
import dev.regroup.verification.TrafficCheck;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Gets trips planned for the robots in traffic as they need them. That is done here and not by the
 * replanner, since only execution knows what has been granted at this very moment.
 *
 * <p>A robot that cannot have its target is tried again after each step. Once nothing moves any
 * more, one step's robots get the floor to themselves, and if no step's can use it, the mission is
 * blocked.
 */
final class TrafficControl {
  /**
   * In free space, a larger fleet sets out in batches, so that the first need not wait for the
   * last.
   */
  private static final int BATCH = 1000;

  private static final double SECONDS_BETWEEN_BATCHES = 0.25;

  record Saved(
      PassageOrder.Saved order, Map<String, Point> homes, boolean retry, int lastResorts) {}

  final PassageOrder order;
  final GrantControl grants;
  private final MissionState state;
  private final double tolerance;
  private final Function<String, TrackedRobot> robots;
  private final Worklist<String> robotsToSteer;
  private final Worklist<Integer> stepsToCheck;
  private final Errands errands;
  private final Set<String> requests = new LinkedHashSet<>();

  /** Those whose trips do not end at their targets. */
  private final Set<String> unserved = new LinkedHashSet<>();

  /** Those whose grants a robot was found in that had left its own. */
  private final Set<String> intruded = new HashSet<>();

  private @Nullable TrafficCheck check;
  private boolean retry;
  private int lastResorts;
  private double nextBatch;

  TrafficControl(
      MissionState state,
      double tolerance,
      Function<String, TrackedRobot> robots,
      Worklist<String> robotsToSteer,
      Worklist<Integer> stepsToCheck) {
    this.state = state;
    this.tolerance = tolerance;
    this.robots = robots;
    this.robotsToSteer = robotsToSteer;
    this.stepsToCheck = stepsToCheck;
    order = new PassageOrder(state.mission(), tolerance);
    grants = new GrantControl(state, order);
    errands = new Errands(state, order, robots);
  }

  boolean hasArrived(TrackedRobot robot, Leg leg) {
    return errands.hasArrived(robot, leg);
  }

  boolean isCrossed(Step step) {
    return !step.rules().isEmpty() && errands.isCrossed(step);
  }

  boolean isReadyForRound() {
    return order.bodies().stream()
        .allMatch(
            body ->
                !body.isUnderWay() && errands.of(robots.apply(body.name())).accepts(body.end()));
  }

  double nextAlarm() {
    return requests.isEmpty() || state.robotsMustHold()
        ? grants.nextAlarm()
        : Math.min(nextBatch, grants.nextAlarm());
  }

  /** Whether a robot on its way may stay on its trip. */
  boolean mayGoOn(TrackedRobot robot) {
    return !state.robotsMustHold() && !isOutOfDate(order.body(robot.name()), errands.of(robot));
  }

  private boolean isOutOfDate(Body body, Errand errand) {
    long planned = order.legOf(body.name());
    return intruded.contains(body.name())
        || (planned != errand.leg()
            && (errand.target() == null
                ? planned > Errands.NONE && body.isUnderWay()
                : !errand.accepts(body.end())))
        || errands.crosses(body, errand.barred());
  }

  /** Notes what a robot needs. The caller has dealt with its command. */
  void review(TrackedRobot robot) {
    Body body = order.body(robot.name());
    Errand errand = errands.of(robot);
    if (startFor(robot, errand).isPresent()) {
      requests.add(robot.name());
    }
    if (errand.accepts(body.end())) {
      unserved.remove(robot.name());
    } else {
      unserved.add(robot.name());
    }
    grants.mark(robot.name());
    if (!body.isUnderWay()) {
      stepsToCheck.mark(Leg.ROUND_START);
    }
    if (!state.rulebook().binding(robot.declared()).isEmpty()) {
      state.agenda().index().changingRules().forEach(step -> stepsToCheck.mark(step.id()));
    }
  }

  /** How its next trip begins, if it needs one now. */
  private Optional<Trip.Start> startFor(TrackedRobot robot, Errand errand) {
    Body body = order.body(robot.name());
    boolean present = body.presence() == Body.Presence.PRESENT;
    boolean approaches = errand.isApproach() && errand.leg() != order.legOf(robot.name());
    if (state.fleet().isCarriedOff(robot.name())) {
      return Optional.of(Trip.Start.ABSENT)
          .filter(unused -> body.presence() != Body.Presence.ABSENT);
    } else if (robot.standsStill()) {
      boolean stale =
          robot.has(Robot.MOVE) ? approaches || isOutOfDate(body, errand) : body.isUnderWay();
      return Optional.of(Trip.Start.FROM_REST)
          .filter(unused -> stale || !present || order.elsewhere(robot.name()).isPresent());
    } else if (!robot.has(Robot.MOVE)) {
      return Optional.of(Trip.Start.STRANDED).filter(unused -> present);
    }
    return Optional.of(Trip.Start.ONWARD)
        .filter(unused -> approaches && present && order.isMoving(robot.name()));
  }

  /** Call when robots and steps have nothing more to ask. */
  void advance(Outbox outbox) {
    if (!state.robotsMustHold() && nextBatch <= outbox.now() && (!requests.isEmpty() || retry)) {
      plan(outbox);
    }
    if (!outbox.events().isEmpty()) {
      return;
    }
    for (String name = grants.take(outbox.now()); name != null; name = grants.take(outbox.now())) {
      grant(robots.apply(name), outbox);
    }
    if (outbox.events().isEmpty() && isAtStandstill()) {
      resolveStandstill(outbox);
    }
  }

  private void plan(Outbox outbox) {
    TripWriter writer = new TripWriter(order, errands.intents(), outbox.now());
    List<String> batch =
        requests.stream()
            .limit(state.mission().workspace().lanes() == null ? BATCH : Long.MAX_VALUE)
            .toList();
    Set<Body> bodies = new LinkedHashSet<>();
    for (String name : batch) {
      requests.remove(name);
      TrackedRobot robot = robots.apply(name);
      startFor(robot, errands.of(robot))
          .ifPresent(
              start -> {
                writer.begin(order.body(name), start);
                bodies.add(order.body(name));
              });
      grants.mark(name);
    }
    bodies.removeIf(body -> body.presence() == Body.Presence.ABSENT);
    if (retry) {
      unserved.stream()
          .filter(name -> !requests.contains(name))
          .map(order::body)
          .filter(body -> !bodies.contains(body) && writer.planner.hasWay(body))
          .forEach(bodies::add);
    }
    retry = false;
    nextBatch = requests.isEmpty() ? 0 : outbox.now() + SECONDS_BETWEEN_BATCHES;
    writer.planner.plan(bodies);
    publish(writer, outbox);
  }

  private void publish(TripWriter writer, Outbox outbox) {
    List<Body> edited = List.copyOf(writer.edited());
    if (edited.isEmpty()) {
      return;
    } else if (check == null) {
      check = new TrafficCheck(state, order);
    }
    TrafficPlanned planned =
        writer.finish(
            outbox.now(), tolerance, check, body -> errands.of(robots.apply(body.name())).leg());
    edited.forEach(grants::replanned);
    if (!planned.trips().isEmpty()) {
      outbox.report(planned);
    }
  }

  private void grant(TrackedRobot robot, Outbox outbox) {
    String name = robot.name();
    Body body = order.body(name);
    boolean free = order.isMoving(name) || (robot.command() == null && robot.standsStill());
    Failures failures = robot.failures();
    if (state.robotsMustHold()
        || !free
        || requests.contains(name)
        || !robot.has(Robot.MOVE)
        || failures.exhausted()
        || failures.retryAt() > outbox.now()) {
      return;
    }
    if (body.isUnderWay()) {
      grants.grant(body, () -> Math.max(Errands.NONE, errands.of(robot).leg()), outbox);
    } else if (unserved.contains(name)) {
      grants.stands(
          name,
          () ->
              new TripWriter(order, errands.intents(), outbox.now())
                  .planner.inTheWayOf(body).stream().findFirst(),
          outbox);
    } else {
      grants.rests(name, outbox);
    }
  }

  /** Whether nothing will change unless traffic does something. */
  private boolean isAtStandstill() {
    return !unserved.isEmpty()
        && requests.isEmpty()
        && !state.robotsMustHold()
        && state.blockedBecause() == null
        && !state.awaitsBetterPlan()
        && !state.awaitsRevision()
        && Double.isInfinite(Math.min(stepsToCheck.nextAlarm(), robotsToSteer.nextAlarm()))
        && order.bodies().stream().noneMatch(Body::isUnderWay)
        && state.fleet().robots().stream()
            .allMatch(
                member -> {
                  TrackedRobot robot = robots.apply(member.name());
                  return robot.planKnowsItsHealth()
                      && robot.has(Robot.MOVE) == member.mobile()
                      && (robot.command() == null || (!member.mobile() && robot.work() == null));
                });
  }

  private void resolveStandstill(Outbox outbox) {
    Map<Integer, Set<Body>> bySteps = new TreeMap<>();
    for (Body body : order.bodies()) {
      Errand errand = errands.of(robots.apply(body.name()));
      if (errand.target() != null && errands.isNext(errand.step())) {
        bySteps.computeIfAbsent(errand.step(), unused -> new LinkedHashSet<>()).add(body);
      }
    }
    Set<Body> leaving = bySteps.getOrDefault(Errands.NO_STEP, Set.of());
    TripWriter writer = new TripWriter(order, errands.intents(), outbox.now());
    // Two steps could take the floor from each other for ever.
    boolean hopeful = lastResorts++ <= 2 * order.bodies().size();
    for (Set<Body> ofStep : bySteps.values()) {
      Set<Body> withLeaving = new LinkedHashSet<>(ofStep);
      boolean more = withLeaving.addAll(leaving);
      if (hopeful
          && ((more && writer.planner.planAtAllCosts(withLeaving))
              || writer.planner.planAtAllCosts(ofStep))) {
        publish(writer, outbox);
        return;
      }
    }
    List<TrackedRobot> stuck =
        unserved.stream()
            .sorted()
            .map(robots)
            .sorted(Comparator.comparing(robot -> !errands.isNext(errands.of(robot).step())))
            .toList();
    outbox.report(
        new TrafficPlanned(
            outbox.now(), tolerance, List.of(), JamReport.of(stuck, order, writer.planner)));
  }

  void apply(TrafficPlanned planned) {
    order.apply(planned);
    for (Trip trip : planned.trips()) {
      Body body = order.body(trip.robot());
      grants.replanned(body);
      robotsToSteer.mark(trip.robot());
      if (trip.start() == Trip.Start.FROM_REST) {
        // It no longer holds what it held, which others may have been waiting for.
        retry |= intruded.remove(trip.robot()) || !robots.apply(trip.robot()).has(Robot.MOVE);
        grants.overlapping(body).stream()
            .filter(Body::isUnderWay)
            .map(Body::name)
            .filter(intruded::add)
            .forEach(robotsToSteer::mark);
      }
    }
  }

  /** The robot has reported, or someone has for it. */
  void heardOf(String robot) {
    if (order.has(robot)) {
      grants.progressed(order.body(robot));
      if (order.elsewhere(robot).isPresent()) {
        robotsToSteer.mark(robot);
      }
    }
  }

  /** A step, a round or a revision may have freed a target. */
  void progressed() {
    retry = !order.bodies().isEmpty();
    lastResorts = 0;
  }

  void planChanged() {
    errands.homes.clear();
    progressed();
    order.bodies().stream()
        .map(Body::name)
        .filter(
            name ->
                unserved.contains(name)
                    || !state.rulebook().binding(robots.apply(name).declared()).isEmpty()
                    || order.legOf(name) == Errands.HOME)
        .forEach(robotsToSteer::mark);
  }

  void stepFinished() {
    progressed();
    if (!errands.homes.isEmpty() && state.agenda().nothingDue()) {
      order.bodies().forEach(body -> robotsToSteer.mark(body.name()));
    }
  }

  void roundStarted() {
    progressed();
    order.bodies().forEach(body -> errands.homes.putIfAbsent(body.name(), body.end()));
  }

  Saved save() {
    return new Saved(order.save(), errands.homes, retry, lastResorts);
  }

  /** All else follows from a look at each robot. */
  void load(Saved saved) {
    order.load(saved.order());
    errands.homes.putAll(saved.homes());
    retry = saved.retry();
    lastResorts = saved.lastResorts();
    for (Body body : order.bodies()) {
      robotsToSteer.mark(body.name());
      if (body.isUnderWay() && !grants.overlapping(body).isEmpty()) {
        intruded.add(body.name());
      }
    }
  }
}
