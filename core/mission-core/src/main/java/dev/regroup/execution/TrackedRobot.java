package dev.regroup.execution;

import static java.util.Objects.requireNonNull;

import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.Itinerary;
import dev.regroup.event.Jammed;
import dev.regroup.event.Leg;
import dev.regroup.event.Order;
import dev.regroup.event.RobotsMoved;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Shape;
import dev.regroup.mission.Mission;
import dev.regroup.mission.OrderStop;
import dev.regroup.mission.Robot;
import dev.regroup.mission.Task;
import dev.regroup.state.BrokenRules;
import dev.regroup.state.MissionState;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What execution knows of one robot beyond the mission's state: its legs ahead, its command, and
 * where its own reports put it.
 */
final class TrackedRobot {

  /** A robot that is further off than this, in metres and in tolerances, has been carried. */
  private static final double FAR_OFF = 2;

  private static final double FAR_OFF_TOLERANCES = 4;

  /**
   * Work that was commanded and has not been broken off. It has not ended before the robot says.
   */
  record Work(int step, String task, double issuedAt, double plannedEnd, double endedAt) {}

  record Saved(
      List<Leg> legs,
      List<Leg> round,
      long lastLeg,
      long lastCommand,
      long lastAccepted,
      Point expected,
      Point at,
      double seenAt,
      @Nullable Point reached,
      @Nullable CommandIssued command,
      @Nullable Work work,
      Failures failures,
      Set<String> abandoned,
      double healthChangedAt,
      Point plannedAt,
      double stoodUntil,
      @Nullable Jammed refusedTour,
      boolean mustStop,
      boolean dismissed) {}

  private final Robot robot;
  private final MissionState state;
  private final double tolerance;
  private final Worklist<Integer> stepsToCheck;
  private final Errands errands;
  private final Deque<Leg> legs = new ArrayDeque<>();

  /** Skills that execution gave up on, which failure detection may not have declared lost yet. */
  private final Set<String> abandoned = new TreeSet<>();

  private List<Leg> round = List.of();
  private long lastLeg = -1;
  private long lastCommand;
  private long lastAccepted;

  /** Where its commands have left it. While it moves, where it last was on its way. */
  private Point expected;

  private Point at;
  private double seenAt = Double.NEGATIVE_INFINITY;

  /** The goal of the last move, if it got there. */
  private @Nullable Point reached;

  private @Nullable CommandIssued command;
  private @Nullable Work work;
  private Failures failures = Failures.NONE;
  private double healthChangedAt = Double.NEGATIVE_INFINITY;

  /** Where the latest decision that named it had it. */
  private Point plannedAt;

  /** When it last got a command while it stood. Any since then have found it on its way. */
  private double stoodUntil;

  /** Why the replanner gave it no legs, until the reallocator has been told. */
  @Nullable Jammed refusedTour;

  private boolean mustStop;
  private boolean dismissed;

  TrackedRobot(
      Robot robot,
      MissionState state,
      double tolerance,
      Worklist<Integer> stepsToCheck,
      Errands errands) {
    this.errands = errands;
    this.robot = robot;
    plannedAt = robot.at();
    this.state = state;
    this.tolerance = tolerance;
    this.stepsToCheck = stepsToCheck;
    at = robot.at();
    expected = at;
  }

  void accept() {
    lastAccepted = lastCommand;
  }

  /** Whether it has said that it got its latest command. */
  boolean hasAccepted() {
    return lastAccepted == lastCommand;
  }

  long lastCommand() {
    return lastCommand;
  }

  Robot declared() {
    return robot;
  }

  String name() {
    return robot.name();
  }

  Point at() {
    return at;
  }

  Collection<Leg> legs() {
    return Collections.unmodifiableCollection(legs);
  }

  /** The command that has not ended yet. */
  @Nullable CommandIssued command() {
    return command;
  }

  @Nullable Work work() {
    return work;
  }

  /** The stop of an order that it is at work on. */
  Optional<OrderStop> stopAtHand() {
    return work == null ? Optional.empty() : OrderStop.named(work.task());
  }

  /** An order that has ended is soon forgotten, so no leg may name it. */
  void dropStopsThatAreOver() {
    legs.removeIf(
        leg ->
            leg.task() != null
                && !state.agenda().isDue(leg.step())
                && OrderStop.named(leg.task()).isPresent());
  }

  Failures failures() {
    return failures;
  }

  /** Whether it must be stopped before its place can be trusted. */
  boolean mustStop() {
    return mustStop;
  }

  boolean standsStill() {
    return !mustStop && !mayBeMoving();
  }

  boolean isInTraffic() {
    return state.mission().isInTraffic(robot);
  }

  boolean dismissed() {
    return dismissed;
  }

  boolean has(String skill) {
    return !abandoned.contains(skill) && state.fleet().get(name()).has(skill);
  }

  /** Whether it has the task's skill, and has not failed the task. */
  boolean mayDo(String task) {
    return has(state.mission().task(task).skill()) && !state.failures().bar(task, name());
  }

