package dev.regroup.routing;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The least cost between two places of a large graph, with no table for either: A* with lower
 * bounds from a few landmarks (Goldberg and Harrelson, 2005). A mask only adds to a way, so the
 * bounds hold under any.
 */
final class Landmarks {
  private static final int COUNT = 8;

  /**
   * Costs that differ by less tie, and the search then goes on with the one that is further along.
   */
  private static final double TIE = 1e-6;

  /** Node by node, the metres to each landmark as if every lane led both ways. */
  private final double[] metres;

  private final double[] costs;
  private final int[] seenIn;
  private final NodeHeap open = new NodeHeap();
  private int search;

  Landmarks(LaneGraph graph) {
    int nodes = graph.points.size();
    metres = new double[nodes * COUNT];
    costs = new double[nodes];
    seenIn = new int[nodes];
    for (int mark = 0; mark < COUNT; mark++) {
      ReverseDijkstra table =
          new ReverseDijkstra(
              nodes,
              Integer.MAX_VALUE,
              (node, cost, next) -> {
                for (int i = graph.firstInto[node]; i < graph.firstInto[node + 1]; i++) {
                  next.offer(graph.sources[i], cost + graph.incoming[i].length());
                }
                for (LaneGraph.Arc arc : graph.out[node]) {
                  next.offer(arc.to(), cost + arc.length());
                }
              });
      table.offer(outermost(graph, 2 * Math.PI * mark / COUNT), 0);
      for (int node = 0; node < nodes; node++) {
        double cost = table.costFrom(node);
        metres[node * COUNT + mark] = Double.isFinite(cost) ? cost : 0;
      }
    }
  }

  private static int outermost(LaneGraph graph, double angle) {
    double east = StrictMath.cos(angle);
    double north = StrictMath.sin(angle);
    return IntStream.range(0, graph.points.size())
        .boxed()
        .max(
            Comparator.comparingDouble(
                node -> east * graph.points.get(node).x() + north * graph.points.get(node).y()))
        .orElseThrow();
  }

  /** From any of the exits to the goal, at this speed. */
  double cost(LaneMoves moves, List<LaneRouter.Link> exits, int goal, double speed, Effort effort) {
    double pace = LaneRouter.cost(1, Double.POSITIVE_INFINITY, speed);
    search++;
    open.clear();
    exits.forEach(
        exit ->
            offer(exit.node(), LaneRouter.cost(exit.length(), exit.limit(), speed), goal, pace));
    while (!open.isEmpty()) {
      int node = open.removeLeast();
      effort.spend(1);
      if (node == goal) {
        return costs[node];
      }
      for (int move = moves.first[node]; move < moves.first[node + 1]; move++) {
        offer(moves.to[move], costs[node] + moves.costs[move], goal, pace);
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  private void offer(int node, double cost, int goal, double pace) {
    if (cost < (seenIn[node] == search ? costs[node] - TIE : Double.POSITIVE_INFINITY)) {
      seenIn[node] = search;
      costs[node] = cost;
      double left = leastMetres(node, goal);
      open.add(node, Math.rint((cost + left * pace) / TIE), left);
    }
  }

  double leastMetres(int from, int to) {
    double least = 0;
    for (int mark = 0; mark < COUNT; mark++) {
      double bound = Math.abs(metres[from * COUNT + mark] - metres[to * COUNT + mark]);
      least = bound > least ? bound : least;
    }
    return least;
  }
}
