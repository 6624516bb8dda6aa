package dev.regroup.geometry;

/** The rectangle that no robot leaves. */
public record Bounds(double minX, double minY, double maxX, double maxY) {
  public boolean contains(Point point) {
    return point.x() >= minX && point.x() <= maxX && point.y() >= minY && point.y() <= maxY;
  }
}
