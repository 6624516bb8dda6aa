package dev.regroup.tours;

import static java.util.Objects.requireNonNull;

import dev.regroup.geometry.Point;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The seconds from one node to another. The straight line is a lower bound that costs nothing. */
final class Travel {
  /** Enough to keep a visit with its holder where two plans tie. */
  private static final double HAND_OVER = 0.01;

  /** The way to a round's start is taken only once, so it counts for little. */
  private static final double APPROACH = 0.02;

  /** How far into a region a route goes. */
  private static final double INSET = 0.5;

  private final TourProblem problem;
  private final int visits;
  private final double[] x;
  private final double[] y;
  private final double[] reach;
  private final double[] pace;
  private boolean exhausted;
  private final Map<Ways, Ways.@Nullable Place[]> placesByWays = new HashMap<>();
  private final Ways.@Nullable Place[] @Nullable [] placesByRobot;

  Travel(TourProblem problem) {
    this.problem = problem;
    visits = problem.visits().size();
    pace =
        problem.robots().stream()
            .mapToDouble(robot -> robot.speed() == 0 ? 0 : 1 / robot.speed())
            .toArray();
    placesByRobot = new Ways.Place[pace.length][];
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
      reach[node] =
          node < visits ? Math.max(0, problem.visits().get(node).region().depth(at) - INSET) : 0;
    }
  }

  double distance(int from, int to) {
    double dx = x[from] - x[to];
    double dy = y[from] - y[to];
    return Math.sqrt(dx * dx + dy * dy);
  }

  /** The robot must have ways. */
  Ways.Place placeOf(int robot, int node) {
    Ways ways = requireNonNull(problem.robots().get(robot).ways());
    if (placesByRobot[robot] == null) {
      placesByRobot[robot] = placesByWays.computeIfAbsent(ways, unused -> new Ways.Place[x.length]);
    }
    Ways.@Nullable Place[] places = requireNonNull(placesByRobot[robot]);
    Ways.Place place = places[node];
    if (place == null) {
      place =
          node < visits
              ? ways.placeIn(problem.visits().get(node).region())
              : ways.startAt(problem.robots().get(robot).at());
      places[node] = place;
    }
    return place;
  }

  /** Whether the budget for routes has run out. */
  boolean exhausted() {
    return exhausted;
  }

  double seconds(int robot, int from, int to, boolean exact) {
    double metres = distance(from, to) - reach[to];
    Ways ways =
        exact && from != to && robot < problem.open() ? problem.robots().get(robot).ways() : null;
    if (ways != null) {
      metres +=
          ways.detour(
              placeOf(robot, from), placeOf(robot, to), problem.robots().get(robot).speed());
      exhausted |= ways.exhausted();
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
