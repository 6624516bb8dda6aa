package dev.regroup.execution;

import dev.regroup.event.Jammed;
import dev.regroup.event.Leg;
import dev.regroup.geometry.Circle;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Robot;
import dev.regroup.state.MissionState;
import dev.regroup.text.PlainText;
import dev.regroup.traffic.Body;
import dev.regroup.traffic.Intent;
import dev.regroup.traffic.PassageOrder;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Sees to the robots that get no trip to their targets. One step's robots get the floor to
 * themselves. If only a battery stands in the way of that, its robot is sent to charge. A robot
 * that still finds no way is jammed, and the reallocator answers.
 *
 * <p>It looks once nothing moves any more, and at a robot that has long stood behind parked ones.
 */
final class JamControl {
  private static final double PATIENCE = 30;
  private static final int MOST_NAMED = 4;

  /** A battery that is fuller than this gains nothing by a stay. */
  private static final double FULL = 0.98;

  private final MissionState state;
  private final PassageOrder order;
  private final Errands errands;
  private final Intents intents;
  private final TripWriter writer;
  private final BatteryMonitor batteries;
  private final Function<String, TrackedRobot> robots;
  private final double tolerance;
  private final Worklist<String> toLookAt;
  private final Map<String, Double> dueAt = new HashMap<>();

  JamControl(
      MissionState state,
      PassageOrder order,
      Errands errands,
      Intents intents,
      TripWriter writer,
      BatteryMonitor batteries,
      Function<String, TrackedRobot> robots,
      double tolerance) {
    this.state = state;
    this.order = order;
    toLookAt = Worklist.ofRobots(state);
    this.errands = errands;
    this.intents = intents;
    this.writer = writer;
    this.batteries = batteries;
    this.robots = robots;
    this.tolerance = tolerance;
  }

  /** The robot stands short of its target. */
  void stands(String robot, double now) {
    if (dueAt.putIfAbsent(robot, now + PATIENCE) == null) {
      toLookAt.markAt(now + PATIENCE, robot);
    }
  }

  void goesOn(String robot) {
    dueAt.remove(robot);
  }

  double nextAlarm() {
    return toLookAt.nextAlarm();
  }

  /**
   * While others move, a robot that waits for one of them, or for work to end, is only in a queue.
   */
  void lookAtThoseWaiting(boolean hopeful, Outbox outbox) {
    while (outbox.events().isEmpty()) {
      String name = toLookAt.take(outbox.now());
      if (name == null) {
        return;
      } else if (dueAt.getOrDefault(name, Double.POSITIVE_INFINITY) > outbox.now()) {
        continue;
      }
      goesOn(name);
      stands(name, outbox.now());
      Body body = order.body(name);
      int step = errands.of(robots.apply(name)).step();
      if (!body.isUnderWay()
          && intents.isNext(step)
          && isUnserved(body)
          && inTheWayOf(body, outbox).stream()
              .noneMatch(
                  other -> other.isUnderWay() || robots.apply(other.name()).work() != null)) {
        Set<Body> ofStep = nextSteps().getOrDefault(step, Set.of());
        if (ofStep.stream().noneMatch(Body::isUnderWay)
            && !(hopeful && clear(List.of(ofStep), outbox))
            && !clearsOnceWorkEnds(ofStep, outbox)) {
          report(body, outbox);
        }
      }
    }
  }

  /**
   * Nothing moves.
   *
   * @param hopeful false once steps seem to take the floor from each other for ever
   * @param lasting whether no step waits for its time either
   */
  void resolveStandstill(
      Collection<String> unserved, boolean hopeful, boolean lasting, Outbox outbox) {
    Map<Integer, Set<Body>> steps = nextSteps();
    Set<Body> leaving = steps.getOrDefault(Errand.NO_STEP, Set.of());
    List<Set<Body>> tries = new ArrayList<>();
    for (Set<Body> ofStep : steps.values()) {
      Set<Body> withLeaving = new LinkedHashSet<>(ofStep);
      if (withLeaving.addAll(leaving)) {
        tries.add(withLeaving);
      }
      tries.add(ofStep);
    }
    tries.removeIf(group -> group.stream().noneMatch(this::isUnserved));
    if (hopeful && clear(tries, outbox)) {
      return;
    }
    List<Body> stuck =
        steps.values().stream()
            .flatMap(ofStep -> ofStep.stream().filter(this::isUnserved).limit(1))
            .toList();
    (stuck.isEmpty() && lasting
            ? unserved.stream().sorted().limit(1).map(order::body)
            : stuck.stream().limit(hopeful ? Long.MAX_VALUE : 1))
        .forEach(body -> report(body, outbox));
  }

  /** The robots on their way to each step that waits for nothing else. */
  private Map<Integer, Set<Body>> nextSteps() {
    Map<Integer, Set<Body>> bySteps = new TreeMap<>();
    for (Body body : order.bodies()) {
      Errand errand = errands.of(robots.apply(body.name()));
      if (errand.target() != null && intents.isNext(errand.step())) {
        bySteps.computeIfAbsent(errand.step(), unused -> new LinkedHashSet<>()).add(body);
      }
    }
    return bySteps;
  }

