package dev.regroup.execution;

import dev.regroup.event.Leg;
import dev.regroup.event.Order;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Robot;
import dev.regroup.routing.Floor;
import dev.regroup.routing.Terrain;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Moves each robot along its legs, and stops one whose command the plan no longer wants. */
final class Steering {
  private final Board board;
  private @Nullable Terrain terrain;

  Steering(Board board) {
    this.board = board;
  }

  void steer(RobotRun run, Outbox outbox) {
    Leg leg = board.currentLeg(run);
    if (leg != null && leg.task() != null && board.isThrough(run, leg)) {
      board.stepsToCheck.mark(leg.step());
    }
    if (run.command != null) {
      if (!isStillWanted(run, run.command.order(), leg)) {
        outbox.command(run, new Order.Hold());
      }
    } else if (run.failures >= RobotRun.TRIES) {
      outbox.abandon(
          run, run.failedSkill, "it failed " + RobotRun.TRIES + " times: " + run.failure);
    } else if (run.retryAt > outbox.now) {
      board.robotsToSteer.markAt(run.retryAt, run);
    } else if (run.adrift && (run.has(Robot.MOVE) || run.failure.isEmpty())) {
      outbox.command(run, new Order.Hold());
    } else if (leg != null && mayGo(leg) && !board.isThrough(run, leg)) {
      setOut(run, leg, outbox);
    }
  }

  private boolean mayGo(Leg leg) {
    return !board.halted() && !board.agenda.anyDue(leg.after());
  }

  private boolean isStillWanted(RobotRun run, Order order, @Nullable Leg leg) {
    if (order instanceof Order.Move move) {
      boolean wanted =
          move.leg() == Order.Move.STEP_ASIDE
              ? !board.halted()
              : leg != null && leg.id() == move.leg() && mayGo(leg);
      return wanted && run.has(Robot.MOVE);
    }
    if (order instanceof Order.Work work) {
      return leg != null
          && leg.step() == work.step()
          && work.task().equals(leg.task())
          && mayGo(leg)
          && board.isThrough(run, leg)
          && run.has(work.skill());
    }
    return true;
  }

  private void setOut(RobotRun run, Leg leg, Outbox outbox) {
    if (run.has(Robot.MOVE)) {
      rejoin(run, leg, outbox);
      return;
    }
    // Once the plan knows that it cannot move, only its reported place can be at fault.
    if (leg.task() != null && leg.route().size() == 1 && run.healthChangedAt <= board.decidedAt) {
      String skill = board.mission.task(leg.task()).skill();
      if (run.has(skill)) {
        outbox.abandon(run, skill, "it stands outside the region of " + leg.task());
      }
    }
  }

  /** A robot that was stopped, or is a little off, joins its leg by a route of its own. */
  private void rejoin(RobotRun run, Leg leg, Outbox outbox) {
    Optional<List<Point>> route =
        run.at.equals(leg.route().get(0))
            ? Optional.of(leg.route())
            : floorFor(run, leg.avoids()).route(run.at, leg.goal());
    if (route.isPresent()) {
      outbox.command(run, new Order.Move(leg.id(), route.get(), run.robot.speed()));
    } else {
      stepAside(run, leg.avoids(), outbox);
    }
  }

  /** Sends the robot out of the regions of these rules. If that cannot help, it is stuck. */
  void stepAside(RobotRun run, List<String> rules, Outbox outbox) {
    Floor clear = floorFor(run, rules);
    Optional<List<Point>> route =
        clear.holds(run.at) ? Optional.empty() : floorFor(run, List.of()).routeOnto(clear, run.at);
    if (route.isPresent()) {
      outbox.command(run, new Order.Move(Order.Move.STEP_ASIDE, route.get(), run.robot.speed()));
    } else {
      outbox.abandon(run, Robot.MOVE, "it has no route from where it stands");
    }
  }

  /** The floor under the rules in force and some more. */
  private Floor floorFor(RobotRun run, List<String> more) {
    if (terrain == null) {
      terrain = new Terrain(board.mission.workspace());
    }
    return terrain.outside(
        Stream.concat(board.agenda.rulesInForce().stream(), more.stream())
            .map(board.mission::rule)
            .filter(rule -> rule.bars(run.robot))
            .toList());
  }
}
