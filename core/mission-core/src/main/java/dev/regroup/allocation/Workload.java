package dev.regroup.allocation;

import dev.regroup.state.Fleet;
import dev.regroup.state.RobotState;
import dev.regroup.state.StepIndex;
import java.util.Arrays;

/** Roughly how long each robot is busy, so that freed tasks spread over the fleet. */
final class Workload {
  private final CompiledMission compiled;
  private final Fleet fleet;
  private final StepIndex index;
  private final double[] seconds;

  Workload(CompiledMission compiled, Fleet fleet, StepIndex index) {
    this.compiled = compiled;
    this.fleet = fleet;
    this.index = index;
    seconds = new double[fleet.size()];
    Arrays.fill(seconds, Double.NaN);
  }

  double of(int robot) {
    if (Double.isNaN(seconds[robot])) {
      RobotState member = fleet.get(robot);
      seconds[robot] = 0;
      index.tasksOf(member.name()).forEach(task -> add(robot, compiled.alphabet.number(task)));
    }
    return seconds[robot];
  }

  void add(int robot, int task) {
    seconds[robot] =
        of(robot) + straightTime(fleet.get(robot), task) + compiled.task(task).duration();
  }

  /** The least time in which the robot could get from where it is to the task. */
  double straightTime(RobotState member, int task) {
    return member.mobile()
        ? member.at().distanceTo(compiled.centerOf(task)) / member.robot().speed()
        : 0;
  }
}
