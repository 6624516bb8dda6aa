package dev.regroup.pricing;

import dev.regroup.compilation.CompiledMission;
import dev.regroup.mission.Battery;
import dev.regroup.state.Batteries;
import dev.regroup.state.Fleet;
import dev.regroup.state.RobotState;
import dev.regroup.tours.Charging;

/**
 * Roughly how long the tasks that one decision hands out keep each robot. It spreads them before
 * the search for tours, and where that cannot run.
 */
public final class Workload {
  private final CompiledMission compiled;
  private final Fleet fleet;
  private final Batteries batteries;
  private final double[] seconds;

  Workload(CompiledMission compiled, Fleet fleet, Batteries batteries) {
    this.batteries = batteries;
    this.compiled = compiled;
    this.fleet = fleet;
    seconds = new double[fleet.size()];
  }

  double of(int robot) {
    return seconds[robot];
  }

  public void add(int robot, int task) {
    seconds[robot] += straightTime(fleet.get(robot), task) + compiled.task(task).duration();
  }

  /** The least time in which the robot could get from where it is to the task. */
  double straightTime(RobotState member, int task) {
    return member.mobile()
        ? member.at().distanceTo(compiled.centerOf(task)) / member.robot().speed()
        : 0;
  }

  /** The same, with the charge that it plainly needs first. */
  public double leastTime(RobotState member, int task) {
    Battery battery = member.robot().battery();
    double seconds = straightTime(member, task);
    if (battery == null) {
      return seconds;
    }
    double left = batteries.metresLeft(member);
    boolean lasts =
        seconds * member.robot().speed() + 2 * Charging.RESERVE * battery.range() <= left;
    return seconds + (lasts ? 0 : (1 - left / battery.range()) * battery.chargeTime());
  }
}
