package dev.regroup.routing;

import dev.regroup.geometry.Bounds;
import dev.regroup.geometry.Lanes;
import dev.regroup.geometry.Polygon;
import dev.regroup.geometry.Shape;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The ground that never changes: the lanes, or else free space, and the obstacles. It is built once
 * for a mission, as far as it is asked for, and stays on one thread.
 */
public final class Site {
  /** Machines that share a site may each be at another point of the history, with a few radii. */
  private static final int MASKS_KEPT = 8;

  private final Bounds bounds;
  private final double clearance;
  private final List<Shape> obstacles;
  private final @Nullable Lanes drawn;
  private final double largestRadius;
  private final Effort effort = new Effort();
  private final Map<Double, Ground> groundByClearance = new HashMap<>();
  private final Map<Double, LaneObstacles> obstaclesByClearance = new HashMap<>();
  private final Map<Mask, Router> routers = new LinkedHashMap<>();
  private @Nullable LaneGraph lanes;

  public Site(
      Bounds bounds,
      double clearance,
      Collection<? extends Shape> obstacles,
      @Nullable Lanes lanes,
      double largestRadius) {
    this.bounds = bounds;
    this.clearance = clearance;
    this.obstacles = List.copyOf(obstacles);
    this.largestRadius = largestRadius;
    drawn = lanes;
  }

  /** Null in free space. */
  public @Nullable LaneGraph lanes() {
    if (lanes == null && drawn != null) {
      lanes = new LaneGraph(drawn, Router.PITCH * largestRadius);
    }
    return lanes;
  }

  /**
   * The site as the mask leaves it, with no region barred yet.
   *
   * @throws Router.OverBudget if too many shapes overlap
   */
  public Router under(Mask mask) {
    boolean asForAPoint =
        mask.radius() == 0
            || (mask.standing().isEmpty() && (mask.radius() <= clearance || obstacles.isEmpty()));
    Mask plainest = asForAPoint ? new Mask(0, mask.closed(), List.of(), mask.barrable()) : mask;
    Router router = routers.remove(plainest);
    if (router == null) {
      router = lay(plainest);
    }
    routers.put(plainest, router);
    if (routers.size() > MASKS_KEPT) {
      routers.remove(routers.keySet().iterator().next());
    }
    return router;
  }

  /**
   * Does work whose routes may look at so many corners. The count does not depend on what has been
   * cached.
   *
   * @throws Router.OverBudget if they would need more
   */
  public <T> T within(long corners, Supplier<T> work) {
    return effort.within(corners, work);
  }

  /** Does a search, and gives it up as soon as something more urgent is waiting. */
  public <T> Optional<T> unless(BooleanSupplier urgent, Supplier<T> search) {
    return effort.unless(urgent, search);
  }

  /** Lets {@link #unless} end a search that is not the site's own. */
  public void checkpoint() {
    effort.spend(0);
  }

  private Router lay(Mask mask) {
    double kept = Math.max(clearance, mask.radius());
    LaneGraph graph = lanes();
    if (graph != null) {
      LaneObstacles fixed =
          obstaclesByClearance.computeIfAbsent(
              kept, unused -> new LaneObstacles(graph, obstacles, kept));
      return new LaneFloor(graph, fixed, mask, effort).router(Set.of());
    }
    Ground ground =
        groundByClearance.computeIfAbsent(kept, unused -> new Ground(bounds, kept, obstacles));
    // No region's name has a hidden character.
    Map<String, Polygon> closures = named("\t", mask.closed());
    Map<String, Shape> bodies = named("\n", mask.discs());
    Map<String, Shape> all = new LinkedHashMap<>(closures);
    all.putAll(bodies);
    all.putAll(mask.barrable());
    Router open = new Floor(ground, all, effort).router(new BitSet()).keepingOutOf(bodies.keySet());
    return closures.isEmpty() ? open : new ClosedSpace(open, closures);
  }

  private static <S> Map<String, S> named(String prefix, List<S> shapes) {
    Map<String, S> named = new LinkedHashMap<>();
    shapes.forEach(shape -> named.put(prefix + named.size(), shape));
    return named;
  }
}
