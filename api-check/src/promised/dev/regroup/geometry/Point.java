package dev.regroup.geometry;

import java.util.List;

public record Point(double x, double y) {
  public double distanceTo(Point other) {
    throw null;
  }

  public static double lengthOf(List<Point> route) {
    throw null;
  }

  public Point nearestOn(Point a, Point b) {
    throw null;
  }

  public int nextCornerOf(List<Point> route) {
    throw null;
  }

  public Point onGrid() {
    throw null;
  }

  public Point towards(Point other, double share) {
    throw null;
  }
}
