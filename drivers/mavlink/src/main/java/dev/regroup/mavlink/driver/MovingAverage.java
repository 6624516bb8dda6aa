package dev.regroup.mavlink.driver;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;

/**
 * Averages progress along a path over a short time. That keeps it on the path, and turns each step
 * in its acceleration into a ramp, without which ArduCopter overshoots a stop by a metre.
 */
final class MovingAverage {
  static final double SECONDS = 0.8;

  /** A time of even motion. */
  private record Stretch(double seconds, double from, double to) {}

  /** The latest first. */
  private final Deque<Stretch> stretches = new ArrayDeque<>();

  private double distance;
  private double speed;

  /** At rest there. */
  void restart(double at) {
    stretches.clear();
    stretches.add(new Stretch(SECONDS, at, at));
    distance = at;
    speed = 0;
  }

  void add(double seconds, double reached) {
    stretches.addFirst(new Stretch(seconds, stretches.element().to(), reached));
    double left = SECONDS;
    double behind = 0;
    double earliest = reached;
    for (Iterator<Stretch> each = stretches.iterator(); each.hasNext(); ) {
      Stretch stretch = each.next();
      if (left <= 0) {
        each.remove();
        continue;
      }
      double counted = Math.min(left, stretch.seconds());
      earliest = stretch.to() - (stretch.to() - stretch.from()) * counted / stretch.seconds();
      behind += counted * (reached - (earliest + stretch.to()) / 2);
      left -= counted;
    }
    distance = reached - behind / SECONDS;
    speed = (reached - earliest) / SECONDS;
  }

  double distance() {
    return distance;
  }

  double speed() {
    return speed;
  }
}
