package dev.regroup.routing;

import static java.util.Objects.requireNonNull;

import dev.regroup.geometry.Point;
import dev.regroup.geometry.Polygon;
import dev.regroup.geometry.Shape;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import org.locationtech.jts.geom.Envelope;

/** One {@link Mask} on the lanes: a bit for each arc that it shuts. */
final class LaneFloor {
  private static final int ROUTERS_KEPT = 64;

  final LaneGraph graph;
  final Effort effort;
  private final Mask mask;
  private final LaneObstacles obstacles;
  private final LaneObstacles bodies;
  private final List<String> barrable;
  private final BoxIndex barrableIndex;
  private final BitSet obstructed = new BitSet();
  private final Map<Set<String>, LaneRouter> routers = new HashMap<>();

  LaneFloor(LaneGraph graph, LaneObstacles obstacles, Mask mask, Effort effort) {
    this.graph = graph;
    this.obstacles = obstacles;
    this.mask = mask;
    this.effort = effort;
    bodies = new LaneObstacles(graph, mask.discs(), 0);
    barrable = List.copyOf(mask.barrable().keySet());
    barrableIndex = BoxIndex.around(mask.barrable().values(), 0);
    obstructed.or(obstacles.shut);
    obstructed.or(bodies.shut);
    for (Polygon area : mask.closed()) {
      graph.arcsMeeting(Outlines.boxOf(area, 0)).stream()
          .filter(
              arc ->
                  area.isEnteredBy(
                      List.of(graph.points.get(arc.from()), graph.points.get(arc.to()))))
          .forEach(arc -> obstructed.set(arc.number()));
    }
  }

  /** A lane out of a closed area is one. */
  boolean hasOneWays() {
    return graph.anyOneWay || !mask.closed().isEmpty();
  }

  LaneRouter router(Set<String> barred) {
    if (routers.size() > ROUTERS_KEPT) {
      routers.clear();
    }
    return routers.computeIfAbsent(
        barred,
        unused -> {
          BitSet closed = (BitSet) obstructed.clone();
          barred.forEach(name -> graph.shut(closed, region(name), Outlines.MARGIN));
          return new LaneRouter(this, barred, closed);
        });
  }

  /** Whether the regions close any piece that is open without them. */
  boolean closesMore(BitSet closed) {
    return !closed.equals(obstructed);
  }

  private Shape region(String name) {
    return requireNonNull(mask.barrable().get(name), name);
  }

  List<String> barrableNear(Envelope box) {
    return barrableIndex.meeting(box).stream().map(barrable::get).toList();
  }

  boolean allows(Point point, Set<String> barred) {
    return noneNear(point, point, barred, (shape, gap) -> shape.depth(point) > -gap);
  }

  /** A robot that is too near to something already may move, if it gets no nearer. */
  boolean passes(Point from, Point to, Set<String> barred) {
    return mask.closed().stream().noneMatch(area -> area.isEnteredBy(List.of(from, to)))
        && noneNear(
            from,
            to,
            barred,
            (shape, gap) ->
                shape.deepest(from, to)
                    > Math.max(-gap, shape.depth(from) + LaneObstacles.ROUNDING));
  }

  private boolean noneNear(
      Point from, Point to, Set<String> barred, BiPredicate<Shape, Double> hinders) {
    Envelope box = LaneGraph.boxOf(from, to, Outlines.MARGIN);
    return !obstacles.anyNear(box, hinders)
        && !bodies.anyNear(box, hinders)
        && (barred.isEmpty()
            || barrableNear(box).stream()
                .noneMatch(
                    name -> barred.contains(name) && hinders.test(region(name), Outlines.MARGIN)));
  }
}
