package dev.regroup.execution;

import static java.util.Objects.requireNonNull;

import dev.regroup.event.Leg;
import dev.regroup.event.Order;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Robot;
import dev.regroup.state.Agenda;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The state that execution's decisions rest on: the agenda, the robots, and who needs a look. */
final class Board {
  private static final double SAME_PLACE = 1e-6;

  final Mission mission;
  final double tolerance;
  final Map<String, RobotRun> robots = new LinkedHashMap<>();
  final Attention<RobotRun> robotsToSteer = new Attention<>();
  final Attention<Integer> stepsToCheck = new Attention<>();

  /** The latest revision, with all progress since. */
  Agenda agenda = new Agenda();

  double decidedAt = Double.NEGATIVE_INFINITY;
  double gainedAt = Double.NEGATIVE_INFINITY;
  boolean paused;
  boolean refused;

  Board(Mission mission, double tolerance) {
    this.mission = mission;
    this.tolerance = tolerance;
    mission.robots().forEach((name, robot) -> robots.put(name, new RobotRun(robot)));
  }

  RobotRun robot(String name) {
    return requireNonNull(robots.get(name), name);
  }

  /** Whether robots must hold. */
  boolean halted() {
    return paused || refused || agenda.revision() < 0 || agenda.blocked() || agenda.astray();
  }

  /** Whether a skill or a spare has come that the plan knows nothing of yet. */
  boolean awaitsBetterPlan() {
    return gainedAt > decidedAt;
  }

  /** The leg that the robot is on or waits at. Drops those that are behind it. */
  @Nullable Leg currentLeg(RobotRun run) {
    for (Leg leg = run.legs.peek(); leg != null; leg = run.legs.peek()) {
      boolean wanted = leg.step() == Leg.ROUND_START || agenda.isDue(leg.step());
      if (wanted && (leg.task() != null || !isThrough(run, leg))) {
        return leg;
      }
      stepsToCheck.mark(run.legs.remove().step());
    }
    return null;
  }

  /** Whether the robot stands at the leg's end, and has nothing to wait for. */
  boolean isThrough(RobotRun run, Leg leg) {
    if (agenda.anyDue(leg.after())
        || run.adrift
        || run.isUnder(Order.Move.class)
        || run.isUnder(Order.Hold.class)) {
      return false;
    }
    double gap = run.at.distanceTo(leg.goal());
    if (gap <= SAME_PLACE || leg.goal().equals(run.reached)) {
      return true;
    }
    if (!run.has(Robot.MOVE)) {
      return leg.task() != null && isAtWork(run.at, leg.task());
    }
    return leg.route().size() == 1
        && gap <= tolerance
        && (leg.task() == null || isAtWork(run.at, leg.task()));
  }

  boolean isAtWork(Point at, String task) {
    return mission.workspace().region(mission.task(task).region()).depth(at) >= -tolerance;
  }
}
