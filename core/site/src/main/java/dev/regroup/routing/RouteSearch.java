package dev.regroup.routing;

import static java.util.Objects.requireNonNull;

import dev.regroup.geometry.Point;
import dev.regroup.routing.Walls.Corner;
import dev.regroup.routing.Walls.Ring;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One shortest route, by A* over the corners that see each other (Lozano-Pérez and Wesley, 1979).
 * It starts with no obstacle, and takes a ring's corners in only when a line that it tries meets
 * that ring. A route that is shortest among fewer obstacles, and meets none, is the shortest.
 *
 * <p>Both ends must be on the floor. It takes O(corners²) in the corners of the rings met, however
 * large the floor. JGraphT's A* would need every sight line before it starts.
 */
final class RouteSearch {
  private static final double GRAZING = 0.02;
  private static final int LARGE_RING = 64;
  static final int LINE_EFFORT = 30;

  /** A corner, and a ring whose corners it looks at. */
  record Sight(int corner, Ring ring) {}

  /** A way to a corner, or to an end where that is null. */
  private record Hop(
      Point at, @Nullable Corner corner, double length, double bound, @Nullable Hop before) {}

  private final Floor floor;
  private final BitSet barred;
  private final Point goal;
  private final int piece;
  private final Queue<Hop> open = new PriorityQueue<>(Comparator.comparingDouble(Hop::bound));
  private final List<Hop> settled = new ArrayList<>();
  private final BitSet settledCorners = new BitSet();
  private final Set<Ring> met = new LinkedHashSet<>();

  RouteSearch(Floor floor, BitSet barred, Point goal) {
    this.floor = floor;
    this.barred = barred;
    this.goal = goal;
    piece = floor.router(new BitSet()).areaOf(goal);
  }

  Optional<List<Point>> from(Point start) {
    settle(new Hop(start, null, 0, 0, null));
    for (Hop hop = open.poll(); hop != null; hop = open.poll()) {
      Corner corner = hop.corner();
      if (corner != null && settledCorners.get(corner.id())) {
        continue;
      }
      floor.effort.spend(LINE_EFFORT);
      Ring ring = floor.walls.blocking(requireNonNull(hop.before()).at(), hop.at(), piece, barred);
      if (ring != null) {
        if (met.add(ring)) {
          settled.forEach(earlier -> offer(earlier, ring));
        }
      } else if (corner == null) {
        return Optional.of(trace(hop));
      } else {
        settledCorners.set(corner.id());
        settle(hop);
      }
    }
    return Optional.empty();
  }

  private void settle(Hop hop) {
    settled.add(hop);
    open.add(onward(hop, goal, null));
    met.forEach(ring -> offer(hop, ring));
  }

  private void offer(Hop hop, Ring ring) {
    floor.effort.spend(ring.corners.size());
    Corner from = hop.corner();
    boolean remembered = from != null && ring.corners.size() >= LARGE_RING;
    for (Corner next : remembered ? inSight(requireNonNull(from), ring) : ring.corners) {
      if (!settledCorners.get(next.id()) && isTangent(hop.at(), from, next)) {
        open.add(onward(hop, next.at(), next));
      }
    }
  }

  /** A maze is a few large rings, which hide most of their own corners from each other. */
  private List<Corner> inSight(Corner from, Ring ring) {
    return floor.sights.computeIfAbsent(
        new Sight(from.id(), ring),
        unused ->
            ring.corners.stream()
                .filter(next -> isTangent(from.at(), from, next))
                .filter(
                    next -> {
                      Ring hiding = floor.walls.blocking(from.at(), next.at(), piece, new BitSet());
                      return hiding != ring && hiding != from.ring();
                    })
                .toList());
  }

  private Hop onward(Hop before, Point at, @Nullable Corner corner) {
    double length = before.length() + before.at().distanceTo(at);
    return new Hop(at, corner, length, length + at.distanceTo(goal), before);
  }

  private static List<Point> trace(Hop last) {
    List<Point> route = new ArrayList<>();
    for (Hop hop = last; hop != null; hop = hop.before()) {
      route.add(hop.at());
    }
    Collections.reverse(route);
    return route;
  }

  private static boolean isTangent(Point at, @Nullable Corner from, Corner to) {
    return grazes(to, at) && (from == null || grazes(from, to.at()));
  }

  /** Whether the line to the point leaves both of the corner's edges on one side. */
  private static boolean grazes(Corner corner, Point point) {
    double x = point.x() - corner.at().x();
    double y = point.y() - corner.at().y();
    double back = x * corner.back().y() - y * corner.back().x();
    double ahead = x * corner.ahead().y() - y * corner.ahead().x();
    double least = Math.min(Math.abs(back), Math.abs(ahead));
    return back * ahead >= 0 || least <= 2 * Outlines.NUDGE + GRAZING * Math.sqrt(x * x + y * y);
  }
}
