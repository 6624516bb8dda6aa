package dev.regroup.routing;

import static java.util.Objects.requireNonNull;

import dev.regroup.geometry.Bounds;
import dev.regroup.geometry.Circle;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Polygon;
import dev.regroup.geometry.Shape;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;

/** Routes through the polygon that is left when obstacles and barred regions are cut out. */
final class FreeSpace implements Router {
  /** What all routers of one workspace share, with each of them by the regions that it bars. */
  private record Layout(
      double clearance,
      Collection<Polygon> obstacles,
      Map<String, Shape> regions,
      Geometry clear,
      Map<Set<String>, FreeSpace> routers) {
    Shape region(String name) {
      return requireNonNull(regions.get(name), name);
    }
  }

  /** How far a real robot may have drifted into a region that it keeps out of. */
  private static final double DRIFT = 0.5;

  private static final int APPROACHES_TRIED = 12;

  private final Layout layout;
  private final Set<String> barred;
  private final Geometry space;
  private final List<Shape> keptOutOf;
  private final List<IndexedPointInAreaLocator> areas = new ArrayList<>();
  private final Walls walls;
  private final Map<String, RegionPlaces> places = new HashMap<>();
  private @Nullable VisibilityGraph graph;

  FreeSpace(
      Bounds bounds, double clearance, Collection<Polygon> obstacles, Map<String, Shape> regions) {
    this(
        new Layout(
            clearance,
            obstacles,
            regions,
            Outlines.clearOf(obstacles, clearance, bounds),
            new HashMap<>()),
        Set.of());
  }

  private FreeSpace(Layout layout, Set<String> barred) {
    this.layout = layout;
    this.barred = barred;
    keptOutOf = barred.stream().map(layout::region).toList();
    space = Outlines.without(layout.clear(), keptOutOf);
    var pieces = Outlines.pieces(space);
    pieces.forEach(piece -> areas.add(new IndexedPointInAreaLocator(piece)));
    walls = new Walls(pieces);
  }

  @Override
  public FreeSpace keepingOutOf(Collection<String> regions) {
    if (barred.containsAll(regions)) {
      return this;
    }
    Set<String> all = new TreeSet<>(regions);
    all.addAll(barred);
    return layout.routers().computeIfAbsent(all, unused -> new FreeSpace(layout, all));
  }

  @Override
  public boolean allows(Point point) {
    return locate(point) != NOWHERE;
  }

  @Override
  public int areaOf(Point point) {
    return isUndivided() ? 0 : entry(point).map(this::locate).orElse(NOWHERE);
  }

  @Override
  public boolean isUndivided() {
    return areas.size() == 1 && keptOutOf.isEmpty();
  }

  @Override
  public List<Point> placesIn(String region) {
    return places(region).anchors();
  }

  @Override
  public Optional<List<Point>> routeInto(Point from, String region, Collection<String> endOutside) {
    return keepingOutOf(endOutside).places(region).routeFrom(from, this);
  }

  @Override
  public Optional<List<Point>> route(Point from, Point to) {
    if (from.equals(to)) {
      return Optional.of(List.of(from));
    }
    Point start = entry(from).orElse(null);
    Point end = entry(to).orElse(null);
    if (start == null || end == null || (areas.size() > 1 && locate(start) != locate(end))) {
      return Optional.empty();
    }
    Optional<List<Point>> between =
        walls.clear(start, end) ? Optional.of(List.of(start, end)) : graph().shortest(start, end);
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
    return smaller.edgeNear(from).filter(edge -> areaOf(edge) == area).findFirst();
  }

  /** Whether a robot can go straight from a point on the floor to another. */
  boolean sees(Point from, Point to) {
    return walls.clear(from, to);
  }

  /** The places at the floor's edge, nearest first, for a robot that has to get onto it. */
  private Stream<Point> edgeNear(Point from) {
    return walls.approaches(from).stream().filter(this::allows);
  }

  /** The point itself, or a way in from a margin that goes no deeper into anything forbidden. */
  private Optional<Point> entry(Point point) {
    if (allows(point)) {
      return Optional.of(point);
    }
    if (keptOutOf.stream().anyMatch(region -> region.depth(point) > DRIFT)) {
      return Optional.empty();
    }
    return edgeNear(point)
        .limit(APPROACHES_TRIED)
        .filter(to -> goesNoDeeper(point, to, keptOutOf, 0))
        .filter(to -> goesNoDeeper(point, to, layout.obstacles(), layout.clearance()))
        .findFirst();
  }

  private static boolean goesNoDeeper(
      Point from, Point to, Collection<? extends Shape> shapes, double gap) {
    return shapes.stream()
        .allMatch(
            shape -> shape.deepest(from, to) <= Math.max(shape.depth(from), -gap - 1e-5) + 1e-6);
  }

  private int locate(Point point) {
    for (int area = 0; area < areas.size(); area++) {
      if (areas.get(area).locate(Outlines.coordinate(point)) == Location.INTERIOR) {
        return area;
      }
    }
    return NOWHERE;
  }

  private RegionPlaces places(String region) {
    return places.computeIfAbsent(region, name -> survey(layout.region(name)));
  }

  private RegionPlaces survey(Shape region) {
    if (region instanceof Circle circle && walls.clearAround(circle.center(), circle.radius())) {
      return allows(circle.center()) ? RegionPlaces.whole(circle) : RegionPlaces.of(List.of());
    }
    return RegionPlaces.of(
        space.isEmpty() ? List.of() : Outlines.pieces(Outlines.within(space, region)));
  }

  private VisibilityGraph graph() {
    if (graph == null) {
      graph =
          new VisibilityGraph(
              walls, walls.corners().stream().filter(corner -> allows(corner.at())).toList());
    }
    return graph;
  }
}
