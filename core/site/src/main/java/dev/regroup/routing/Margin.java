package dev.regroup.routing;

import dev.regroup.geometry.Polygon;

/** The ground round a closed area that robots keep off too. */
public final class Margin {
  private Margin() {}

  /** The area with all that lies within so many metres of it, and any pocket that this shuts in. */
  public static Polygon around(Polygon area, double metres) {
    return new Polygon(
        Outlines.ringsOf(Outlines.pieces(Outlines.grow(area, metres)).get(0)).get(0));
  }
}
