package dev.regroup.routing;

import dev.regroup.geometry.Point;
import dev.regroup.geometry.Shape;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Routes over a {@link Site} under one {@link Mask}. The space falls into areas: within each,
 * routes lead both ways.
 *
 * <p>A router caches what it works out, and shares that with those derived from it.
 */
public interface Router {
  /** The area of a point from which there is no route at all. */
  int NOWHERE = -1;

  /** In radii, how far apart the places are at which robots wait. A diagonal move clears them. */
  double PITCH = 2.83;

  /** The geometry needs more work than it may have. The message says what to change. */
  final class OverBudget extends RuntimeException {
    private static final long serialVersionUID = 1;

    OverBudget(String message) {
      super(message);
    }
  }

  /** The router for a robot that must keep out of these regions too. */
  Router keepingOutOf(Collection<String> regions);

  /** Whether a robot may stand at the point. */
  boolean allows(Point point);

  /** The area that a robot at the point is in, or can edge into. */
  int areaOf(Point point);

  /** The areas from which a route leads to the point. */
  int[] areasLeadingTo(Point point);

  /** Whether a route may lead to a place from which none leads back. */
  boolean hasOneWays();

  /** Whether a task could be done here, which on lanes takes a node. */
  boolean allowsWorkAt(Point point);

  /** True only if every robot is in area 0. */
  boolean isUndivided();

  /** One point in each area. */
  List<Point> placesInAreas();

  /** The regions that can be barred and may overlap this one. */
  List<String> barrableNear(Shape region);

  /** False if no choice among its barred regions can cut one place off from another. */
  boolean hasDoors();

  /** One point in each connected piece of the region in which a robot may stand. */
  List<Point> placesIn(Shape region);

  /** The shortest route from the one point to the other. */
  Optional<List<Point>> route(Point from, Point to);

  /** Whether a route leads from the one point to the other. It takes no search. */
  default boolean leads(Point from, Point to) {
    int area = areaOf(from);
    return IntStream.of(areasLeadingTo(to)).anyMatch(leading -> leading == area);
  }

  /** The length of the shortest route; infinite if there is none. */
  default double metres(Point from, Point to) {
    return route(from, to).map(Point::lengthOf).orElse(Double.POSITIVE_INFINITY);
  }

  /**
   * About the most metres that one-way lanes make a robot drive, to get back to where it just was.
   */
  default double lap() {
    return 0;
  }

  /** Whether any speed limit is below this. If not, seconds follow from metres. */
  default boolean slows(double speed) {
    return false;
  }

  /** The least time at this top speed, within the speed limits. */
  default double seconds(Point from, Point to, double speed) {
    return metres(from, to) / speed;
  }

  /** As {@link #seconds}, but a long way over a large floor may get a quick lower bound. */
  default double roughSeconds(Point from, Point to, double speed) {
    return seconds(from, to, speed);
  }

  /** A place like that of {@link #routeInto}, and near to it, which takes no search for a route. */
  Optional<Point> placeIn(Point from, Shape region, Collection<String> endOutside);

  /** The shortest route to a place in the region that is outside all of {@code endOutside}. */
  Optional<List<Point>> routeInto(Point from, Shape region, Collection<String> endOutside);

  /** The shortest route to a place that the target accepts, or else to its aim. */
  default Optional<List<Point>> routeTo(Point from, Target target) {
    return Optional.ofNullable(target.region())
        .flatMap(region -> routeInto(from, region, List.of()))
        .filter(route -> target.accepts().test(route.get(route.size() - 1)))
        .or(
            () ->
                target.accepts().test(target.aim()) ? route(from, target.aim()) : Optional.empty());
  }

  /** A short route that ends outside the regions, a little way out if there is room. */
  Optional<List<Point>> routeOutOf(Point from, Collection<String> regions);

  /** Where that route ends. */
  default Optional<Point> placeOutside(Point from, Collection<String> regions) {
    return routeOutOf(from, regions).map(route -> route.get(route.size() - 1));
  }

  /** Whether the point's area has any place outside the regions. */
  boolean canLeave(Point from, Collection<String> regions);

  /** The moves that a robot of this size could make, on its way to the target if it has one. */
  Roadmap roadmap(Point from, @Nullable Target target, double speed, double radius);
}
