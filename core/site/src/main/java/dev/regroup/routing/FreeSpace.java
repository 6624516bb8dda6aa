package dev.regroup.routing;

import dev.regroup.geometry.Point;
import dev.regroup.geometry.Shape;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** Routes over a {@link Floor}, round its obstacles and the regions of one mask. */
final class FreeSpace implements Router {
  /** How far a real robot may have drifted into a region that it keeps out of. */
  private static final double DRIFT = 0.5;

  private static final int APPROACHES_TRIED = 12;

  private final Floor floor;
  private final BitSet barred;
  private int @Nullable [] areas;

  FreeSpace(Floor floor, BitSet barred) {
    this.floor = floor;
    this.barred = barred;
  }

  @Override
  public FreeSpace keepingOutOf(Collection<String> regions) {
    if (regions.isEmpty()) {
      return this;
    }
    BitSet all = (BitSet) barred.clone();
    regions.forEach(region -> all.set(floor.bitOf(region)));
    return floor.router(all);
  }

  @Override
  public List<Point> placesInAreas() {
    return Arrays.stream(areas())
        .filter(area -> area != NOWHERE)
        .distinct()
        .mapToObj(floor.cells(barred)::pointIn)
        .toList();
  }

  @Override
  public List<String> barrableNear(Shape region) {
    return floor.barrableNear(region);
  }

  @Override
  public boolean hasDoors() {
    return !barred.isEmpty() && floor.cells(barred).canBeDividedBy(barred);
  }

  @Override
  public boolean allows(Point point) {
    return floor.cells(barred).cellAt(point, barred) != Cells.NONE;
  }

  @Override
  public int areaOf(Point point) {
    return isUndivided() ? 0 : entry(point).map(this::locate).orElse(NOWHERE);
  }

  @Override
  public int[] areasLeadingTo(Point point) {
    int area = areaOf(point);
    return area == NOWHERE ? new int[0] : new int[] {area};
  }

  @Override
  public boolean hasOneWays() {
    return false;
  }

  @Override
  public boolean allowsWorkAt(Point point) {
    return true;
  }

  @Override
  public Roadmap roadmap(Point from, @Nullable Target target, double speed, double radius) {
    return new LatticeRoadmap(this, from, target, speed, radius);
  }

  @Override
  public boolean isUndivided() {
    return barred.isEmpty() && floor.cells(barred).count() == 1;
  }

  @Override
  public List<Point> placesIn(Shape region) {
    return places(region).anchors();
  }

  @Override
  public Optional<List<Point>> routeInto(Point from, Shape region, Collection<String> endOutside) {
    return keepingOutOf(endOutside).places(region).routeFrom(from, this);
  }

  @Override
  public Optional<Point> placeIn(Point from, Shape region, Collection<String> endOutside) {
    return keepingOutOf(endOutside)
        .places(region)
        .nearestTo(from)
        .filter(place -> leads(from, place))
        .findFirst();
  }

  @Override
  public Optional<List<Point>> route(Point from, Point to) {
    if (from.equals(to)) {
      return Optional.of(List.of(from));
    }
    Point start = entry(from).orElse(null);
    Point end = entry(to).orElse(null);
    if (start == null || end == null) {
      return Optional.empty();
    }
    Optional<List<Point>> between = between(start, end);
    if (start.equals(from) && end.equals(to)) {
      return between;
    }
    return between.map(
        middle ->
            Stream.of(List.of(from), middle, List.of(to))
                .flatMap(List::stream)
                .distinct()
                .toList());
  }

  private Optional<List<Point>> between(Point start, Point end) {
    floor.effort.spend(RouteSearch.LINE_EFFORT);
    if (sees(start, end)) {
      return Optional.of(List.of(start, end));
    }
    return isUndivided() || locate(start) == locate(end)
        ? new RouteSearch(floor, barred, end).from(start)
        : Optional.empty();
  }

