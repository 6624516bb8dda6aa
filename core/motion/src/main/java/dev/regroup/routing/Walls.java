package dev.regroup.routing;

import dev.regroup.geometry.Point;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LinearRing;

/** The edges of a floor. Each ring runs with the free side on its left. */
final class Walls {
  /** One closed outline, without a repeated first corner. */
  private record Ring(List<Point> corners, Envelope box) {}

  /** A corner that juts into the floor, with the unit directions of its two edges. */
  record Corner(Point at, Point back, Point ahead) {}

  private final List<Ring> rings = new ArrayList<>();

  Walls(List<org.locationtech.jts.geom.Polygon> pieces) {
    for (var piece : pieces) {
      add(piece.getExteriorRing(), true);
      for (int i = 0; i < piece.getNumInteriorRing(); i++) {
        add(piece.getInteriorRingN(i), false);
      }
    }
  }

  private void add(LinearRing ring, boolean counterclockwise) {
    List<Point> corners = new ArrayList<>();
    for (int i = 1; i < ring.getNumPoints(); i++) {
      if (!ring.getCoordinateN(i).equals2D(ring.getCoordinateN(i - 1))) {
        corners.add(Outlines.point(ring.getCoordinateN(i)));
      }
    }
    if (Orientation.isCCW(ring.getCoordinateSequence()) != counterclockwise) {
      Collections.reverse(corners);
    }
    rings.add(new Ring(corners, ring.getEnvelopeInternal()));
  }

  /** Whether the segment meets no edge. */
  boolean clear(Point from, Point to) {
    Envelope reach = new Envelope(from.x(), to.x(), from.y(), to.y());
    for (Ring ring : rings) {
      if (ring.box().intersects(reach) && meets(ring.corners(), from, to)) {
        return false;
      }
    }
    return true;
  }

  private static boolean meets(List<Point> corners, Point from, Point to) {
    Point a = corners.get(corners.size() - 1);
    boolean leftOfA = side(from, to, a) > 0;
    for (Point b : corners) {
      boolean leftOfB = side(from, to, b) > 0;
      if (leftOfA != leftOfB && side(a, b, from) * side(a, b, to) <= 0) {
        return true;
      }
      a = b;
      leftOfA = leftOfB;
    }
    return false;
  }

  /** Whether every edge is further than the radius from the point. */
  boolean clearAround(Point center, double radius) {
    Envelope reach = new Envelope(Outlines.coordinate(center));
    reach.expandBy(radius);
    for (Ring ring : rings) {
      if (ring.box().intersects(reach)) {
        Point a = ring.corners().get(ring.corners().size() - 1);
        for (Point b : ring.corners()) {
          if (center.distanceTo(center.nearestOn(a, b)) <= radius) {
            return false;
          }
          a = b;
        }
      }
    }
    return true;
  }

  /** For each edge, a point just on its free side, nearest first. */
  List<Point> approaches(Point from) {
    List<Point> points = new ArrayList<>();
    for (Ring ring : rings) {
      Point a = ring.corners().get(ring.corners().size() - 1);
      for (Point b : ring.corners()) {
        Point along = direction(a, b);
        double trim = Math.min(0.5, 8 * Outlines.NUDGE / a.distanceTo(b));
        Point foot = from.nearestOn(a.towards(b, trim), b.towards(a, trim));
        double off = 2 * Outlines.NUDGE;
        points.add(new Point(foot.x() - along.y() * off, foot.y() + along.x() * off));
        a = b;
      }
    }
    points.sort(Comparator.comparingDouble(from::distanceTo));
    return points;
  }

  /** The only places where a shortest route bends. */
  List<Corner> corners() {
    List<Corner> found = new ArrayList<>();
    for (Ring ring : rings) {
      int size = ring.corners().size();
      for (int i = 0; i < size; i++) {
        Point before = ring.corners().get((i + size - 1) % size);
        Point at = ring.corners().get(i);
        Point after = ring.corners().get((i + 1) % size);
        if (side(before, at, after) < 0) {
          found.add(nudged(at, direction(at, before), direction(at, after)));
        }
      }
    }
    return found;
  }

  private static Corner nudged(Point at, Point back, Point ahead) {
    double x = back.y() - ahead.y();
    double y = ahead.x() - back.x();
    double scale = 2 * Outlines.NUDGE / Math.max(0.25, x * x + y * y);
    return new Corner(new Point(at.x() + x * scale, at.y() + y * scale), back, ahead);
  }

  private static Point direction(Point from, Point to) {
    double length = from.distanceTo(to);
    return new Point((to.x() - from.x()) / length, (to.y() - from.y()) / length);
  }

  /** Positive if the point is left of the line from a to b. */
  private static double side(Point a, Point b, Point point) {
    return (b.x() - a.x()) * (point.y() - a.y()) - (b.y() - a.y()) * (point.x() - a.x());
  }
}
