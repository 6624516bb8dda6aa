package dev.regroup.mavlink.simulation;

import dev.regroup.geometry.Point;

/** A point that flies straight at its target, speeding up and braking at a fixed rate. */
final class PointMass {
  private static final double ACCELERATION = 4;
  private static final double CLIMB = 2;

  private Point at;
  private double height;
  private Point target;
  private double targetHeight;
  private double speed;

  PointMass(Point at, double height) {
    this.at = at;
    this.height = height;
    target = at;
    targetHeight = height;
  }

  void head(Point to, double toHeight) {
    target = to;
    targetHeight = Math.max(0, toHeight);
  }

  void fly(double seconds, double topSpeed) {
    double left = at.distanceTo(target);
    speed =
        Math.min(
            Math.min(topSpeed, speed + ACCELERATION * seconds), Math.sqrt(2 * ACCELERATION * left));
    at = speed * seconds >= left ? target : at.towards(target, speed * seconds / left);
    double rise = targetHeight - height;
    height =
        Math.abs(rise) <= CLIMB * seconds
            ? targetHeight
            : height + Math.copySign(CLIMB * seconds, rise);
  }

  Point at() {
    return at;
  }

  double height() {
    return height;
  }

  boolean atItsHeight() {
    return height == targetHeight;
  }

  /** East and north, in m/s. */
  Point velocity() {
    double left = at.distanceTo(target);
    return left == 0
        ? new Point(0, 0)
        : new Point((target.x() - at.x()) * speed / left, (target.y() - at.y()) * speed / left);
  }
}
