package dev.regroup.mavlink.driver;

import dev.regroup.geometry.Point;

/** A place in the air. Its height counts from the datum. */
record Spot(Point at, double height) {
  double distanceTo(Spot other) {
    return Math.hypot(at.distanceTo(other.at), height - other.height);
  }

  Spot towards(Spot other, double share) {
    return new Spot(at.towards(other.at, share), height + (other.height - height) * share);
  }
}
