package dev.regroup.traffic;

import dev.regroup.geometry.Point;

/**
 * The disc that a body sweeps along a segment, or fills at a point, for a span of the timetable.
 * What a body already holds starts at minus infinity, so nothing can be planned before it.
 *
 * @param piece the claim ends when its owner has left the piece of this number
 */
public record Claim(Body owner, Point from, Point to, double start, double end, int piece) {
  /** Stands for the piece of a claim that lasts until its owner gets another trip. */
  static final int PARKED = Integer.MAX_VALUE;

  public boolean isHeld() {
    return start == Double.NEGATIVE_INFINITY && piece != PARKED;
  }

  boolean isParked() {
    return piece == PARKED;
  }
}
