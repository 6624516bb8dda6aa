package dev.regroup.routing;

import dev.regroup.geometry.Bounds;
import dev.regroup.geometry.Circle;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Polygon;
import dev.regroup.geometry.Shape;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Routes over one workspace, for a robot that keeps out of some of its regions. The space falls
 * into areas: within each, routes lead both ways.
 *
 * <p>A router caches what it works out, and shares that with those derived from it. It is built
 * once for a mission, and stays on one thread.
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

  /**
   * A router for free space, which keeps the clearance from the obstacles.
   *
   * @param barrable the regions that it may be asked to keep out of
   * @throws OverBudget if too many shapes overlap
   */
  static Router inFreeSpace(
      Bounds bounds,
      double clearance,
      Collection<? extends Shape> obstacles,
      Map<String, Shape> regions,
      Collection<String> barrable) {
    return new Floor(bounds, clearance, List.copyOf(obstacles), regions, barrable, new Effort())
        .router(new BitSet());
  }

  /** A router that stays on the lanes, and on those only where they keep the clearance. */
  static Router onLanes(
      LaneGraph lanes,
      double clearance,
      Collection<? extends Shape> obstacles,
      Map<String, Shape> regions,
      Collection<String> barrable) {
    return new LaneFloor(
            lanes, clearance, List.copyOf(obstacles), List.of(), regions, barrable, new Effort())
        .router(Set.of());
  }

  /**
   * Does work whose routes, on this router and all derived from it, may look at so many corners.
   * The count does not depend on what has been cached.
   *
   * @throws OverBudget if they would need more
   */
  <T> T within(long effort, Supplier<T> work);

  /**
   * The router for a robot of this radius, among bodies that cannot move. Ask the one that was
   * built first.
   */
  Router forBody(double radius, List<Circle> standing);

  /**
   * The router on which no route enters these areas, though one may leave them. Ask the one that
   * was built first.
   */
  Router closing(List<Polygon> areas);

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

  /** The shortest route to a place in the region that is outside all of {@code endOutside}. */
  Optional<List<Point>> routeInto(Point from, Shape region, Collection<String> endOutside);

  /** A short route that ends outside the regions, a little way out if there is room. */
  Optional<List<Point>> routeOutOf(Point from, Collection<String> regions);

  /** Whether the point's area has any place outside the regions. */
  boolean canLeave(Point from, Collection<String> regions);

  /** The moves that a robot of this size could make, on its way to the target if it has one. */
  Roadmap roadmap(Point from, @Nullable Target target, double speed, double radius);
}
