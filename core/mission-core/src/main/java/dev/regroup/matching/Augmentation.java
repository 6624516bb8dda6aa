package dev.regroup.matching;

import java.util.ArrayList;
import java.util.List;

/**
 * Finds the cheapest chain of hand-overs that ends in a free robot or in a waiver, and makes it.
 */
final class Augmentation {
  private static final int NOBODY = Staffing.NOBODY;
  private static final int ROUTES_TRIED = 6;

  private final Staffing staffing;
  private final RobotTable robots;
  private final int[] robotOf;
  private final long[] potential;
  private final double[] travel;
  private final List<RobotGroup> toScan = new ArrayList<>();

  private int frontierSize;
  private int settledSize;
  private long waiverCost;
  private int waiver;

  Augmentation(Staffing staffing, RobotTable robots, int[] robotOf) {
    this.staffing = staffing;
    this.robots = robots;
    this.robotOf = robotOf;
    potential = new long[robotOf.length];
    travel = new double[robotOf.length];
  }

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
        shiftPotentials(root, waiverCost);
        int freed = robotOf[waiver];
        robotOf[waiver] = NOBODY;
        handOver(freed);
        return;
      }
      int from = settledSize;
      if (takeLevel(level)) {
        int free = nearestFree(from);
        settledSize = from;
        shiftPotentials(root, level);
        handOver(free);
        return;
      }
      for (int i = from; i < settledSize; i++) {
        int robot = robots.settled[i];
        int task = robots.taskOf(robot);
        travel[task] = estimateVia(robot);
        reach(task, level);
      }
    }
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
      RobotGroup group = groups.get(i);
      if (group.search != robots.search
          || moving < group.cost
          || (moving == group.cost && group.awaitsScan && travel[task] < travel[group.via])) {
        if (group.search != robots.search || !group.awaitsScan) {
          toScan.add(group);
        }
        group.search = robots.search;
        group.cost = moving;
        group.via = task;
        group.awaitsScan = true;
      }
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

  /** Tries real routes in the order of their estimates, until no estimate can beat the best. */
  private int nearestFree(int from) {
    int[] shortlist = new int[ROUTES_TRIED];
    double[] estimates = new double[ROUTES_TRIED];
    int listed = 0;
    for (int i = from; i < settledSize; i++) {
      int robot = robots.settled[i];
      if (robots.taskOf(robot) != NOBODY) {
        continue;
      }
      double estimate = estimateVia(robot);
      if (listed == ROUTES_TRIED && estimate >= estimates[listed - 1]) {
        continue;
      }
      estimate += staffing.busyFor(robot);
      if (listed < ROUTES_TRIED || estimate < estimates[listed - 1]) {
        int place = listed < ROUTES_TRIED ? listed++ : listed - 1;
        for (; place > 0 && estimates[place - 1] > estimate; place--) {
          estimates[place] = estimates[place - 1];
          shortlist[place] = shortlist[place - 1];
        }
        estimates[place] = estimate;
        shortlist[place] = robot;
      }
    }
    int nearest = shortlist[0];
    double earliest = Double.POSITIVE_INFINITY;
    for (int i = 0; listed > 1 && i < listed && estimates[i] < earliest; i++) {
      int task = robots.via[shortlist[i]];
      double arrival =
          travel[task] + staffing.busyFor(shortlist[i]) + staffing.travel(shortlist[i], task);
      if (arrival < earliest) {
        earliest = arrival;
        nearest = shortlist[i];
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
