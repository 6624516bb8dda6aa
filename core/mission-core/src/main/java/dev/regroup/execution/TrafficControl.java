package dev.regroup.execution;

import dev.regroup.event.Leg;
import dev.regroup.event.TrafficPlanned;
import dev.regroup.event.Trip;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Robot;
import dev.regroup.state.MissionState;
import dev.regroup.traffic.Body;
import dev.regroup.traffic.Intent;
import dev.regroup.traffic.PassageOrder;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/**
 * Gets trips planned for the robots in traffic as they need them. That is done here and not by the
 * replanner, since only execution knows what has been granted at this very moment. A robot that
 * cannot have its target is tried again after each step, and is otherwise left to {@link
 * JamControl}.
 */
final class TrafficControl {
  /**
   * In free space, a larger fleet sets out in batches, so that the first need not wait for the
   * last.
   */
  private static final int BATCH = 1000;

  private static final double SECONDS_BETWEEN_BATCHES = 0.25;

  /** So many plans with no step between them show steps that take the floor from each other. */
  private static final int PLANS_PER_ROBOT = 20;

  /** Robots are not at a standstill if something falls due within so many seconds. */
  private static final double SOON = 5;

  record Saved(
      PassageOrder.Saved order, Map<String, Point> homes, boolean retry, int plansSinceProgress) {}

  final PassageOrder order;
  final GrantControl grants;
  final Errands errands;
  private final MissionState state;

  private final Function<String, TrackedRobot> robots;
  private final Worklist<String> robotsToSteer;
  private final Worklist<Integer> stepsToCheck;
  private final Intents intents;
  private final TripWriter writer;
  private final JamControl jams;
  private final Set<String> requests = new LinkedHashSet<>();

  /** Those whose trips do not end at their targets. */
  private final Set<String> unserved = new LinkedHashSet<>();

  /** Those whose grants a robot was found in that had left its own. */
  private final Set<String> intruded = new HashSet<>();

  private boolean retry;
  private int plansSinceProgress;
  private double healthChangedAt = Double.NEGATIVE_INFINITY;
  private double nextBatch;

  TrafficControl(
      MissionState state,
      double tolerance,
      Function<String, TrackedRobot> robots,
      Worklist<String> robotsToSteer,
      Worklist<Integer> stepsToCheck,
      BatteryMonitor batteries,
      BooleanSupplier urgent) {
    this.state = state;
    this.robots = robots;
    this.robotsToSteer = robotsToSteer;
    this.stepsToCheck = stepsToCheck;
    order = new PassageOrder(state.mission(), tolerance);
    grants = new GrantControl(state, order);
    errands = new Errands(state, order, tolerance);
    intents = new Intents(state, errands, batteries.reserves, robots);
    writer = new TripWriter(state, order, errands, intents, grants, robots, urgent, tolerance);
    jams = new JamControl(state, order, errands, intents, writer, batteries, robots, tolerance);
  }

  boolean isReadyForRound() {
    return order.bodies().stream()
        .allMatch(
            body ->
                !body.isUnderWay() && errands.of(robots.apply(body.name())).accepts(body.end()));
  }

  double nextAlarm() {
    double own =
        state.robotsMustHold()
            ? Double.POSITIVE_INFINITY
            : !requests.isEmpty()
                ? nextBatch
                : mayLookForJams() ? jams.nextAlarm() : Double.POSITIVE_INFINITY;
    return Math.min(own, grants.nextAlarm());
  }

