package dev.regroup.traffic;

import dev.regroup.geometry.Point;
import java.util.function.ToDoubleFunction;

/**
 * What a robot's battery lets it drive beyond its grant.
 *
 * @param need the metres of those that it must still have if its trip ends at a place
 */
public record Allowance(double metres, ToDoubleFunction<Point> need) {
  public static final Allowance UNLIMITED = upTo(Double.POSITIVE_INFINITY);

  private static final double ROUNDING = 1e-3;

  public static Allowance upTo(double metres) {
    return new Allowance(metres, place -> 0);
  }

  boolean reaches(double driven) {
    return driven <= metres + ROUNDING;
  }

  /** Staying where it is takes nothing, however little it has. */
  public boolean covers(double driven, Point end) {
    return driven == 0 || Double.isInfinite(metres) || reaches(driven + need.applyAsDouble(end));
  }

  /** Whether it covers what is planned for the body. */
  public boolean covers(Body body) {
    return Double.isInfinite(metres) || covers(Piece.lengthOf(body.plannedPieces()), body.end());
  }
}
