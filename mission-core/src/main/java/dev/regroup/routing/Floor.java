package dev.regroup.routing;

import dev.regroup.geometry.Circle;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Shape;
import dev.regroup.mission.Workspace;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;

/** The space that a robot may move in. It falls into areas with no route between them. */
public final class Floor {
  /** The area of a point from which the floor cannot be reached. */
  public static final int NOWHERE = -1;

  /** How far a real robot may have drifted into a region that it keeps out of. */
  private static final double DRIFT = 0.5;

  private static final int APPROACHES_TRIED = 12;

  private final Workspace workspace;
  private final Geometry space;
  private final List<Shape> keptOutOf;
  private final List<IndexedPointInAreaLocator> areas = new ArrayList<>();
  private final Walls walls;
  private final Map<String, Site> sites = new HashMap<>();
  private @Nullable VisibilityGraph graph;

  Floor(Workspace workspace, Geometry space, List<Shape> keptOutOf) {
    this.workspace = workspace;
    this.space = space;
    this.keptOutOf = keptOutOf;
    var pieces = Outlines.pieces(space);
    pieces.forEach(piece -> areas.add(new IndexedPointInAreaLocator(piece)));
    walls = new Walls(pieces);
  }

  Geometry space() {
    return space;
  }

  public boolean holds(Point point) {
    return locate(point) != NOWHERE;
  }

  /** The area that a robot at the point is in, or can edge into. */
  public int areaOf(Point point) {
    return isUndivided() ? 0 : entry(point).map(this::locate).orElse(NOWHERE);
  }

  /** Whether every robot is in area 0. */
  public boolean isUndivided() {
    return areas.size() == 1 && keptOutOf.isEmpty();
  }

  /** Where on this floor a robot can stand in the region. */
  public Site site(String region) {
    return sites.computeIfAbsent(region, name -> survey(workspace.region(name)));
  }

  /** The shortest route, from the one point to the other. */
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

  /** A short route on this floor that ends on a smaller one, a little way in if there is room. */
  public Optional<List<Point>> routeOnto(Floor smaller, Point from) {
    int area = areaOf(from);
    return smaller
        .edgeNear(from)
        .filter(edge -> areaOf(edge) == area)
        .findFirst()
        .flatMap(
            edge -> {
              Point further =
                  from.towards(edge, 1 + DRIFT / Math.max(1e-9, from.distanceTo(edge))).onGrid();
              return route(from, smaller.sees(edge, further) ? further : edge);
            });
  }

  /** Whether a robot can go straight from a point on the floor to another. */
  public boolean sees(Point from, Point to) {
    return walls.clear(from, to);
  }

  /** The places at the floor's edge, nearest first, for a robot that has to get onto it. */
  public Stream<Point> edgeNear(Point from) {
    return walls.approaches(from).stream().filter(this::holds);
  }

  /** The point itself, or a way in from a margin that goes no deeper into anything forbidden. */
  private Optional<Point> entry(Point point) {
    if (holds(point)) {
      return Optional.of(point);
    }
    if (keptOutOf.stream().anyMatch(region -> region.depth(point) > DRIFT)) {
      return Optional.empty();
    }
    return edgeNear(point)
        .limit(APPROACHES_TRIED)
        .filter(to -> goesNoDeeper(point, to, keptOutOf, 0))
        .filter(
            to -> goesNoDeeper(point, to, workspace.obstacles().values(), workspace.clearance()))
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

  private Site survey(Shape region) {
    if (region instanceof Circle circle && walls.clearAround(circle.center(), circle.radius())) {
      return holds(circle.center()) ? Site.whole(circle) : Site.of(List.of());
    }
    return Site.of(space.isEmpty() ? List.of() : Outlines.pieces(Outlines.within(space, region)));
  }

  private VisibilityGraph graph() {
    if (graph == null) {
      graph =
          new VisibilityGraph(
              walls, walls.corners().stream().filter(corner -> holds(corner.at())).toList());
    }
    return graph;
  }
}
