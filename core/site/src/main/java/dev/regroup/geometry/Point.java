package dev.regroup.geometry;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A place in the workspace. */
public record Point(double x, double y) {
  public double distanceTo(Point other) {
    double dx = other.x - x;
    double dy = other.y - y;
    return Math.sqrt(dx * dx + dy * dy);
  }

  /** The point at the given share of the way to {@code other}. */
  public Point towards(Point other, double share) {
    return new Point(x + (other.x - x) * share, y + (other.y - y) * share);
  }

  /** The point nearest to this one on the segment from {@code a} to {@code b}. */
  public Point nearestOn(Point a, Point b) {
    double dx = b.x - a.x;
    double dy = b.y - a.y;
    double squared = dx * dx + dy * dy;
    double share = squared == 0 ? 0 : ((x - a.x) * dx + (y - a.y) * dy) / squared;
    return a.towards(b, Math.max(0, Math.min(1, share)));
  }

  /** The index of the corner that ends the route's nearest segment; 0 if it has no segment. */
  public int nextCornerOf(List<Point> route) {
    return IntStream.range(1, route.size())
        .boxed()
        .min(Comparator.comparingDouble(i -> distanceTo(nearestOn(route.get(i - 1), route.get(i)))))
        .orElse(0);
  }

  /** Rounded to 10 µm, so that two ways of working out one point give the very same. */
  public Point onGrid() {
    return new Point(Math.rint(x * 1e5) / 1e5, Math.rint(y * 1e5) / 1e5);
  }

  public static double lengthOf(List<Point> route) {
    double length = 0;
    for (int i = 1; i < route.size(); i++) {
      length += route.get(i - 1).distanceTo(route.get(i));
    }
    return length;
  }
}
