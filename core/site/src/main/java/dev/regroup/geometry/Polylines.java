package dev.regroup.geometry;

import java.util.ArrayList;
import java.util.List;
import org.apiguardian.api.API;

/** Builds routes that have a point only where they bend. */
@API(status = API.Status.INTERNAL)
public final class Polylines {
  private Polylines() {}

  /** Adds the point, in place of the last one if that lies on the way. */
  public static void extend(List<Point> route, Point next) {
    if (continues(route, next)) {
      route.set(route.size() - 1, next);
    } else if (!route.get(route.size() - 1).equals(next)) {
      route.add(next);
    }
  }

  /** Whether the route would go straight on to the point. */
  public static boolean continues(List<Point> route, Point next) {
    return route.size() > 1
        && inLine(route.get(route.size() - 2), route.get(route.size() - 1), next);
  }

  /** Whether the middle one lies on the way between the others. */
  public static boolean inLine(Point first, Point middle, Point last) {
    return middle.distanceTo(middle.nearestOn(first, last)) < 1e-8;
  }

  /** What is left of a route for a robot that is on it or near it, from where the robot is. */
  public static List<Point> restFrom(Point at, List<Point> route) {
    List<Point> rest = new ArrayList<>(List.of(at));
    rest.addAll(route.subList(at.nextCornerOf(route), route.size()));
    return rest;
  }

  /**
   * The points that a robot has yet to pass. One that is not on the route is on its way to the
   * first.
   */
  public static List<Point> ahead(List<Point> route, Point at) {
    for (int i = 1; i < route.size(); i++) {
      if (at.distanceTo(at.nearestOn(route.get(i - 1), route.get(i))) < 1e-6) {
        return route.subList(i, route.size());
      }
    }
    return route;
  }

  /** The greatest depth in the shape along the route; negative if it stays outside. */
  public static double deepest(List<Point> route, Shape shape) {
    double deepest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < route.size(); i++) {
      deepest = Math.max(deepest, shape.deepest(route.get(Math.max(0, i - 1)), route.get(i)));
    }
    return deepest;
  }
}
