package dev.regroup.matching;

import java.util.ArrayList;
import java.util.List;

/**
 * Finds the cheapest chain of hand-overs that ends in a free robot or in a waiver, and makes it.
 * This is Dijkstra's algorithm over reduced costs, a level of equal labels at a time. With one task
 * to place, the levels are those of the paper's breadth-first search (Algorithm 2).
 *
 * <p>The matching must be the cheapest for the tasks placed so far. One search takes O(robots) for
 * each level.
 */
final class Augmentation {
  private static final int NOBODY = Staffing.NOBODY;

  private final Staffing staffing;
  private final RobotTable robots;
  private final int[] robotOf;

  /** For each task, the dual value that keeps every reduced cost from being negative. */
  private final long[] potential;

  /** For each task reached, the travel of the chain that leads to it. It only breaks ties. */
  private final double[] travel;

  private final List<RobotGroup> toScan = new ArrayList<>();

  private int frontierSize;
  private int settledSize;

  /** The cheapest way found to end the chain by waiving a task, and that task. */
  private long waiverCost;

  private int waiver;

  Augmentation(Staffing staffing, RobotTable robots, int[] robotOf) {
    this.staffing = staffing;
    this.robots = robots;
    this.robotOf = robotOf;
    potential = new long[robotOf.length];
    travel = new double[robotOf.length];
  }

  /** Gives the task a robot, or waives it or a cheaper one. */
  void place(int root) {
    robots.search++;
    frontierSize = 0;
    settledSize = 0;
    waiverCost = Long.MAX_VALUE;
    travel[root] = 0;
    reach(root, 0);
    while (true) {
      scanGroups();
      long level = lowestLabel();
      if (waiverCost <= level) {
        endInWaiver(root);
        return;
      }
      int from = settledSize;
      if (takeLevel(level)) {
        endInFreeRobot(root, from, level);
        return;
      }
      // All robots at this level are busy, so their own tasks go on looking.
      for (int i = from; i < settledSize; i++) {
        int robot = robots.settled[i];
        int task = robots.taskOf(robot);
        travel[task] = estimateVia(robot);
        reach(task, level);
      }
    }
  }

  private void endInWaiver(int root) {
    shiftPotentials(root, waiverCost);
    int freed = robotOf[waiver];
    robotOf[waiver] = NOBODY;
    handOver(freed);
  }

  private void endInFreeRobot(int root, int levelStart, long level) {
    int free = nearestFree(levelStart);
    settledSize = levelStart;
    shiftPotentials(root, level);
    handOver(free);
  }

  /** Notes each way in which a task that has lost its robot at the given cost could go on. */
  private void reach(int task, long cost) {
    long base = cost - potential[task];
    long waiving = base + staffing.rank(task) * (robotOf.length + 1L);
    if (waiving < waiverCost || (waiving == waiverCost && travel[task] < travel[waiver])) {
      waiverCost = waiving;
      waiver = task;
    }
    int incumbent = staffing.incumbent(task);
    if (incumbent != NOBODY && incumbent != robotOf[task] && staffing.incumbentIsEligible(task)) {
      relax(incumbent, base, task);
    }
    long moving = base + (incumbent == NOBODY ? 0 : 1);
    List<RobotGroup> groups = staffing.groups(task);
    for (int i = 0; i < groups.size(); i++) {
      offer(groups.get(i), moving, task);
    }
  }

  /** A group is scanned once for its cheapest offer, not once for each task that it could do. */
  private void offer(RobotGroup group, long cost, int task) {
    boolean known = group.search == robots.search;
    boolean queued = known && group.awaitsScan;
    boolean nearer = queued && cost == group.cost && travel[task] < travel[group.via];
    if (!known || cost < group.cost || nearer) {
      if (!queued) {
        toScan.add(group);
      }
      group.search = robots.search;
      group.cost = cost;
      group.via = task;
      group.awaitsScan = true;
    }
  }

  private void scanGroups() {
    for (RobotGroup group : toScan) {
      group.awaitsScan = false;
      robots.effort += group.robots.length;
      for (int robot : group.robots) {
        relax(robot, group.cost, group.via);
      }
    }
    toScan.clear();
  }

  private void relax(int robot, long cost, int task) {
    long label = cost - robots.potential(robot);
    if (robots.labelledIn[robot] != robots.search) {
      robots.labelledIn[robot] = robots.search;
      robots.frontier[frontierSize++] = robot;
    } else if (label >= robots.label[robot]) {
      return;
    }
    robots.label[robot] = label;
    robots.via[robot] = task;
  }

  private long lowestLabel() {
    long lowest = Long.MAX_VALUE;
    for (int i = 0; i < frontierSize; i++) {
      lowest = Math.min(lowest, robots.label[robots.frontier[i]]);
    }
    return lowest;
  }

  /** Settles the robots with this label, and says whether one of them is free. */
  private boolean takeLevel(long level) {
    boolean anyFree = false;
    int kept = 0;
    for (int i = 0; i < frontierSize; i++) {
      int robot = robots.frontier[i];
      if (robots.label[robot] == level) {
        robots.settled[settledSize++] = robot;
        anyFree |= robots.taskOf(robot) == NOBODY;
      } else {
        robots.frontier[kept++] = robot;
      }
    }
    frontierSize = kept;
    return anyFree;
  }

  private int nearestFree(int levelStart) {
    int nearest = NOBODY;
    double earliest = Double.POSITIVE_INFINITY;
    for (int i = levelStart; i < settledSize; i++) {
      int robot = robots.settled[i];

      if (robots.taskOf(robot) == NOBODY) {
        double arrival = estimateVia(robot) + staffing.busyFor(robot);
        nearest = arrival < earliest ? robot : nearest;
        earliest = Math.min(earliest, arrival);
      }
    }
    return nearest;
  }

  private double estimateVia(int robot) {
    int task = robots.via[robot];
    return travel[task] + staffing.straightTime(robot, task);
  }

  private void shiftPotentials(int root, long total) {
    potential[root] += total;
    for (int i = 0; i < settledSize; i++) {
      int robot = robots.settled[i];
      long slack = total - robots.label[robot];
      robots.lowerPotential(robot, slack);
      potential[robots.taskOf(robot)] += slack;
    }
  }

  /** Walks the chain back from its last robot, giving each robot the task that reached it. */
  private void handOver(int last) {
    for (int robot = last; robot != NOBODY; ) {
      int task = robots.via[robot];
      int previous = robotOf[task];
      robotOf[task] = robot;
      robots.assign(robot, task);
      robot = previous;
    }
  }
}
