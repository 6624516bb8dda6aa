package dev.regroup.execution;

import dev.regroup.event.CommandIssued;
import dev.regroup.event.Order;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Polylines;
import dev.regroup.mission.Robot;
import dev.regroup.text.PlainText;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;

/**
 * Gives up on a robot that keeps reporting, and gets nowhere with its command. One that waits for
 * traffic has no command. The counts are soft state: an execution that takes over starts again,
 * which can only favour the robot.
 */
final class ProgressWatch {
  private static final double SECONDS_BETWEEN_LOOKS = 1;

  /** A longer gap between two looks is an outage of ours, and counts only this much. */
  private static final double LONGEST_GAP = 2;

  /** The metres by which a move must get nearer to its end. */
  private static final double HEADWAY = 0.25;

  private static final class Wait {
    long command;
    double seconds;
    double nearest = Double.POSITIVE_INFINITY;
    Point from;

    Wait(Point from) {
      this.from = from;
    }
  }

  private final double patience;
  private final Map<String, Wait> waits = new HashMap<>();
  private double lookedAt = Double.NaN;

  /** {@code patience} is in seconds, and may be infinite. */
  ProgressWatch(double patience) {
    this.patience = patience;
  }

  /** The robot has ended its command, or has said what it waits for. */
  void excuse(String robot) {
    waits.remove(robot);
  }

  void look(Collection<TrackedRobot> robots, Outbox outbox) {
    double gap = outbox.now() - lookedAt;
    if (Double.isInfinite(patience) || gap < SECONDS_BETWEEN_LOOKS) {
      return;
    }
    lookedAt = outbox.now();
    for (TrackedRobot robot : robots) {
      CommandIssued command = robot.command();
      // Until then the command may not have gone out, and resending it is the gateway's job.
      if (command != null && robot.hasAccepted() && !Double.isNaN(gap)) {
        look(robot, command, Math.min(gap, LONGEST_GAP), outbox);
      }
    }
  }

  private void look(TrackedRobot robot, CommandIssued command, double gap, Outbox outbox) {
    Wait wait = waits.computeIfAbsent(robot.name(), unused -> new Wait(robot.at()));
    double allowed = patience;
    wait.seconds += gap;
    if (command.order() instanceof Order.Move move) {
      double left = Point.lengthOf(Polylines.restFrom(robot.at(), move.route()));
      // A longer grant is a new move, and no headway.
      boolean same = wait.command == command.id();
      if (same ? left < wait.nearest - HEADWAY : robot.at().distanceTo(wait.from) > HEADWAY) {
        wait.seconds = 0;
        wait.from = robot.at();
      }
      wait.nearest = !same || wait.seconds == 0 ? left : wait.nearest;
      allowed += 2 * HEADWAY / move.speed();
    } else if (command.order() instanceof Order.Work work) {
      allowed += work.delay() + work.duration();
    }
    wait.seconds =
        wait.command != command.id() && !(command.order() instanceof Order.Move)
            ? gap
            : wait.seconds;
    wait.command = command.id();
    String skill = command.order() instanceof Order.Work work ? work.skillNeeded() : Robot.MOVE;
    if (!robot.has(skill)) {
      excuse(robot.name());
    } else if (wait.seconds > allowed) {
      outbox.abandon(
          robot.name(),
          skill,
          "it has made no progress for " + PlainText.number(patience, 0) + " s");
    }
  }
}
