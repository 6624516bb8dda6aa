package dev.regroup.traffic;

import dev.regroup.geometry.Point;

/**
 * One short, straight move. Its robot holds all of it, both ends included, while it is under way.
 */
public record Piece(Point from, Point to, double departs, double speed) {
  /** Keeps the times of one trip apart, whatever the rounding. */
  private static final double SHORTEST_SECONDS = 1e-3;

  static double seconds(double length, double speed) {
    return Math.max(SHORTEST_SECONDS, length / speed);
  }

  public double length() {
    return from.distanceTo(to);
  }

  public double arrives() {
    return departs + seconds(length(), speed);
  }
}
