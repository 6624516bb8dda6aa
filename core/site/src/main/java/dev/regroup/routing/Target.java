package dev.regroup.routing;

import dev.regroup.geometry.Point;
import dev.regroup.geometry.Shape;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Where a trip should end.
 *
 * @param aim one place that would do
 * @param region holds every other place that would do; null if they are anywhere, and the trip
 *     should end near the aim
 */
public record Target(Point aim, @Nullable Shape region, Predicate<Point> accepts) {
  /** This very place, and no other. */
  public static Target at(Point place) {
    return new Target(place, null, point -> point.distanceTo(place) <= 1e-6);
  }
}
