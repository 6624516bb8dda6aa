package dev.regroup.routing;

import static java.util.Objects.requireNonNull;

import dev.regroup.geometry.Point;
import dev.regroup.geometry.Polygon;
import dev.regroup.geometry.Shape;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;

/** The lanes as one size of robot finds them: without the pieces that obstacles close. */
final class LaneFloor {
  private static final int MASKS_KEPT = 64;

  /** A lane that keeps just the clearance stays open. */
  private static final double ROUNDING = 1e-9;

  final LaneGraph graph;
  final Effort effort;
  final BodyFloors forBodies;
  final ClosedFloors closing;
  private final List<Polygon> closures;
  private final Map<String, Shape> regions;
  private final List<String> barrable;
  private final BoxIndex barrableIndex;
  private final List<Shape> obstacles;
  private final BoxIndex obstacleIndex;
  private final double clearance;
  private final BitSet obstructed = new BitSet();
  private final Map<Set<String>, LaneRouter> routers = new HashMap<>();

  LaneFloor(
      LaneGraph graph,
      double clearance,
      List<Shape> obstacles,
      List<Polygon> closures,
      Map<String, Shape> regions,
      Collection<String> barrable,
      Effort effort) {
    this.effort = effort;
    forBodies =
        new BodyFloors(
            clearance,
            obstacles,
            (kept, all) ->
                new LaneFloor(graph, kept, all, closures, regions, barrable, effort)
                    .router(Set.of()));
    closing =
        new ClosedFloors(
            areas ->
                new LaneFloor(graph, clearance, obstacles, areas, regions, barrable, effort)
                    .router(Set.of()));
    this.closures = closures;
    this.graph = graph;
    this.clearance = clearance;
    this.obstacles = obstacles;
    this.regions = regions;
    this.barrable = barrable.stream().distinct().toList();
    barrableIndex = indexOf(this.barrable.stream().map(this::region).toList(), 0);
    obstacleIndex = indexOf(obstacles, clearance);
    obstacles.forEach(obstacle -> close(obstructed, obstacle, clearance - ROUNDING));
    for (Polygon area : closures) {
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
    return graph.anyOneWay || !closures.isEmpty();
  }

  private static BoxIndex indexOf(List<Shape> shapes, double margin) {
    GeometryFactory factory = new GeometryFactory();
    return new BoxIndex(
        shapes.stream().map(shape -> factory.toGeometry(Outlines.boxOf(shape, margin))).toList());
  }

  private void close(BitSet closed, Shape shape, double gap) {
    for (LaneGraph.Arc arc : graph.arcsMeeting(Outlines.boxOf(shape, gap))) {
      if (shape.deepest(graph.points.get(arc.from()), graph.points.get(arc.to())) > -gap) {
        closed.set(arc.number());
      }
    }
  }

  LaneRouter router(Set<String> barred) {
    if (routers.size() > MASKS_KEPT) {
      routers.clear();
    }
    return routers.computeIfAbsent(
        barred,
        unused -> {
          BitSet closed = (BitSet) obstructed.clone();
          barred.forEach(name -> close(closed, region(name), Outlines.MARGIN));
          return new LaneRouter(this, barred, closed);
        });
  }

  /** Whether the regions close any piece that is open without them. */
  boolean closesMore(BitSet closed) {
    return !closed.equals(obstructed);
  }

  private Shape region(String name) {
    return requireNonNull(regions.get(name), name);
  }

  List<String> barrableNear(Envelope box) {
    return barrableIndex.meeting(box).stream().map(barrable::get).toList();
  }

  boolean allows(Point point, Set<String> barred) {
    return noneNear(point, point, barred, (shape, gap) -> shape.depth(point) > -gap);
  }

  /** A robot that is too near to something already may move, if it gets no nearer. */
  boolean passes(Point from, Point to, Set<String> barred) {
    return closures.stream().noneMatch(area -> area.isEnteredBy(List.of(from, to)))
        && noneNear(
            from,
            to,
            barred,
            (shape, gap) -> shape.deepest(from, to) > Math.max(-gap, shape.depth(from) + ROUNDING));
  }

  private boolean noneNear(
      Point from, Point to, Set<String> barred, BiPredicate<Shape, Double> hinders) {
    Envelope box = LaneGraph.boxOf(from, to, Outlines.MARGIN);
    return (obstacles.isEmpty()
            || obstacleIndex.meeting(box).stream()
                .noneMatch(i -> hinders.test(obstacles.get(i), clearance - ROUNDING)))
        && (barred.isEmpty()
            || barrableNear(box).stream()
                .noneMatch(
                    name -> barred.contains(name) && hinders.test(region(name), Outlines.MARGIN)));
  }
}
