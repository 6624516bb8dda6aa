package dev.regroup.geometry;

import org.apiguardian.api.API;

/** A disc. */
@API(status = API.Status.INTERNAL)
public record Circle(Point center, double radius) implements Shape {
  @Override
  public double depth(Point point) {
    return radius - center.distanceTo(point);
  }

  @Override
  public double deepest(Point from, Point to) {
    return depth(center.nearestOn(from, to));
  }
}