  /** Whether it can be counted on to end a hold. */
  boolean canAnswer() {
    return robot.speed() > 0 ? has(Robot.MOVE) : robot.skills().stream().anyMatch(this::has);
  }

  /** A decision that is later than a failure may still not have heard of it. */
  boolean isPlannedToStandIn(Shape region) {
    return healthChangedAt <= state.decidedAt() && region.depth(plannedAt) >= -BrokenRules.INSIDE;
  }

  void plannedAt(Point place) {
    plannedAt = place;
  }

  /** The leg that it is on or waits at. Drops those behind it, and has their steps checked. */
  @Nullable Leg currentLeg() {
    for (Leg leg = legs.peek(); leg != null; leg = legs.peek()) {
      boolean wanted = leg.step() == Leg.ROUND_START || state.agenda().isDue(leg.step());
      if (wanted && (leg.task() != null || !isThrough(leg))) {
        return leg;
      }
      stepsToCheck.mark(legs.remove().step());
    }
    return null;
  }

  /** Whether it stands at the leg's end, and has nothing to wait for. */
  boolean isThrough(Leg leg) {
    if (state.agenda().anyDue(leg.after()) || !standsStill()) {
      return false;
    } else if (has(Robot.MOVE)) {
      return errands.hasArrived(this, leg);
    }
    return leg.task() == null ? at.distanceTo(leg.goal()) <= tolerance : isInRegionOf(leg.task());
  }

  /** Whether such a place is where it stands, or where its last move has brought it. */
  boolean isAt(Predicate<Point> place) {
    return place.test(at) || (reached != null && place.test(reached));
  }

  /** The move that it is making. */
  Optional<Order.Move> move() {
    return command != null && command.order() instanceof Order.Move move
        ? Optional.of(move)
        : Optional.empty();
  }

  List<Leg> round() {
    return round;
  }

  double healthChangedAt() {
    return healthChangedAt;
  }

  private boolean mayBeMoving() {
    return command != null
        && command.order().match(move -> true, task -> false, hold -> true, finish -> false);
  }

  private boolean isInRegionOf(String task) {
    Mission mission = state.mission();
    return mission.workspace().region(mission.task(task).region()).depth(at) >= -tolerance;
  }

  /** Starts on new legs. If it is already on one of them, those that led up to it are behind it. */
  void follow(Itinerary itinerary) {
    legs.forEach(leg -> stepsToCheck.mark(leg.step()));
    round = itinerary.round();
    refusedTour = null;
    List<Leg> fresh = state.roundStartedSinceDecision() ? round : itinerary.once();
    int current = 0;
    for (int i = 0; i < fresh.size(); i++) {
      Leg leg = fresh.get(i);
      if (leg.id() == lastLeg) {
        current = i;
        break;
      } else if (leg.task() != null && state.agenda().isDue(leg.step())) {
        break;
      }
    }
    legs.clear();
    legs.addAll(fresh.subList(current, fresh.size()));
    dropStopsThatAreOver();
  }

  void startRound() {
    legs.clear();
    legs.addAll(round);
    lastLeg = -1;
  }

  /** Takes the fix unless it has a later one, and says which. */
  boolean seen(RobotsMoved.Fix fix) {
    if (fix.time() < seenAt) {
      return false;
    }
    if (!has(Robot.MOVE)
        || (legs.isEmpty() && command == null && state.revision() >= 0)
        || (mayBeMoving() && !isDisplaced() && couldHaveDriven(fix))) {
      expected = fix.at();
    }
    at = fix.at();
    seenAt = fix.time();
    return true;
  }

  /**
   * A robot may go round something by itself, but it cannot jump, and must start where it was
   * thought to.
   */
  private boolean couldHaveDriven(RobotsMoved.Fix fix) {
    List<Point> rest = move().map(Order.Move::route).orElse(List.of(at));
    int corner = fix.at().nextCornerOf(rest);
    return fix.at()
                .distanceTo(fix.at().nearestOn(rest.get(Math.max(0, corner - 1)), rest.get(corner)))
            <= farOff()
        || ((seenAt > 0 || requireNonNull(command).time() > stoodUntil)
            && at.distanceTo(fix.at())
                <= farOff() + 2 * robot.speed() * (fix.time() - Math.max(seenAt, stoodUntil)));
  }

  private double farOff() {
    return Math.max(FAR_OFF, FAR_OFF_TOLERANCES * tolerance);
  }

  boolean isDisplaced() {
    return at.distanceTo(expected) > farOff();
  }

  Point expected() {
    return expected;
  }

  void displaced(Point place) {
    expected = place;
    reached = null;
    mustStop |= command != null;
  }

  /** Work counts only if the robot stays in the region. Says whether it has just left. */
  boolean leavesItsWork(double time) {
    if (work == null || isInRegionOf(work.task()) || time < work.issuedAt()) {
      return false;
    }
    Task task = state.mission().task(work.task());
    failures =
        failures.afterFailure(
            new Order.Work(work.step(), task.name(), task.skill(), 0, 0),
            false,
            time,
            "it left " + task.region() + " during the work");
    stepsToCheck.mark(work.step());
    work = null;
    reached = null;
    return true;
  }

