package dev.regroup.allocation;

import dev.regroup.state.Fleet;
import dev.regroup.state.Member;
import dev.regroup.state.StepIndex;
import java.util.Arrays;

/** Roughly how long each robot is busy, so that freed tasks spread over the fleet. */
final class Workload {
  private final Catalog catalog;
  private final Fleet fleet;
  private final StepIndex index;
  private final double[] seconds;

  Workload(Catalog catalog, Fleet fleet, StepIndex index) {
    this.catalog = catalog;
    this.fleet = fleet;
    this.index = index;
    seconds = new double[fleet.size()];
    Arrays.fill(seconds, Double.NaN);
  }

  double of(int robot) {
    if (Double.isNaN(seconds[robot])) {
      Member member = fleet.get(robot);
      seconds[robot] = 0;
      index.tasksOf(member.name(), task -> add(robot, catalog.alphabet.number(task)));
    }
    return seconds[robot];
  }

  void add(int robot, int task) {
    seconds[robot] = of(robot) + flight(fleet.get(robot), task) + catalog.task(task).duration();
  }

  /** The least time in which the robot could get from where it is to the task. */
  double flight(Member member, int task) {
    return member.mobile()
        ? member.at().distanceTo(catalog.centerOf(task)) / member.robot().speed()
        : 0;
  }
}
