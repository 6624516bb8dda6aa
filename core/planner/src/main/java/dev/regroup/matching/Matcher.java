package dev.regroup.matching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Minimum-cost assignment by shortest augmenting paths with potentials (Jonker and Volgenant,
 * 1987), started from the old matching. Each task without a robot takes one search, which for a
 * single failure is the paper's breadth-first search.
 *
 * <p>Keeping a task costs 0 and moving it 1. Waiving it costs more than all moves together, times
 * the rank of its penalty: the sets of tasks that can be done form a matroid, so ranks choose as
 * penalties would, in exact integers. Travel only breaks ties, and is not exact.
 *
 * <p>It takes O(robots) for each task without a robot and each length of chain, and O(tasks) if
 * none lacks one. JGraphT's Hungarian method cannot start from a matching; the repair benchmark
 * compares the two.
 *
 * <p>An instance keeps its working arrays between calls, and is not thread-safe.
 */
public final class Matcher {
  private static final int NOBODY = Staffing.NOBODY;

  private final RobotTable robots = new RobotTable();

  /** The robot for each task, or {@link Staffing#NOBODY} where it is waived. */
  public int[] match(Staffing staffing, int fleetSize) {
    robots.reset(fleetSize);
    int[] robotOf = new int[staffing.tasks()];
    Arrays.fill(robotOf, NOBODY);
    List<Integer> unseated = new ArrayList<>();
    List<Integer> waivedBefore = new ArrayList<>();
    for (int task = 0; task < robotOf.length; task++) {
      if (staffing.wasWaived(task)) {
        waivedBefore.add(task);
      } else {
        seat(staffing, task, robotOf, unseated);
      }
    }
    waivedBefore.forEach(task -> seat(staffing, task, robotOf, unseated));
    if (!unseated.isEmpty()) {
      unseated.sort(Comparator.comparingInt(task -> -staffing.rank(task)));
      Augmentation augmentation = new Augmentation(staffing, robots, robotOf);
      unseated.forEach(augmentation::place);
    }
    return robotOf;
  }

  /** How many robots all searches so far have looked at. */
  public long effort() {
    return robots.effort;
  }

  private void seat(Staffing staffing, int task, int[] robotOf, List<Integer> unseated) {
    int robot = staffing.incumbent(task);
    if (robot != NOBODY && staffing.incumbentIsEligible(task) && robots.taskOf(robot) == NOBODY) {
      robotOf[task] = robot;
      robots.assign(robot, task);
    } else {
      unseated.add(task);
    }
  }
}
