package dev.regroup.execution;

import static java.util.Objects.requireNonNull;

import dev.regroup.event.CommandIssued;
import dev.regroup.event.Jammed;
import dev.regroup.event.Leg;
import dev.regroup.event.Order;
import dev.regroup.event.RobotDisplaced;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Polylines;
import dev.regroup.mission.OrderStop;
import dev.regroup.mission.Robot;
import dev.regroup.routing.Router;
import dev.regroup.routing.Site;
import dev.regroup.state.Closures;
import dev.regroup.state.MissionState;
import dev.regroup.verification.RouteCheck;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Sends each robot on its errand, and stops one whose command the plan no longer wants. A robot
 * that is not in traffic meets nothing, so its whole trip is one command.
 */
final class MoveControl {
  private static final long ROUTE_EFFORT = 200_000_000;

  private final MissionState state;
  private final Worklist<String> robotsToSteer;
  private final Worklist<Integer> stepsToCheck;
  private final TrafficControl traffic;
  private final Errands errands;
  private final Blame blame;
  private final BatteryMonitor batteries;
  private final BooleanSupplier urgent;
  private final double tolerance;
  private final Set<String> waiting = new LinkedHashSet<>();
  private @Nullable RouteCheck check;

  MoveControl(
      MissionState state,
      Worklist<String> robotsToSteer,
      Worklist<Integer> stepsToCheck,
      TrafficControl traffic,
      Blame blame,
      BatteryMonitor batteries,
      BooleanSupplier urgent,
      double tolerance) {
    this.state = state;
    this.robotsToSteer = robotsToSteer;
    this.stepsToCheck = stepsToCheck;
    this.traffic = traffic;
    this.blame = blame;
    this.batteries = batteries;
    this.urgent = urgent;
    this.tolerance = tolerance;
    errands = traffic.errands;
  }

  /** False if the search for its trip was cut short, so that it needs another look. */
  boolean steer(TrackedRobot robot, Outbox outbox) {
    Leg leg = robot.currentLeg();
    boolean there = leg != null && robot.isThrough(leg);
    if (leg != null && leg.task() != null && there) {
      stepsToCheck.mark(leg.step());
    }
    CommandIssued command = robot.command();
    Failures failures = robot.failures();
    Jammed refused = robot.refusedTour;
    if (robot.isDisplaced() || traffic.freesGround(robot)) {
      outbox.report(
          new RobotDisplaced(
              outbox.now(),
              robot.name(),
              robot.isDisplaced() ? robot.expected() : errands.startOf(robot),
              robot.at()));
      return true;
    } else if (refused != null && state.blockedBecause() == null) {
      outbox.jam(
          state,
          new Jammed(
              outbox.now(),
              robot.name(),
              refused.subject(),
              List.of(),
              List.of(),
              refused.reason()),
          tolerance);
    }
    if (command != null) {
      if (!isStillWanted(robot, command.order(), leg, there)) {
        outbox.command(robot.name(), new Order.Hold());
      }
    } else if (failures.exhausted()) {
      blame.assign(robot, outbox);
    } else if (failures.retryAt() > outbox.now()) {
      robotsToSteer.markAt(failures.retryAt(), robot.name());
    } else if (robot.mustStop() && (robot.has(Robot.MOVE) || failures.reason().isEmpty())) {
      outbox.command(robot.name(), new Order.Hold());
    } else if (!robot.has(Robot.MOVE)) {
      if (leg != null && mayGo(leg) && !there) {
        blameItsPlace(robot, leg, outbox);
      }
    } else if (!robot.isInTraffic() && !state.robotsMustHold() && refused == null) {
      Errand errand = errands.of(robot);
      if (errand.target() != null && (errand.leg() == Errand.LEAVE || !there)) {
        return setOut(robot, errand, outbox);
      }
    }
    if (robot.isInTraffic()) {
      double departure =
          leg == null || !robot.has(Robot.MOVE) ? 0 : errands.departureOf(robot, leg);
      if (departure > outbox.now()) {
        robotsToSteer.markAt(departure, robot.name());
      }
      traffic.review(robot);
    }
    return true;
  }

  private boolean mayGo(Leg leg) {
    return !state.robotsMustHold() && !state.agenda().anyDue(leg.after());
  }

