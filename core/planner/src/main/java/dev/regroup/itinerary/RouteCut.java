package dev.regroup.itinerary;

import dev.regroup.geometry.Point;
import dev.regroup.geometry.Shape;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A route in two parts that share a point. */
public record RouteCut(List<Point> approach, List<Point> remainder) {
  private static final int HALVINGS = 40;

  /** An approach shorter than this is not worth a command. */
  private static final double WORTHWHILE = 0.05;

  public static boolean enters(List<Point> route, Shape region) {
    for (int i = 0; i < route.size(); i++) {
      if (region.deepest(route.get(Math.max(0, i - 1)), route.get(i)) >= -1e-3) {
        return true;
      }
    }
    return false;
  }

  /** Cuts where the route first comes within the standoff of any of the regions. */
  static RouteCut before(List<Point> route, List<Shape> regions, double standoff) {
    for (int i = 1; i < route.size(); i++) {
      Point from = route.get(i - 1);
      Point to = route.get(i);
      Predicate<Point> tooFar =
          end -> regions.stream().anyMatch(region -> region.deepest(from, end) > -standoff);
      if (tooFar.test(to)) {
        return at(route, i, from.towards(to, furthestShare(from, to, tooFar)).onGrid());
      }
    }
    return new RouteCut(route.subList(0, 1), route);
  }

  private static double furthestShare(Point from, Point to, Predicate<Point> tooFar) {
    double safe = 0;
    double width = 1;
    for (int i = 0; i < HALVINGS; i++) {
      width /= 2;
      safe += tooFar.test(from.towards(to, safe + width)) ? 0 : width;
    }
    return safe;
  }

  private static RouteCut at(List<Point> route, int segmentEnd, Point cut) {
    List<Point> approach =
        Stream.concat(route.subList(0, segmentEnd).stream(), Stream.of(cut)).distinct().toList();
    if (Point.lengthOf(approach) < WORTHWHILE) {
      return new RouteCut(route.subList(0, 1), route);
    }
    return new RouteCut(
        approach,
        Stream.concat(Stream.of(cut), route.subList(segmentEnd, route.size()).stream()).toList());
  }
}
