package dev.regroup.geometry;

public sealed interface Shape permits Circle, Polygon {
  Point center();

  double deepest(Point from, Point to);

  double depth(Point point);
}