  private boolean isStillWanted(TrackedRobot robot, Order order, @Nullable Leg leg, boolean there) {
    return order.match(
        move ->
            robot.has(Robot.MOVE)
                && !robot.mustStop()
                && !state.robotsMustHold()
                && !meetsCordon(robot, move.route())
                && (robot.isInTraffic() ? traffic.mayGoOn(robot) : serves(robot, move)),
        work ->
            OrderStop.named(work.task())
                .map(stop -> StopControl.mayGoOn(state, robot, stop))
                .orElseGet(
                    () ->
                        leg != null
                            && leg.step() == work.step()
                            && work.task().equals(leg.task())
                            && mayGo(leg)
                            && there
                            && robot.work() != null
                            && robot.mayDo(work.task())
                            && !(work.charges() && batteries.hasEnough(robot))),
        hold -> true,
        finish -> true);
  }

  private boolean serves(TrackedRobot robot, Order.Move move) {
    Errand errand = errands.of(robot);
    return (errand.target() == null
            ? move.leg() == Order.Move.STEP_ASIDE
            : errand.accepts(move.goal()))
        && !errands.crosses(robot, errand.barred());
  }

  private boolean meetsCordon(TrackedRobot robot, List<Point> route) {
    Closures closures = state.closures();
    double radius = robot.declared().radius();
    return closures.isCordonedOff(route, radius)
        && closures.isCordonedOff(Polylines.restFrom(robot.at(), route), radius);
  }

  /**
   * Where the plan has it stand at its work and it does not, only its reported place can be at
   * fault.
   */
  private void blameItsPlace(TrackedRobot robot, Leg leg, Outbox outbox) {
    if (leg.task() != null
        && !state.fleet().get(robot.name()).mobile()
        && robot.isPlannedToStandIn(state.mission().regionOf(leg.task()))) {
      String skill = state.mission().task(leg.task()).skill();
      if (robot.has(skill)) {
        outbox.abandon(robot.name(), skill, "it stands outside the region of " + leg.task());
      }
    }
  }

  private boolean setOut(TrackedRobot robot, Errand errand, Outbox outbox) {
    Site site = state.floors().site();
    Router floor = errands.floorOf(robot).keepingOutOf(errand.barred());
    Optional<String> flaw;
    try {
      Optional<List<Point>> found =
          site.unless(
              urgent,
              () ->
                  site.within(
                          ROUTE_EFFORT,
                          () -> floor.routeTo(robot.at(), requireNonNull(errand.target())))
                      .orElse(List.of()));
      if (found.isEmpty()) {
        return false;
      }
      flaw = send(robot, errand, found.get(), outbox);
    } catch (Router.OverBudget tooHard) {
      flaw = Optional.of(String.valueOf(tooHard.getMessage()));
    }
    if (flaw.isPresent() && !state.awaitsRevision()) {
      giveUp(robot, errand, flaw.get(), outbox);
    }
    flaw.ifPresent(unused -> waiting.add(robot.name()));
    return true;
  }

  /**
   * Gives the reason if it cannot. Where the cordon is in the way, the robot waits for the plan
   * that goes round.
   */
  private Optional<String> send(
      TrackedRobot robot, Errand errand, List<Point> route, Outbox outbox) {
    if (route.size() < 2) {
      return Optional.of(robot.name() + " has no route from where it stands");
    } else if (Point.lengthOf(route) > batteries.reserves.left(robot)) {
      return Optional.of("the route of " + robot.name() + " is longer than its battery lasts");
    } else if (check == null) {
      check = new RouteCheck(state);
    }
    Optional<String> flaw =
        check.flaw(robot.name(), route, state.agenda().rulesInForce()::contains);
    if (flaw.isEmpty() && !state.closures().isCordonedOff(route, robot.declared().radius())) {
      outbox.command(
          robot.name(),
          new Order.Move(Math.max(Errand.NONE, errand.leg()), route, robot.declared().speed()));
    }
    return flaw;
  }

  /** A robot that cannot even get out of a rule's way is stuck. */
  private void giveUp(TrackedRobot robot, Errand errand, String cause, Outbox outbox) {
    if (errand.leg() == Errand.LEAVE) {
      outbox.abandon(robot.name(), Robot.MOVE, "it has no route from where it stands");
    } else if (state.blockedBecause() == null) {
      outbox.jam(
          state,
          new Jammed(
              outbox.now(),
              robot.name(),
              errands.subjectOf(robot, errand),
              List.of(),
              List.of(),
              cause),
          tolerance);
    }
  }

  /** Those that found no trip try again with each plan. */
  void planChanged() {
    waiting.forEach(robotsToSteer::mark);
    waiting.clear();
  }
}
