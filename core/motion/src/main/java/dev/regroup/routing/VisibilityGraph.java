package dev.regroup.routing;

import dev.regroup.geometry.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Shortest routes by A* over the corners that see each other (Lozano-Pérez and Wesley, 1979). A
 * corner's neighbours are found on first use, and the ends' sight lines only when they could
 * matter.
 *
 * <p>It takes O(corners² × edges) at worst, and O(corners + edges) where one corner is in the way.
 * JGraphT's A* would need the ends' sight lines before it starts, and they are most of the work.
 */
final class VisibilityGraph {
  private static final double GRAZING = 0.02;

  private record Hop(int corner, double length, double bound, @Nullable Hop before) {}

  private final Walls walls;
  private final List<Walls.Corner> corners;
  private final Map<Integer, int[]> neighbours = new HashMap<>();

  VisibilityGraph(Walls walls, List<Walls.Corner> corners) {
    this.walls = walls;
    this.corners = corners;
  }

  /** Both ends must be on the floor. */
  Optional<List<Point>> shortest(Point from, Point to) {
    Queue<Hop> open = new PriorityQueue<>(Comparator.comparingDouble(Hop::bound));
    for (int i = 0; i < corners.size(); i++) {
      if (grazes(corners.get(i), from)) {
        open.add(hop(null, from, i, to));
      }
    }
    boolean[] settled = new boolean[corners.size()];
    while (!open.isEmpty()) {
      Hop hop = open.remove();
      Point at = corners.get(hop.corner()).at();
      if (settled[hop.corner()] || (hop.before() == null && !walls.clear(from, at))) {
        continue;
      }
      settled[hop.corner()] = true;
      // The bound is the length straight on to the goal, and no other hop has a lower one.
      if (walls.clear(at, to)) {
        return Optional.of(trace(from, hop, to));
      }
      for (int next : neighbours.computeIfAbsent(hop.corner(), this::seenFrom)) {
        if (!settled[next]) {
          open.add(hop(hop, at, next, to));
        }
      }
    }
    return Optional.empty();
  }

  private Hop hop(@Nullable Hop before, Point from, int corner, Point goal) {
    Point at = corners.get(corner).at();
    double length = (before == null ? 0 : before.length()) + from.distanceTo(at);
    return new Hop(corner, length, length + at.distanceTo(goal), before);
  }

  private List<Point> trace(Point from, Hop last, Point to) {
    List<Point> route = new ArrayList<>(List.of(to));
    for (Hop hop = last; hop != null; hop = hop.before()) {
      route.add(corners.get(hop.corner()).at());
    }
    route.add(from);
    Collections.reverse(route);
    return route;
  }

  private int[] seenFrom(int index) {
    Walls.Corner corner = corners.get(index);
    int[] seen = new int[corners.size()];
    int size = 0;
    for (int i = 0; i < seen.length; i++) {
      Walls.Corner other = corners.get(i);
      if (i != index
          && grazes(corner, other.at())
          && grazes(other, corner.at())
          && walls.clear(corner.at(), other.at())) {
        seen[size++] = i;
      }
    }
    return Arrays.copyOf(seen, size);
  }

  /** Whether the line to the point leaves both of the corner's edges on one side. */
  private static boolean grazes(Walls.Corner corner, Point point) {
    double x = point.x() - corner.at().x();
    double y = point.y() - corner.at().y();
    double back = x * corner.back().y() - y * corner.back().x();
    double ahead = x * corner.ahead().y() - y * corner.ahead().x();
    double least = Math.min(Math.abs(back), Math.abs(ahead));
    return back * ahead >= 0 || least <= 2 * Outlines.NUDGE + GRAZING * Math.sqrt(x * x + y * y);
  }
}