  /** Whether plans keep off its whole grant, though it has now said where in that it stands. */
  boolean freesGround(TrackedRobot robot) {
    return robot.isInTraffic()
        && order.body(robot.name()).presence() == Body.Presence.STRANDED
        && robot.standsStill()
        && state.jams().holdGroundFor(robot.name());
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
                ? planned > Errand.NONE && body.isUnderWay()
                : !errand.accepts(body.end())))
        || errands.crosses(robots.apply(body.name()), errand.barred());
  }

  /** Notes what a robot needs. The caller has dealt with its command. */
  void review(TrackedRobot robot) {
    healthChangedAt = Math.max(healthChangedAt, robot.healthChangedAt());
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
          .filter(
              unused ->
                  stale
                      || hasOverstayed(robot, body)
                      || !present
                      || order.elsewhere(robot.name()).isPresent());
    } else if (!robot.has(Robot.MOVE)) {
      return Optional.of(Trip.Start.STRANDED).filter(unused -> present);
    }
    return Optional.of(Trip.Start.ONWARD)
        .filter(unused -> approaches && present && order.isMoving(robot.name()));
  }

  /** Others may be planned through its place, so it must go on or be parked. */
  private static boolean hasOverstayed(TrackedRobot robot, Body body) {
    return !body.parks()
        && (!robot.has(Robot.MOVE) || (!body.isUnderWay() && robot.work() == null));
  }

  /** Call when robots and steps have nothing more to ask. */
  void advance(Outbox outbox) {
    if (!state.robotsMustHold()
        && nextBatch <= outbox.now()
        && (!requests.isEmpty() || (retry && !unserved.isEmpty()))) {
      plan(outbox);
    }
    if (!outbox.events().isEmpty()) {
      return;
    }
    grantAll(outbox);
    if (!outbox.events().isEmpty() || !mayLookForJams()) {
      return;
    }
    boolean hopeful = plansSinceProgress <= PLANS_PER_ROBOT * order.bodies().size();
    double alarm = Math.min(stepsToCheck.nextAlarm(), robotsToSteer.nextAlarm());
    if (alarm > outbox.now() + SOON && isAtStandstill()) {
      jams.resolveStandstill(unserved, hopeful, Double.isInfinite(alarm), outbox);
    }
    jams.lookAtThoseWaiting(hopeful, outbox);
    if (outbox.events().isEmpty()) {
      grantAll(outbox);
    }
  }

  private void grantAll(Outbox outbox) {
    for (String name = grants.take(outbox.now()); name != null; name = grants.take(outbox.now())) {
      grant(robots.apply(name), outbox);
    }
  }

  /** A robot whose trip fails its check holds where it is, and the others are planned round it. */
  private void plan(Outbox outbox) {
    List<String> batch =
        requests.stream()
            .limit(state.mission().workspace().lanes() == null ? BATCH : Long.MAX_VALUE)
            .toList();
    Set<Body> holding = new HashSet<>();
    Optional<TripWriter.Outcome> outcome;
    do {
      Function<Body, Intent> wanted = intents.with(Intents.Thrift.SPARE);
      outcome =
          writer.attempt(
              body ->
                  holding.contains(body)
                      ? wanted.apply(body).with(Intent.Mobility.NONE)
                      : wanted.apply(body),
              outbox.now(),
              attempt -> plan(batch, attempt, holding, outbox.now()));
    } while (outcome.orElse(null) instanceof TripWriter.Flawed flawed
        && holding.add(flawed.body()));
    if (outcome.orElse(null) instanceof TripWriter.Sound sound) {
      batch.forEach(requests::remove);
      batch.forEach(grants::mark);
      nextBatch = requests.isEmpty() ? 0 : outbox.now() + SECONDS_BETWEEN_BATCHES;
      if (!sound.planned().trips().isEmpty() || (retry && !unserved.isEmpty())) {
        outbox.report(sound.planned());
      }
    }
  }

  private TripWriter.Outcome plan(
      List<String> batch, TripWriter.Attempt attempt, Set<Body> holding, double now) {
    Set<Body> bodies = new LinkedHashSet<>();
    for (String name : batch) {
      TrackedRobot robot = robots.apply(name);
      startFor(robot, errands.of(robot))
          .ifPresent(
              start -> {
                attempt.begin(order.body(name), start);
                bodies.add(order.body(name));
              });
    }
    bodies.removeIf(body -> body.presence() == Body.Presence.ABSENT);
    if (retry) {
      Set<String> asked = new HashSet<>(batch);
      unserved.stream()
          .filter(name -> asked.contains(name) || !requests.contains(name))
          .map(order::body)
          .filter(body -> !bodies.contains(body) && attempt.planner.hasWay(body))
          .forEach(bodies::add);
    }
    attempt.planner.plan(bodies);
    TripWriter.Outcome outcome = attempt.finish(now);
    return outcome instanceof TripWriter.Flawed flawed && holding.contains(flawed.body())
        ? attempt.parkAll(now, flawed.cause())
        : outcome;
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
    if (body.isUnderWay() || !unserved.contains(name)) {
      jams.goesOn(name);
    }
    if (body.isUnderWay()) {
      grants.grant(body, () -> Math.max(Errand.NONE, errands.of(robot).leg()), outbox);
    } else if (unserved.contains(name)) {
      jams.stands(name, outbox.now());
      grants.stands(name, () -> jams.inTheWayOf(body, outbox).stream().findFirst(), outbox);
    } else {
      grants.rests(name, outbox);
    }
  }

  /**
   * Whether robots are short of their targets, and no revision is on its way that could change
   * that.
   */
  private boolean mayLookForJams() {
    return !unserved.isEmpty()
        && requests.isEmpty()
        && !state.robotsMustHold()
        && state.blockedBecause() == null
        && !state.awaitsBetterPlan()
        && !state.awaitsRevision()
        && healthChangedAt <= state.decidedAt();
  }

  /** Whether nothing will change unless traffic does something. */
  private boolean isAtStandstill() {
    return order.bodies().stream().noneMatch(Body::isUnderWay)
        && state.fleet().robots().stream()
            .allMatch(
                member -> {
                  TrackedRobot robot = robots.apply(member.name());
                  return robot.has(Robot.MOVE) == member.mobile()
                      && (robot.command() == null || (!member.mobile() && robot.work() == null));
                });
  }

  void apply(TrafficPlanned planned) {
    order.apply(planned);
    retry = false;
    plansSinceProgress++;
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
    plansSinceProgress = 0;
    errands.clearing.clear();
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
                    || order.legOf(name) == Errand.HOME)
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
    return new Saved(order.save(), errands.homes, retry, plansSinceProgress);
  }

  /** All else follows from a look at each robot. */
  void load(Saved saved) {
    order.load(saved.order());
    errands.homes.putAll(saved.homes());
    retry = saved.retry();
    plansSinceProgress = saved.plansSinceProgress();
    for (Body body : order.bodies()) {
      if (body.isUnderWay() && !grants.overlapping(body).isEmpty()) {
        intruded.add(body.name());
      }
    }
  }
}
