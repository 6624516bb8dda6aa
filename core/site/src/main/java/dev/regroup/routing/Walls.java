package dev.regroup.routing;

import dev.regroup.geometry.Point;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * The outlines that routes go round: those of the floor, and those of the regions that a mask may
 * bar. Each ring runs with the free side on its left.
 */
final class Walls {
  static final int ANY_PIECE = -1;

  private static final int ALWAYS = -1;

  /** A closed outline of one piece of the floor, or all outlines of one region. */
  static final class Ring {
    private final int piece;

    /** Its bit in a mask, unless it is always there. */
    private final int region;

    /** The only places where a shortest route bends round it. */
    final List<Corner> corners = new ArrayList<>();

    private Ring(int piece, int region) {
      this.piece = piece;
      this.region = region;
    }
  }

  /** A corner that juts into the floor, with the unit directions of its two edges. */
  record Corner(int id, Ring ring, Point at, Point back, Point ahead) {}

  private final List<Point> froms = new ArrayList<>();
  private final List<Point> tos = new ArrayList<>();
  private final List<Ring> owners = new ArrayList<>();
  private final SegmentGrid grid;
  private final @Nullable Walls under;

  /** By the edge that starts there. */
  private final Map<Integer, Point> corners = new HashMap<>();

  Walls(Geometry floor) {
    under = null;
    var pieces = Outlines.pieces(floor);
    for (int piece = 0; piece < pieces.size(); piece++) {
      for (List<Point> points : Outlines.ringsOf(pieces.get(piece))) {
        add(points, new Ring(piece, ALWAYS));
      }
    }
    grid = grid();
  }

  /** The floor's walls stay as they are, and are shared. */
  Walls(Walls floor, List<Geometry> regions) {
    under = floor;
    for (int region = 0; region < regions.size(); region++) {
      Ring ring = new Ring(ANY_PIECE, region);
      for (var piece : Outlines.pieces(regions.get(region))) {
        for (List<Point> points : Outlines.ringsOf(piece)) {
          Collections.reverse(points);
          add(points, ring);
        }
      }
    }
    grid = grid();
  }

  private SegmentGrid grid() {
    Envelope box = new Envelope();
    froms.forEach(point -> box.expandToInclude(point.x(), point.y()));
    return new SegmentGrid(box, froms, tos);
  }

  private void add(List<Point> points, Ring ring) {
    for (int i = 0; i < points.size(); i++) {
      Point before = points.get((i + points.size() - 1) % points.size());
      Point at = points.get(i);
      Point after = points.get((i + 1) % points.size());
      if (side(before, at, after) < 0) {
        ring.corners.add(
            nudged(ring, at, Outlines.direction(at, before), Outlines.direction(at, after)));
        corners.put(froms.size(), ring.corners.get(ring.corners.size() - 1).at());
      }

      froms.add(at);
      tos.add(after);
      owners.add(ring);
    }
  }

  private Corner nudged(Ring ring, Point at, Point back, Point ahead) {
    double x = back.y() - ahead.y();
    double y = ahead.x() - back.x();
    double scale = 2 * Outlines.NUDGE / Math.max(0.25, x * x + y * y);
    return new Corner(
        froms.size() + (under == null ? 0 : under.froms.size()),
        ring,
        new Point(at.x() + x * scale, at.y() + y * scale),
        back,
        ahead);
  }

  /** A ring that the segment meets. The floor's other pieces do not count. */
  @Nullable Ring blocking(Point from, Point to, int piece, BitSet barred) {
    Ring wall = under == null ? null : under.blocking(from, to, piece, barred);
    if (wall != null || (under != null && barred.isEmpty())) {
      return wall;
    }
    int[] met = new int[1];
    boolean any =
        grid.anyNear(
            from,
            to,
            0,
            edge -> {
              met[0] = edge;
              return crosses(from, to, froms.get(edge), tos.get(edge))
                  && stands(edge, piece, barred);
            });
    return any ? owners.get(met[0]) : null;
  }

  /** Whether every edge is further than the radius from the point. */
  boolean clearAround(Point center, double radius, BitSet barred) {
    return (under == null || under.clearAround(center, radius, barred))
        && !grid.anyNear(
            center,
            center,
            radius,
            edge ->
                stands(edge, ANY_PIECE, barred)
                    && center.distanceTo(center.nearestOn(froms.get(edge), tos.get(edge)))
                        <= radius);
  }

  /** For each edge that may be within the reach, its nearest point, just on the free side. */
  Stream<Point> besides(Point point, double reach, BitSet barred) {
    Stream<Point> own =
        edgesNear(point, reach, barred)
            .mapToObj(edge -> Outlines.justLeftOf(froms.get(edge), tos.get(edge), point));
    return under == null ? own : Stream.concat(under.besides(point, reach, barred), own);
  }

  Stream<Point> cornersNear(Point point, double reach, BitSet barred) {
    Stream<Point> own =
        edgesNear(point, reach, barred).filter(corners::containsKey).mapToObj(corners::get);
    return under == null ? own : Stream.concat(under.cornersNear(point, reach, barred), own);
  }

  private IntStream edgesNear(Point point, double reach, BitSet barred) {
    IntStream.Builder edges = IntStream.builder();
    grid.anyNear(
        point,
        point,
        reach,
        edge -> {
          edges.add(edge);
          return false;
        });
    return edges.build().filter(edge -> stands(edge, ANY_PIECE, barred));
  }

  private boolean stands(int edge, int piece, BitSet barred) {
    Ring ring = owners.get(edge);
    return ring.region == ALWAYS
        ? piece == ANY_PIECE || piece == ring.piece
        : barred.get(ring.region);
  }

  private static boolean crosses(Point from, Point to, Point a, Point b) {
    return (side(from, to, a) > 0) != (side(from, to, b) > 0)
        && side(a, b, from) * side(a, b, to) <= 0;
  }

  /** Positive if the point is left of the line from a to b. */
  private static double side(Point a, Point b, Point point) {
    return (b.x() - a.x()) * (point.y() - a.y()) - (b.y() - a.y()) * (point.x() - a.x());
  }
}
