package dev.regroup.mavlink.driver;

import dev.regroup.geometry.Point;
import java.util.Arrays;
import java.util.List;

/**
 * A line through the air, with the speed at each place from which a drone can still take every bend
 * and stop at the end. This is the usual backward pass of time-optimal path parametrisation. A
 * minimum-snap curve's own timing would take over twice as long as the plan allows, since it
 * reaches its top speed only once. Building is linear in the points, and a look-up logarithmic.
 */
final class FlightPath {
  /**
   * In m/s², along the path and across it. Together they stay within ArduCopter's default of 2.5.
   */
  static final double ACCELERATION = 2;

  private static final double TURNING = 1.5;
  private static final double CLIMB_SPEED = 1.5;

  /** Metres before and behind a place, between which its direction is taken. */
  private static final double CHORD = 0.1;

  private final List<Spot> spots;
  private final double[] distances;
  private final double[] limits;

  private FlightPath(List<Spot> spots, double speed) {
    this.spots = spots;
    int last = spots.size() - 1;
    distances = new double[last + 1];
    limits = new double[last + 1];
    for (int i = 1; i <= last; i++) {
      distances[i] = distances[i - 1] + spots.get(i - 1).distanceTo(spots.get(i));
    }
    for (int i = last - 1; i >= 0; i--) {
      limits[i] = Math.min(Math.min(speed, bendLimit(i)), brakingLimit(i + 1, distances[i]));
    }
  }

  static FlightPath standingAt(Spot spot) {
    return new FlightPath(List.of(spot), 0);
  }

  static FlightPath vertical(Spot from, double height) {
    return new FlightPath(List.of(from, new Spot(from.at(), height)), CLIMB_SPEED);
  }

  static FlightPath level(List<Point> points, double height, double speed) {
    return new FlightPath(points.stream().map(point -> new Spot(point, height)).toList(), speed);
  }

  private double bendLimit(int i) {
    if (i == 0) {
      return Double.POSITIVE_INFINITY;
    }
    Vector in = Vector.between(spots.get(i - 1), spots.get(i)).withLength(1);
    Vector out = Vector.between(spots.get(i), spots.get(i + 1)).withLength(1);
    double turn = out.minus(in).length();
    return turn == 0
        ? Double.POSITIVE_INFINITY
        : Math.sqrt(TURNING * (distances[i + 1] - distances[i - 1]) / 2 / turn);
  }

  private double brakingLimit(int next, double distance) {
    return Math.sqrt(limits[next] * limits[next] + 2 * ACCELERATION * (distances[next] - distance));
  }

  double length() {
    return distances[distances.length - 1];
  }

  Spot end() {
    return spots.get(spots.size() - 1);
  }

  boolean isVertical() {
    return spots.get(0).height() != end().height();
  }

  Spot at(double distance) {
    if (distance >= length()) {
      return end();
    } else if (distance <= 0) {
      return spots.get(0);
    }
    int next = indexAfter(distance);
    double share = (distance - distances[next - 1]) / (distances[next] - distances[next - 1]);
    return spots.get(next - 1).towards(spots.get(next), share);
  }

  Vector directionAt(double distance) {
    return Vector.between(at(distance - CHORD), at(distance + CHORD)).withLength(1);
  }

  double speedLimitAt(double distance) {
    if (distance >= length()) {
      return 0;
    }
    int next = indexAfter(distance);
    return Math.min(Math.max(limits[next - 1], limits[next]), brakingLimit(next, distance));
  }

  private int indexAfter(double distance) {
    int found = Arrays.binarySearch(distances, Math.nextUp(distance));
    return found >= 0 ? found : -found - 1;
  }
}
