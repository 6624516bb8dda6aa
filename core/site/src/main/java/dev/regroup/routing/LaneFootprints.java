package dev.regroup.routing;

import dev.regroup.geometry.Point;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Distance;
import org.locationtech.jts.geom.Coordinate;

/**
 * The nodes that stand for the ground under a moving body. Any piece that it overlaps has an end
 * among them, and so two bodies whose nodes differ are apart. Each is worked out once.
 */
public final class LaneFootprints {
  private static final double SAME_PLACE = 1e-6;
  private static final int SAMPLES = 200;

  private final LaneGraph graph;
  private final int[] @Nullable [] ofNodes;
  private final int[] @Nullable [] ofMoves;
  private final boolean exact;

  LaneFootprints(LaneGraph graph) {
    this.graph = graph;
    ofNodes = new int[graph.points.size()][];
    ofMoves = new int[graph.outgoing.length][];
    int samples = Math.min(SAMPLES, ofMoves.length);
    exact =
        graph.radius > 0
            && IntStream.range(0, samples)
                .mapToObj(i -> graph.outgoing[(int) ((long) i * ofMoves.length / samples)])
                .allMatch(
                    arc -> {
                      Point from = graph.points.get(arc.from());
                      return of(from, graph.points.get(arc.to()), graph.radius).length == 2
                          && of(from, from, graph.radius).length == 1;
                    });
  }

  public int nodes() {
    return ofNodes.length;
  }

  /**
   * Whether, as on a grid, pieces of a body this large overlap only where they share a node. It
   * goes by a sample.
   */
  public boolean areExactFor(double radius) {
    return exact && radius <= graph.radius + SAME_PLACE;
  }

  /** The array must not be changed. */
  public int[] of(Point from, Point to, double radius) {
    int start = radius > graph.radius + SAME_PLACE ? Roadmap.NONE : nodeAt(from);
    int move = start == Roadmap.NONE ? Roadmap.NONE : moveOf(start, to);
    if (move != Roadmap.NONE) {
      return known(ofMoves, move, start, graph.targets[move]);
    }
    return start != Roadmap.NONE && from.equals(to)
        ? known(ofNodes, start, start, start)
        : workOut(from, to, radius);
  }

  /** The number in {@link LaneMoves} of the piece between the points, if there is one. */
  public int moveOf(Point from, Point to) {
    int start = from.equals(to) ? Roadmap.NONE : nodeAt(from);
    return start == Roadmap.NONE ? start : moveOf(start, to);
  }

  private int moveOf(int start, Point to) {
    for (int move = graph.firstOutOf[start]; move < graph.firstOutOf[start + 1]; move++) {
      if (graph.points.get(graph.targets[move]).distanceTo(to) < SAME_PLACE) {
        return move;
      }
    }
    return Roadmap.NONE;
  }

  public int moves() {
    return ofMoves.length;
  }

  private int[] known(int[] @Nullable [] all, int index, int start, int end) {
    int[] found = all[index];
    if (found == null) {
      found = workOut(graph.points.get(start), graph.points.get(end), graph.radius);
      all[index] = found;
    }
    return found;
  }

  private int nodeAt(Point point) {
    int node = graph.nodeAt(point);
    return node != Roadmap.NONE
        ? node
        : graph.nodeAt(
            new Point(Math.rint(point.x() * 1e9) / 1e9, Math.rint(point.y() * 1e9) / 1e9));
  }

  private int[] workOut(Point from, Point to, double radius) {
    double reach = radius + graph.radius;
    List<LaneGraph.Arc> near = graph.arcsMeeting(LaneGraph.boxOf(from, to, reach));
    Set<Integer> nodes = new TreeSet<>();
    for (LaneGraph.Arc arc : near) {
      IntStream.of(arc.from(), arc.to())
          .filter(node -> gap(from, to, node, node) < reach)
          .forEach(nodes::add);
    }
    for (LaneGraph.Arc arc : near) {
      if (!nodes.contains(arc.from())
          && !nodes.contains(arc.to())
          && gap(from, to, arc.from(), arc.to()) < reach) {
        nodes.add(arc.from());
      }
    }
    return nodes.stream().mapToInt(Integer::intValue).toArray();
  }

  private double gap(Point from, Point to, int start, int end) {
    return Distance.segmentToSegment(
        coordinate(from),
        coordinate(to),
        coordinate(graph.points.get(start)),
        coordinate(graph.points.get(end)));
  }

  private static Coordinate coordinate(Point point) {
    return new Coordinate(point.x(), point.y());
  }
}
