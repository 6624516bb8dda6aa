package dev.regroup.mavlink.simulation;

import dev.regroup.geometry.Point;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A point with a position controller, of about the firmwares' default gains. */
final class PointMass {
  private static final double POSITION_GAIN = 1;
  private static final double VELOCITY_GAIN = 2;
  private static final double ACCELERATION = 4;

  /** East, north and up. */
  private final double[] place;

  private final double[] velocity = new double[3];

  PointMass(Point at, double height) {
    place = new double[] {at.x(), at.y(), height};
  }

  /**
   * The arrays are east, north and up. Without a goal it only keeps the velocity.
   *
   * @param topSpeed over the ground
   */
  void fly(
      double seconds, double @Nullable [] goal, double[] pace, double[] push, double topSpeed) {
    for (int axis = 0; axis < 3; axis++) {
      double wanted = pace[axis] + (goal == null ? 0 : POSITION_GAIN * (goal[axis] - place[axis]));
      double acceleration = push[axis] + VELOCITY_GAIN * (wanted - velocity[axis]);
      velocity[axis] += seconds * Math.max(-ACCELERATION, Math.min(ACCELERATION, acceleration));
    }
    double speed = Math.hypot(velocity[0], velocity[1]);
    double share = speed > topSpeed ? topSpeed / speed : 1;
    velocity[0] *= share;
    velocity[1] *= share;
    if (place[2] + seconds * velocity[2] <= 0) {
      place[2] = 0;
      Arrays.fill(velocity, 0);
    }
    Arrays.setAll(place, axis -> place[axis] + seconds * velocity[axis]);
  }

  Point at() {
    return new Point(place[0], place[1]);
  }

  double height() {
    return place[2];
  }

  /** East and north, in m/s. */
  Point velocity() {
    return new Point(velocity[0], velocity[1]);
  }
}