  private boolean isUnserved(Body body) {
    return !errands.of(robots.apply(body.name())).accepts(body.end());
  }

  /** Says whether it has done something for one of the groups, or was cut short. */
  private boolean clear(List<Set<Body>> groups, Outbox outbox) {
    return groups.stream().anyMatch(group -> bringThrough(group, Intents.Thrift.SPARE, outbox))
        || (state.fleet().anyBattery()
            && (groups.stream().anyMatch(group -> sendToCharge(group, outbox))
                || groups.stream()
                    .anyMatch(group -> bringThrough(group, Intents.Thrift.ALL, outbox))));
  }

  private boolean bringThrough(Set<Body> group, Intents.Thrift thrift, Outbox outbox) {
    return writer
        .attempt(
            intents.with(thrift),
            outbox.now(),
            attempt -> {
              if (attempt.planner.planAtAllCosts(group)
                  && attempt.finish(outbox.now()) instanceof TripWriter.Sound sound) {
                outbox.report(sound.planned());
                return true;
              }
              return false;
            })
        .orElse(true);
  }

  private boolean sendToCharge(Set<Body> group, Outbox outbox) {
    Function<Body, Intent> sparing = intents.with(Intents.Thrift.SPARE);
    Optional<List<TrackedRobot>> lacking =
        writer.attempt(
            intents.with(Intents.Thrift.NONE),
            outbox.now(),
            attempt ->
                attempt.planner.planAtAllCosts(group)
                    ? attempt.edited().stream()
                        .filter(body -> !sparing.apply(body).allowance().covers(body))
                        .map(body -> robots.apply(body.name()))
                        .filter(this::couldCharge)
                        .toList()
                    : List.of());
    lacking.ifPresent(some -> some.forEach(robot -> batteries.callForCharge(robot, outbox)));
    return lacking.isEmpty() || !lacking.get().isEmpty();
  }

  private boolean couldCharge(TrackedRobot robot) {
    Leg leg = robot.currentLeg();
    return batteries.levelOf(robot) < FULL
        && !state.batteries().low().contains(robot.name())
        && (leg == null || !leg.charges())
        && batteries.reserves.toCharger(robot, robot.at()) <= batteries.reserves.left(robot);
  }

  private boolean clearsOnceWorkEnds(Set<Body> group, Outbox outbox) {
    Function<Body, Intent> now = intents.with(Intents.Thrift.NONE);
    Predicate<Body> works =
        body ->
            robots.apply(body.name()).has(Robot.MOVE) && robots.apply(body.name()).work() != null;
    return order.bodies().stream().anyMatch(works.or(Body::isUnderWay))
        && writer
            .attempt(
                body ->
                    works.test(body) ? now.apply(body).with(Intent.Mobility.FREE) : now.apply(body),
                outbox.now(),
                attempt -> attempt.planner.planAtAllCosts(group))
            .orElse(true);
  }

  /** The robots that stand in its best way, nearest first. */
  List<Body> inTheWayOf(Body body, Outbox outbox) {
    return writer
        .attempt(
            intents.with(Intents.Thrift.NONE),
            outbox.now(),
            attempt -> attempt.planner.inTheWayOf(body))
        .orElse(List.of());
  }

  private void report(Body body, Outbox outbox) {
    TrackedRobot robot = robots.apply(body.name());
    String subject = errands.subjectOf(robot, errands.of(robot));
    List<Body> others = inTheWayOf(body, outbox);
    String reason =
        "%s finds no way %s%s"
            .formatted(
                describe(body),
                subject.isEmpty()
                    ? "to where it must wait"
                    : (state.mission().rules().containsKey(subject) ? "to keep " : "to ") + subject,
                others.isEmpty()
                    ? ""
                    : " past "
                        + PlainText.list(
                            others.stream().map(JamControl::describe).toList(), MOST_NAMED));
    outbox.jam(
        state,
        new Jammed(
            outbox.now(),
            body.name(),
            subject,
            others.stream().map(Body::name).toList(),
            others.stream().flatMap(JamControl::groundOf).toList(),
            reason),
        tolerance);
  }

  /** Discs that cover the grant of a robot that has fallen silent. */
  private static Stream<Circle> groundOf(Body body) {
    return body.presence() != Body.Presence.STRANDED
        ? Stream.of()
        : body.grantedPieces().stream()
            .flatMap(
                piece -> {
                  int count = (int) Math.ceil(piece.length() / body.radius());
                  return IntStream.rangeClosed(1, count)
                      .mapToObj(
                          i ->
                              new Circle(
                                  piece.from().towards(piece.to(), (double) i / count),
                                  body.radius()));
                });
  }

  private static String describe(Body body) {
    return body.presence() == Body.Presence.STRANDED
        ? "%s (silent, and anywhere from %s to %s until an operator says where)"
            .formatted(body.name(), text(body.place()), text(body.grantEnd()))
        : body.name() + " at " + text(body.end());
  }

  private static String text(Point point) {
    return "[" + PlainText.number(point.x(), 2) + ", " + PlainText.number(point.y(), 2) + "]";
  }
}
