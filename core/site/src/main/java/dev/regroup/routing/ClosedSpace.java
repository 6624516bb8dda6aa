package dev.regroup.routing;

import dev.regroup.geometry.Point;
import dev.regroup.geometry.Polygon;
import dev.regroup.geometry.Shape;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Free space with closed areas. Each is masked as a rule's region is, except for a robot inside it.
 * The inside is an area of its own, from which routes only lead out.
 */
final class ClosedSpace implements Router {
  /** More than a floor has cells. */
  private static final int AREAS_PER_CLOSURE = 1 << 20;

  private final Router open;
  private final Router shut;
  private final Map<String, Polygon> closures;
  private @Nullable Boolean divided;

  /** The closures are regions that {@code open} can be asked to keep out of. */
  ClosedSpace(Router open, Map<String, Polygon> closures) {
    this.open = open;
    this.closures = closures;
    shut = open.keepingOutOf(closures.keySet());
  }

  @Override
  public Router keepingOutOf(Collection<String> regions) {
    return on(open.keepingOutOf(regions));
  }

  @Override
  public boolean allows(Point point) {
    return openTo(around(point)).allows(point);
  }

  @Override
  public int areaOf(Point point) {
    List<String> inside = around(point);
    if (inside.size() > 1) {
      return openTo(inside)
          .routeOutOf(point, inside)
          .map(out -> shut.areaOf(out.get(out.size() - 1)))
          .orElse(NOWHERE);
    }
    return inside.isEmpty() ? shut.areaOf(point) : areaFrom(inside.get(0), point);
  }

  @Override
  public int[] areasLeadingTo(Point point) {
    return IntStream.concat(
            IntStream.of(shut.areaOf(point)),
            closures.keySet().stream().mapToInt(closure -> areaFrom(closure, point)))
        .filter(area -> area != NOWHERE)
        .toArray();
  }

  private int areaFrom(String closure, Point point) {
    int area = openTo(List.of(closure)).areaOf(point);
    return area == NOWHERE
        ? area
        : area + AREAS_PER_CLOSURE * (1 + Integer.parseInt(closure.strip()));
  }

  @Override
  public boolean hasOneWays() {
    if (divided == null) {
      divided = placesInAreas().size() > 1;
    }
    return divided;
  }

  @Override
  public boolean allowsWorkAt(Point point) {
    return true;
  }

  @Override
  public boolean isUndivided() {
    return false;
  }

  @Override
  public List<Point> placesInAreas() {
    return shut.placesInAreas();
  }

  @Override
  public List<String> barrableNear(Shape region) {
    return open.barrableNear(region);
  }

  @Override
  public boolean hasDoors() {
    return shut.hasDoors();
  }

  @Override
  public List<Point> placesIn(Shape region) {
    return shut.placesIn(region);
  }

  @Override
  public Optional<List<Point>> route(Point from, Point to) {
    return leaving(from, (floor, start) -> floor.route(start, to));
  }

  @Override
  public Optional<List<Point>> routeInto(Point from, Shape region, Collection<String> endOutside) {
    return leaving(
        from, (floor, start) -> floor.routeInto(start, region, withClosures(endOutside)));
  }

  @Override
  public Optional<Point> placeIn(Point from, Shape region, Collection<String> endOutside) {
    // From inside a closure, only the route shows which ways out there are.
    return around(from).isEmpty()
        ? shut.placeIn(from, region, endOutside)
        : routeInto(from, region, endOutside).map(route -> route.get(route.size() - 1));
  }

  @Override
  public Optional<List<Point>> routeOutOf(Point from, Collection<String> regions) {
    return leaving(from, (floor, start) -> floor.routeOutOf(start, regions));
  }

  @Override
  public boolean canLeave(Point from, Collection<String> regions) {
    return openTo(around(from)).canLeave(from, regions);
  }

  @Override
  public Roadmap roadmap(Point from, @Nullable Target target, double speed, double radius) {
    return openTo(around(from)).roadmap(from, target, speed, radius);
  }

  /**
   * Where the shortest route would go deeper into a closure, or come back into it, it goes on from
   * the nearest way out. That may be on the wrong side, though.
   */
  private Optional<List<Point>> leaving(
      Point from, BiFunction<Router, Point, Optional<List<Point>>> find) {
    List<String> inside = around(from);
    Optional<List<Point>> direct = find.apply(openTo(inside), from).filter(this::entersNone);
    if (inside.isEmpty() || direct.filter(route -> goesNoDeeper(route, inside)).isPresent()) {
      return direct;
    }
    return openTo(inside)
        .routeOutOf(from, inside)
        .flatMap(
            out ->
                find.apply(shut, out.get(out.size() - 1))
                    .map(rest -> Stream.concat(out.stream(), rest.stream().skip(1)).toList()))
        .filter(this::entersNone)
        .or(() -> direct);
  }

  private boolean goesNoDeeper(List<Point> route, List<String> inside) {
    return inside.stream()
        .map(closures::get)
        .allMatch(
            area ->
                IntStream.range(1, route.size())
                    .allMatch(
                        i ->
                            area.deepest(route.get(i - 1), route.get(i))
                                <= area.depth(route.get(0)) + Outlines.MARGIN));
  }

  private boolean entersNone(List<Point> route) {
    return closures.values().stream().noneMatch(area -> area.isEnteredBy(route));
  }

  private List<String> withClosures(Collection<String> regions) {
    return Stream.concat(regions.stream(), closures.keySet().stream()).toList();
  }

  private List<String> around(Point point) {
    return closures.entrySet().stream()
        .filter(closure -> closure.getValue().holds(point))
        .map(Map.Entry::getKey)
        .toList();
  }

  private Router openTo(List<String> inside) {
    return inside.isEmpty()
        ? shut
        : open.keepingOutOf(
            closures.keySet().stream().filter(name -> !inside.contains(name)).toList());
  }

  private Router on(Router other) {
    return other.equals(open) ? this : new ClosedSpace(other, closures);
  }

  /** Caches are keyed by router. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ClosedSpace space && space.open.equals(open);
  }

  @Override
  public int hashCode() {
    return open.hashCode();
  }
}
