package dev.regroup.tours;

import java.util.Arrays;

/** Prices the loads that a tour has no room for, so highly that any other tour is better. */
final class LoadRoom {
  private static final double PER_LOAD = 1e9;

  final TourProblem.Handling[] handling;
  private final Schedule schedule;
  private final TourProblem problem;
  private final boolean anyLoads;

  LoadRoom(TourProblem problem, Schedule schedule) {
    this.problem = problem;
    this.schedule = schedule;
    handling =
        problem.visits().stream()
            .map(TourProblem.Visit::handling)
            .toArray(TourProblem.Handling[]::new);
    anyLoads = Arrays.stream(handling).anyMatch(visit -> !visit.equals(TourProblem.Handling.NONE));
  }

  int partnerOf(int visit) {
    return handling[visit].partner();
  }

  int atStart(int robot) {
    return problem.robots().get(robot).room();
  }

  /** Of all tours that may change. */
  double price() {
    double price = 0;
    for (int robot = 0; anyLoads && robot < problem.open(); robot++) {
      price += price(robot, TourProblem.NOBODY, TourProblem.NOBODY);
    }
    return price;
  }

  /** Of the robot's tour with one more visit. */
  double priceOfPlacing(int robot, int visit, int after) {
    return !anyLoads || (handling[visit].need() == 0 && handling[visit].gain() == 0)
        ? 0
        : price(robot, visit, after);
  }

  private double price(int robot, int visit, int after) {
    int start = schedule.visits + robot;
    int room = atStart(robot);
    int lacking = 0;
    for (int node = start; ; ) {
      node = node == after ? visit : schedule.next[node == visit ? after : node];
      if (node == start) {
        return PER_LOAD * lacking;
      }
      lacking += handling[node].need() > Math.max(0, room) ? 1 : 0;
      room -= handling[node].gain();
      schedule.effort++;
    }
  }
}
