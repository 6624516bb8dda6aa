package dev.regroup.traffic;

import dev.regroup.geometry.Point;

/** Whether discs that sweep along segments overlap. Discs that only touch do not. */
final class Sweep {
  private static final double ROUNDING = 1e-8;

  private Sweep() {}

  static boolean overlaps(Point a, Point b, Point c, Point d, double radii) {
    double reach = radii - ROUNDING;
    if (apart(a.x(), b.x(), c.x(), d.x(), reach) || apart(a.y(), b.y(), c.y(), d.y(), reach)) {
      return false;
    }
    return overlaps(a, b, c, radii)
        || overlaps(a, b, d, radii)
        || overlaps(c, d, a, radii)
        || overlaps(c, d, b, radii)
        || (side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0);
  }

  static boolean overlaps(Point a, Point b, Point standing, double radii) {
    double dx = b.x() - a.x();
    double dy = b.y() - a.y();
    double x = standing.x() - a.x();
    double y = standing.y() - a.y();
    double along = x * dx + y * dy;
    double squared = dx * dx + dy * dy;
    double share = along <= 0 ? 0 : along >= squared ? 1 : along / squared;
    x -= share * dx;
    y -= share * dy;
    return x * x + y * y < (radii - ROUNDING) * (radii - ROUNDING);
  }

  private static boolean apart(double a, double b, double c, double d, double reach) {
    return (c - a >= reach && c - b >= reach && d - a >= reach && d - b >= reach)
        || (a - c >= reach && a - d >= reach && b - c >= reach && b - d >= reach);
  }

  private static double side(Point a, Point b, Point point) {
    return (b.x() - a.x()) * (point.y() - a.y()) - (b.y() - a.y()) * (point.x() - a.x());
  }
}
