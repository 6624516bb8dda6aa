package dev.regroup.geometry;

import java.util.List;

public record Polygon(List<Point> corners) implements Shape {
  public Point center() {
    throw null;
  }

  public double deepest(Point from, Point to) {
    throw null;
  }

  public double depth(Point point) {
    throw null;
  }
}
