package dev.regroup.mavlink.trajectory;

import dev.regroup.geometry.Point;

/** A stretch of flight in the plane, with polynomials of degree 7 at most. */
public record Piece(double duration, Polynomial x, Polynomial y) {
  private static final int SAMPLES = 512;

  static Piece hover(Point at, double duration) {
    return new Piece(duration, new Polynomial(at.x()), new Polynomial(at.y()));
  }

  public Point at(double time) {
    return new Point(x.at(time), y.at(time));
  }

  Piece derivative() {
    return new Piece(duration, x.derivative(), y.derivative());
  }

  Piece slowedBy(double factor) {
    return new Piece(duration * factor, x.slowedBy(factor), y.slowedBy(factor));
  }

  /**
   * A close upper bound of the distance from (0, 0): of a derivative, the peak speed and so on. It
   * is the greatest of a fixed number of samples, plus the {@link #sag} between two.
   */
  double peak() {
    double step = duration / SAMPLES;
    double peak = 0;
    for (int i = 0; i <= SAMPLES; i++) {
      peak = Math.max(peak, StrictMath.hypot(x.at(i * step), y.at(i * step)));
    }
    Piece second = derivative().derivative();
    return peak + sag(second.x.crudeBound(duration) + second.y.crudeBound(duration), step);
  }

  /**
   * How far a curve whose second derivative is within a bound can be from its chord over a span.
   */
  static double sag(double bound, double span) {
    return bound * span * span / 8;
  }
}
