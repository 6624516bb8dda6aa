package dev.regroup.allocation;

import dev.regroup.state.Fleet;
import dev.regroup.state.RobotState;

/**
 * Roughly how long the tasks that one decision hands out keep each robot. It spreads them before
 * the search for tours, and where that cannot run.
 */
final class Workload {
  private final CompiledMission compiled;
  private final Fleet fleet;
  private final double[] seconds;

  Workload(CompiledMission compiled, Fleet fleet) {
    this.compiled = compiled;
    this.fleet = fleet;
    seconds = new double[fleet.size()];
  }

  double of(int robot) {
    return seconds[robot];
  }

  void add(int robot, int task) {
    seconds[robot] += straightTime(fleet.get(robot), task) + compiled.task(task).duration();
  }

  /** The least time in which the robot could get from where it is to the task. */
  double straightTime(RobotState member, int task) {
    return member.mobile()
        ? member.at().distanceTo(compiled.centerOf(task)) / member.robot().speed()
        : 0;
  }
}
