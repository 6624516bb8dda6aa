package dev.regroup.geometry;

import org.apiguardian.api.API;

/** A region or an obstacle. */
@API(status = API.Status.INTERNAL)
public sealed interface Shape permits Circle, Polygon {
  /** How far the point lies inside the shape; negative outside. */
  double depth(Point point);

  /** The greatest depth along a segment: exact while it stays outside, a lower bound inside. */
  double deepest(Point from, Point to);

  /** A point in or near the middle, for estimates and labels. */
  Point center();

  /** No point of it is further than this from its centre. */
  @API(status = API.Status.INTERNAL)
  default double extent() {
    return this instanceof Circle circle
        ? circle.radius()
        : ((Polygon) this).corners().stream().mapToDouble(center()::distanceTo).max().orElse(0);
  }
}
