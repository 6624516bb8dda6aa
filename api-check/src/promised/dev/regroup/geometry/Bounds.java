package dev.regroup.geometry;

public record Bounds(double minX, double minY, double maxX, double maxY) {
  public boolean contains(Point point) {
    throw null;
  }
}
