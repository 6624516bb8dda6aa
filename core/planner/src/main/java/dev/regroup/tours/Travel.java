package dev.regroup.tours;

import dev.regroup.geometry.Point;

/** The seconds from one node to another. The straight line is a lower bound that costs nothing. */
final class Travel {
  /** Enough to keep a visit with its holder where two plans tie. */
  private static final double HAND_OVER = 0.01;

  /** The way to a round's start is taken only once, so it counts for little. */
  private static final double APPROACH = 0.02;

  private final TourProblem problem;
  private final int visits;
  private final double[] x;
  private final double[] y;
  private final double[] reach;
  private final double[] pace;

  Travel(TourProblem problem) {
    this.problem = problem;
    visits = problem.visits().size();
    pace = problem.robots().stream().mapToDouble(TourProblem.Vehicle::pace).toArray();
    x = new double[visits + pace.length];
    y = new double[x.length];
    reach = new double[x.length];
    for (int node = 0; node < x.length; node++) {
      Point at =
          node < visits
              ? problem.visits().get(node).at()
              : problem.robots().get(node - visits).at();
      x[node] = at.x();
      y[node] = at.y();
      reach[node] = node < visits ? problem.visits().get(node).reach() : 0;
    }
  }

  double distance(int from, int to) {
    double dx = x[from] - x[to];
    double dy = y[from] - y[to];
    return Math.sqrt(dx * dx + dy * dy);
  }

  double seconds(int robot, int from, int to, boolean exact) {
    double metres = distance(from, to) - reach[to];
    if (exact && from != to) {
      metres += problem.routes().detour(robot, from, to);
    }
    double seconds = metres > 0 ? metres * pace[robot] : 0;
    seconds *= from >= visits && problem.closed() ? APPROACH : 1;
    return exact ? seconds + disruption(robot, from, problem.visits().get(to)) : seconds;
  }

  private double disruption(int robot, int from, TourProblem.Visit to) {
    if (to.holder() == robot) {
      return from >= visits ? 0 : to.underWay();
    }
    return to.holder() == TourProblem.NOBODY ? 0 : HAND_OVER + to.underWay();
  }
}
