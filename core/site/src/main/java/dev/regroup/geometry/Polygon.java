package dev.regroup.geometry;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apiguardian.api.API;

/** A simple polygon, either way round. The first corner is not repeated at the end. */
@API(status = API.Status.INTERNAL)
public record Polygon(List<Point> corners) implements Shape {
  /** A point no deeper than this, in metres, has not entered. */
  private static final double EDGE = 1e-3;

  public Polygon {
    corners = List.copyOf(corners);
  }

  @Override
  public double depth(Point point) {
    double gap = Double.POSITIVE_INFINITY;
    boolean inside = false;
    Point a = corners.get(corners.size() - 1);
    for (Point b : corners) {
      gap = Math.min(gap, point.distanceTo(point.nearestOn(a, b)));
      if ((a.y() > point.y()) != (b.y() > point.y())
          && point.x() < a.x() + (point.y() - a.y()) * (b.x() - a.x()) / (b.y() - a.y())) {
        inside = !inside;
      }
      a = b;
    }
    return inside ? gap : -gap;
  }

  @Override
  public double deepest(Point from, Point to) {
    List<Double> cuts = crossings(from, to);
    double deepest = Math.max(depth(from), depth(to));
    if (cuts.isEmpty() && deepest < 0) {
      for (Point corner : corners) {
        deepest = Math.max(deepest, -corner.distanceTo(corner.nearestOn(from, to)));
      }
      return deepest;
    }
    cuts.add(1.0);
    double previous = 0;
    for (double cut : cuts) {
      deepest = Math.max(deepest, depth(from.towards(to, (previous + cut) / 2)));
      previous = cut;
    }
    return Math.max(0, deepest);
  }

  @Override
  public Point center() {
    double x = 0;
    double y = 0;
    for (Point corner : corners) {
      x += corner.x();
      y += corner.y();
    }
    return new Point(x / corners.size(), y / corners.size());
  }

  /** Whether the point lies clearly inside. */
  @API(status = API.Status.INTERNAL)
  public boolean holds(Point point) {
    return depth(point) > EDGE;
  }

  /** Whether a route goes in from outside. One that starts inside may leave, but not come back. */
  @API(status = API.Status.INTERNAL)
  public boolean isEnteredBy(List<Point> route) {
    boolean inside = holds(route.get(0));
    double limit = inside ? EDGE / 2 : Math.max(0, depth(route.get(0))) + EDGE / 2;
    for (int i = 1; i < route.size(); i++) {
      Point from = route.get(i - 1);
      Point to = route.get(i);
      List<Double> cuts = crossings(from, to);
      cuts.add(1.0);
      double previous = 0;
      for (double cut : cuts) {
        double depth =
            Math.max(depth(from.towards(to, (previous + cut) / 2)), depth(from.towards(to, cut)));
        if (depth > limit && !inside) {
          return true;
        }
        inside &= depth > limit;
        previous = cut;
      }
    }
    return false;
  }

  /** The shares of the segment at which it meets an edge, in order. */
  private List<Double> crossings(Point from, Point to) {
    List<Double> cuts = new ArrayList<>();
    double dx = to.x() - from.x();
    double dy = to.y() - from.y();
    Point a = corners.get(corners.size() - 1);
    for (Point b : corners) {
      double ex = b.x() - a.x();
      double ey = b.y() - a.y();
      double cross = dx * ey - dy * ex;
      double along = ((a.x() - from.x()) * ey - (a.y() - from.y()) * ex) / cross;
      double onEdge = ((a.x() - from.x()) * dy - (a.y() - from.y()) * dx) / cross;
      if (along >= 0 && along <= 1 && onEdge >= 0 && onEdge <= 1) {
        cuts.add(along);
      }
      a = b;
    }
    Collections.sort(cuts);
    return cuts;
  }
}
