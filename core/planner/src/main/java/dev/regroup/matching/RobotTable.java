package dev.regroup.matching;

/** The matcher's state per robot. Stamps clear it in constant time, however large the fleet. */
final class RobotTable {
  private long matching;
  private long[] matchedIn = new long[0];
  private int[] task = new int[0];
  private long[] potential = new long[0];

  long search;
  long effort;
  long[] labelledIn = new long[0];
  long[] label = new long[0];
  int[] via = new int[0];
  int[] frontier = new int[0];
  int[] settled = new int[0];

  void reset(int size) {
    matching++;
    if (task.length < size) {
      matchedIn = new long[size];
      task = new int[size];
      potential = new long[size];
      labelledIn = new long[size];
      label = new long[size];
      via = new int[size];
      frontier = new int[size];
      settled = new int[size];
    }
  }

  int taskOf(int robot) {
    return matchedIn[robot] == matching ? task[robot] : Staffing.NOBODY;
  }

  long potential(int robot) {
    return matchedIn[robot] == matching ? potential[robot] : 0;
  }

  void assign(int robot, int newTask) {
    potential[robot] = potential(robot);
    matchedIn[robot] = matching;
    task[robot] = newTask;
  }

  void lowerPotential(int robot, long by) {
    potential[robot] -= by;
  }
}
