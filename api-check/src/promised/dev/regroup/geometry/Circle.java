package dev.regroup.geometry;

public record Circle(Point center, double radius) implements Shape {
  public double deepest(Point from, Point to) {
    throw null;
  }

  public double depth(Point point) {
    throw null;
  }
}
