package dev.regroup.matching;

import java.util.function.IntToDoubleFunction;

/**
 * Chooses among free robots that cost the same. Real routes are dear, so it keeps a few by their
 * estimates, and tries those in order until no estimate can beat the best.
 */
final class NearestRobot {
  private static final int ROUTES_TRIED = 6;

  private final int[] robots = new int[ROUTES_TRIED];
  private final double[] estimates = new double[ROUTES_TRIED];
  private int listed;

  boolean hasRoomFor(double estimate) {
    return listed < ROUTES_TRIED || estimate < estimates[listed - 1];
  }

  void offer(int robot, double estimate) {
    if (hasRoomFor(estimate)) {
      int place = listed < ROUTES_TRIED ? listed++ : listed - 1;
      for (; place > 0 && estimates[place - 1] > estimate; place--) {
        estimates[place] = estimates[place - 1];
        robots[place] = robots[place - 1];
      }
      estimates[place] = estimate;
      robots[place] = robot;
    }
  }

  int choose(IntToDoubleFunction arrivalOf) {
    int nearest = robots[0];
    double earliest = Double.POSITIVE_INFINITY;
    for (int i = 0; listed > 1 && i < listed && estimates[i] < earliest; i++) {
      double arrival = arrivalOf.applyAsDouble(robots[i]);
      if (arrival < earliest) {
        earliest = arrival;
        nearest = robots[i];
      }
    }
    return nearest;
  }
}
