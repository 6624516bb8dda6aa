package dev.regroup.routing;

import dev.regroup.geometry.Point;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The pieces of the lanes for one speed under one mask, in flat arrays for searches that visit
 * many. Those out of node n are numbered from {@code first[n]} up to the next node's. Nothing here
 * may be changed.
 */
public final class LaneMoves {
  private static final int HEADINGS = 1000;

  public final LaneGraph graph;
  public final int[] first;
  public final int[] to;

  /** Infinite where the piece is shut. */
  public final double[] costs;

  private final double speed;

  LaneMoves(LaneGraph graph, BitSet closed, double speed) {
    this.graph = graph;
    this.speed = speed;
    first = graph.firstOutOf;
    to = graph.targets;
    costs = new double[to.length];
    Arrays.setAll(
        costs,
        move ->
            closed.get(graph.outgoing[move].number())
                ? Double.POSITIVE_INFINITY
                : LaneRouter.cost(
                    graph.outgoing[move].length(), graph.outgoing[move].limit(), speed));
  }

  public double speedOn(int move) {
    return Math.min(speed, graph.outgoing[move].limit());
  }

  /** The same for pieces that run the same way. */
  public int headingOf(int move) {
    return graph.headings[move];
  }

  /** The same piece the other way, if it leads both ways. */
  public int reverseOf(int move) {
    return graph.reverses[move];
  }

  static int heading(Point from, Point to) {
    return (int) Math.round(HEADINGS * StrictMath.atan2(to.y() - from.y(), to.x() - from.x()));
  }
}