  /**
   * It has forgotten its command. In traffic it must say where it stands before it gets another.
   */
  void restarted() {
    mustStop |=
        mayBeMoving() && (isInTraffic() || requireNonNull(command).order() instanceof Order.Hold);
    work = null;
    command = null;
  }

  /** It may be obeying a command that nobody here knows of, and have ignored its own. */
  void distrust() {
    failures = Failures.NONE;
    mustStop = true;
    work = null;
    command = null;
  }

  void blameLiesElsewhere() {
    failures = failures.explained();
  }

  void commanded(CommandIssued issued) {
    stoodUntil = mayBeMoving() ? stoodUntil : issued.time();
    command = issued;
    work = null;
    lastCommand = issued.id();
    if (issued.order() instanceof Order.Move move) {
      reached = null;
      lastLeg = move.leg();
      if (legs.stream().anyMatch(leg -> leg.id() == move.leg())) {
        while (legs.element().id() != move.leg()) {
          legs.remove();
        }
      }
    } else if (issued.order() instanceof Order.Work asked) {
      double end = issued.time() + asked.delay() + asked.duration();
      work = new Work(asked.step(), asked.task(), issued.time(), end, Double.POSITIVE_INFINITY);
    }
    dismissed |= issued.order() instanceof Order.Finish;
  }

  /** Ends its command with the report, and says whether the command succeeded. */
  boolean endCommand(CommandReported report) {
    Order order = requireNonNull(command).order();
    command = null;
    at = report.at();
    expected = at;
    seenAt = Math.max(seenAt, report.time());
    boolean done = report.outcome() == CommandReported.Outcome.DONE;
    boolean inPlace =
        order.match(
            move -> at.distanceTo(move.goal()) <= tolerance,
            asked -> isInRegionOf(asked.task()),
            hold -> true,
            finish -> true);
    if (done && inPlace) {
      succeeded(order, report.time());
      return true;
    }
    reached = inPlace ? reached : null;
    work = null;
    mustStop = order instanceof Order.Hold;
    failures =
        failures.afterFailure(
            order,
            !done,
            report.time(),
            done ? "it reported success from the wrong place" : report.detail());
    return false;
  }

  private void succeeded(Order order, double time) {
    mustStop = false;
    failures = failures.afterSuccess(order);
    if (order instanceof Order.Move move) {
      reached = move.goal();
    } else if (work != null) {
      work = new Work(work.step(), work.task(), work.issuedAt(), work.plannedEnd(), time);
    }
  }

  /** Call once the mission's state has the change. */
  void healthChanged(HealthChanged change) {
    healthChangedAt = Math.max(healthChangedAt, change.time());
    change.lost().forEach(skill -> failures = failures.afterLoss(skill));
    change.restored().forEach(abandoned::remove);
    if (!change.restored().isEmpty() && command != null && command.order() instanceof Order.Hold) {
      // It may never have heard that command.
      command = null;
      mustStop = true;
    }
    mustStop |= isInTraffic() && change.restored().contains(Robot.MOVE) && command == null;
    // Work counts only if the robot has the skill until the step itself.
    if (work != null && !has(state.mission().task(work.task()).skill())) {
      stepsToCheck.mark(work.step());
      work = null;
    }
  }

  /** An operator vouches for where it stands, so its answer to a hold is no longer needed. */
  void placed(Point place) {
    at = place;
    mustStop = false;
    expected = place;
    command = mayBeMoving() ? null : command;
  }

  void abandon(String skill) {
    abandoned.add(skill);
    failures = failures.afterLoss(skill);
  }

  void stepFinished() {
    work = null;
  }

  Saved save() {
    return new Saved(
        List.copyOf(legs),
        round,
        lastLeg,
        lastCommand,
        lastAccepted,
        expected,
        at,
        seenAt,
        reached,
        command,
        work,
        failures,
        abandoned,
        healthChangedAt,
        plannedAt,
        stoodUntil,
        refusedTour,
        mustStop,
        dismissed);
  }

  void load(Saved saved) {
    legs.addAll(saved.legs());
    round = saved.round();
    lastLeg = saved.lastLeg();
    lastCommand = saved.lastCommand();
    lastAccepted = saved.lastAccepted();
    expected = saved.expected();
    at = saved.at();
    seenAt = saved.seenAt();
    reached = saved.reached();
    command = saved.command();
    work = saved.work();
    failures = saved.failures();
    abandoned.addAll(saved.abandoned());
    healthChangedAt = saved.healthChangedAt();
    plannedAt = saved.plannedAt();
    stoodUntil = saved.stoodUntil();
    refusedTour = saved.refusedTour();
    mustStop = saved.mustStop();
    dismissed = saved.dismissed();
  }
}
