package dev.regroup.execution;

import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.Order;
import dev.regroup.event.RobotsMoved;
import dev.regroup.geometry.Point;

/** Folds what robots are told, and what they say, into the board. */
final class RobotNews {
  private final Board board;
  private final RuleWatch rules;
  private final StepConductor conductor;

  RobotNews(Board board, RuleWatch rules, StepConductor conductor) {
    this.board = board;
    this.rules = rules;
    this.conductor = conductor;
  }

  void commanded(RobotRun run, CommandIssued command) {
    endWork(run, true);
    run.commanded(command);
    if (command.order() instanceof Order.Work work) {
      conductor.workBegan(run, work.step());
    }
    rules.look(run, run.at, command.time());
  }

  /** Reports may be repeated or late. Only the first that ends the current command counts. */
  void reported(RobotRun run, CommandReported report) {
    CommandIssued command = run.command;
    if (command == null
        || command.id() != report.id()
        || report.outcome() == CommandReported.Outcome.ACCEPTED) {
      return;
    }
    Point from = run.at;
    run.at = report.at();
    run.seenAt = Math.max(run.seenAt, report.time());
    boolean done = report.outcome() == CommandReported.Outcome.DONE;
    boolean inPlace = isInPlace(command.order(), report.at());
    endWork(run, !done || !inPlace);
    if (done && inPlace) {
      run.succeeded(command.order(), report.time());
    } else {
      run.reached = inPlace ? run.reached : null;
      run.failed(
          command.order(),
          report.time(),
          done ? "it reported success from the wrong place" : report.detail());
    }
    rules.look(run, from, report.time());
    if (run.shift == null) {
      board.robotsToSteer.mark(run);
    }
  }

  void healthChanged(RobotRun run, HealthChanged change) {
    run.healthChanged(change);
    // Work counts only if the robot has the skill until the step itself.
    if (run.shift != null && !run.has(board.mission.task(run.shift.task()).skill())) {
      board.stepsToCheck.mark(run.shift.step());
      run.shift = null;
    }
    rules.look(run, run.at, change.time());
    board.robotsToSteer.mark(run);
  }

  /** Its step has finished. */
  void relieved(RobotRun run, double time) {
    run.shift = null;
    rules.look(run, run.at, time);
    board.currentLeg(run);
    board.robotsToSteer.mark(run);
  }

  void seen(RobotsMoved.Fix fix, boolean travelled) {
    RobotRun run = board.robots.get(fix.robot());
    if (run != null && fix.time() >= run.seenAt) {
      Point from = travelled ? run.at : fix.at();
      run.at = fix.at();
      run.seenAt = fix.time();
      rules.look(run, from, fix.time());
    }
  }

  private boolean isInPlace(Order order, Point at) {
    if (order instanceof Order.Move move) {
      return at.distanceTo(move.route().get(move.route().size() - 1)) <= board.tolerance;
    }
    return !(order instanceof Order.Work work) || board.isAtWork(at, work.task());
  }

  private void endWork(RobotRun run, boolean brokenOff) {
    if (run.command != null && run.command.order() instanceof Order.Work work) {
      boolean last = conductor.workEnded(run, work.step());
      if (last || brokenOff) {
        board.stepsToCheck.mark(work.step());
      }
    }
  }
}