  @Override
  public boolean canLeave(Point from, Collection<String> regions) {
    return exit(from, keepingOutOf(regions)).isPresent();
  }

  @Override
  public Optional<List<Point>> routeOutOf(Point from, Collection<String> regions) {
    FreeSpace smaller = keepingOutOf(regions);
    return exit(from, smaller)
        .flatMap(
            edge -> {
              Point further =
                  from.towards(edge, 1 + DRIFT / Math.max(1e-9, from.distanceTo(edge))).onGrid();
              return route(from, smaller.sees(edge, further) ? further : edge);
            });
  }

  private Optional<Point> exit(Point from, FreeSpace smaller) {
    int area = areaOf(from);
    return DoubleStream.of(2, 20, 200, Double.POSITIVE_INFINITY)
        .boxed()
        .flatMap(reach -> smaller.edgeNear(from, reach))
        .filter(edge -> areaOf(edge) == area)
        .findFirst();
  }

  /** Whether a robot can go straight from a point on the floor to another. */
  boolean sees(Point from, Point to) {
    return floor.walls.blocking(from, to, Walls.ANY_PIECE, barred) == null;
  }

  /**
   * The places that stand for a square of a lattice: its middle or the nearest free point, and a
   * corner of a wall. A middle that is far from any wall may lie in an obstacle, where nothing sees
   * it.
   */
  List<Point> placesAround(Point middle, double halfSide) {
    if (floor.walls.clearAround(middle, 1.5 * halfSide, barred)) {
      return List.of(middle);
    }
    Predicate<Point> fits =
        point ->
            Math.abs(point.x() - middle.x()) < halfSide
                && Math.abs(point.y() - middle.y()) < halfSide
                && allows(point);
    Comparator<Point> nearest = Comparator.comparingDouble(middle::distanceTo);
    return Stream.of(
            Stream.concat(Stream.of(middle), floor.walls.besides(middle, 1.5 * halfSide, barred)),
            floor.walls.cornersNear(middle, 1.5 * halfSide, barred))
        .flatMap(some -> some.sorted(nearest).filter(fits).limit(1))
        .toList();
  }

  /** The places at the floor's edge, nearest first, for a robot that has to get onto it. */
  private Stream<Point> edgeNear(Point from, double reach) {
    return floor.cells(barred).approaches(from, reach, areas()).stream().filter(this::allows);
  }

  /** The point itself, or a way in from a margin that goes no deeper into anything forbidden. */
  Optional<Point> entry(Point point) {
    if (allows(point)) {
      return Optional.of(point);
    }
    double reach = 4 * DRIFT + floor.clearance;
    Envelope near = new Envelope(Outlines.coordinate(point));
    near.expandBy(reach);
    List<Shape> keptOutOf = floor.regionsNear(near, barred);
    List<Shape> obstacles = floor.obstaclesNear(near);
    if (keptOutOf.stream().anyMatch(region -> region.depth(point) > DRIFT)) {
      return Optional.empty();
    }
    return edgeNear(point, reach)
        .limit(APPROACHES_TRIED)
        .filter(to -> goesNoDeeper(point, to, keptOutOf, 0))
        .filter(to -> goesNoDeeper(point, to, obstacles, floor.clearance))
        .findFirst();
  }

  private static boolean goesNoDeeper(
      Point from, Point to, Collection<? extends Shape> shapes, double gap) {
    return shapes.stream()
        .allMatch(
            shape -> shape.deepest(from, to) <= Math.max(shape.depth(from), -gap - 1e-5) + 1e-6);
  }

  private int locate(Point point) {
    int cell = floor.cells(barred).cellAt(point, barred);
    return cell == Cells.NONE ? NOWHERE : areas()[cell];
  }

  private int[] areas() {
    if (areas == null) {
      areas = floor.cells(barred).areasWithout(barred);
    }
    return areas;
  }

  private RegionPlaces places(Shape region) {
    return floor.places(region, barred);
  }
}
