package dev.regroup.routing;

import dev.regroup.geometry.Circle;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Polygon;
import dev.regroup.geometry.Shape;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * Free space as a roadmap: the shortest route cut into pieces, and around it a square lattice for
 * giving way. Near a wall, the lattice's points move onto the free side and the wall's corners join
 * them, so that a door narrower than the pitch still has nodes. Each node leads to all that it sees
 * in the nine squares around it. Nodes are made as the search meets them.
 */
final class LatticeRoadmap implements Roadmap {
  /** A quarter more than the true time keeps a search near its route. */
  private static final double GREED = 1.25;

  /** The share of the way back to the route that an estimate counts. It must pass √2 − 1. */
  private static final double PULL = 0.6;

  private static final double PIECE_SECONDS = 0.25;
  private static final int MOST_PIECES = 20_000;
  private static final int MOST_SETTLED = 30_000;
  private static final int FEW_SQUARES = 64;

  private record Square(long x, long y) {}

  private final FreeSpace space;
  private final @Nullable Target target;
  private final double speed;
  private final double pitch;
  private final List<Point> route;
  private final boolean reachable;

  /** The metres from each corner of the route to its end. */
  private final double[] rest;

  /** The route's own nodes come first, in order. */
  private final List<Point> points = new ArrayList<>();

  private final int lastOnRoute;
  private final Map<Point, Integer> nodes = new HashMap<>();
  private final Map<Square, List<Integer>> squares = new HashMap<>();
  private final Set<Square> filled = new HashSet<>();
  private final Map<Integer, int[]> successors = new HashMap<>();
  private @Nullable ReverseDijkstra seconds;

  LatticeRoadmap(
      FreeSpace space, Point from, @Nullable Target target, double speed, double radius) {
    this.space = space;
    this.target = target;
    this.speed = speed;
    Optional<List<Point>> shortest = target == null ? Optional.empty() : routeTo(target, from);
    reachable = target == null || shortest.isPresent();
    route =
        shortest.orElseGet(
            () -> Stream.of(from, space.entry(from).orElse(from)).distinct().toList());
    rest = new double[route.size()];
    for (int i = route.size() - 2; i >= 0; i--) {
      rest[i] = rest[i + 1] + route.get(i).distanceTo(route.get(i + 1));
    }
    pitch = Math.max(Router.PITCH * radius, rest[0] / MOST_PIECES);
    double length = Math.min(4 * pitch, Math.max(pitch, PIECE_SECONDS * speed));
    points.add(from);
    for (int i = 1; i < route.size(); i++) {
      int count = (int) Math.ceil((rest[i - 1] - rest[i]) / length);
      for (int piece = 1; piece < count; piece++) {
        points.add(route.get(i - 1).towards(route.get(i), (double) piece / count));
      }
      points.add(route.get(i));
    }
    lastOnRoute = points.size() - 1;
  }

  private Optional<List<Point>> routeTo(Target wanted, Point from) {
    Shape region = wanted.region();
    if (region != null && wanted.accepts().test(from)) {
      return Optional.of(Stream.of(from, space.entry(from).orElse(from)).distinct().toList());
    }
    return space
        .routeTo(from, wanted)
        .or(
            () ->
                Stream.ofNullable(region)
                    .flatMap(this::spotsIn)
                    .filter(space::allows)
                    .filter(wanted.accepts())
                    .flatMap(aim -> space.route(from, aim).stream())
                    .findFirst());
  }

  /** Its middle and its rim, where the lattice may have no point. */
  private Stream<Point> spotsIn(Shape region) {
    Stream<Point> rim =
        region instanceof Polygon polygon
            ? polygon.corners().stream().limit(FEW_SQUARES)
            : IntStream.range(0, 12)
                .mapToObj(
                    i ->
                        new Point(
                            region.center().x()
                                + ((Circle) region).radius() * StrictMath.cos(i * Math.PI / 6),
                            region.center().y()
                                + ((Circle) region).radius() * StrictMath.sin(i * Math.PI / 6)));
    return Stream.concat(
        Stream.of(region.center()), rim.map(point -> point.towards(region.center(), 0.002)));
  }

  @Override
  public int start() {
    return 0;
  }

  @Override
  public Point pointOf(int node) {
    return points.get(node);
  }

  @Override
  public int nodeAt(Point point) {
    return nodes.getOrDefault(point, NONE);
  }

  @Override
  public int movesAhead() {
    return lastOnRoute;
  }

  @Override
  public int ahead(int node) {
    return node < lastOnRoute ? node + 1 : NONE;
  }

  @Override
  public int[] successors(int node) {
    int[] known = successors.get(node);
    if (known == null) {
      Set<Integer> near = new TreeSet<>();
      Square middle = squareOf(points.get(node));
      for (int i = 0; i < 9; i++) {
        near.addAll(nodesIn(new Square(middle.x() + i / 3 - 1, middle.y() + i % 3 - 1)));
      }
      IntStream.of(node - 1, node + 1).filter(other -> onRoute(node, other)).forEach(near::add);
      near.remove(node);
      known = near.stream().mapToInt(Integer::intValue).toArray();
      successors.put(node, known);
    }
    return known;
  }

  private boolean onRoute(int one, int other) {
    return Math.abs(one - other) == 1
        && Math.min(one, other) >= 0
        && Math.max(one, other) <= lastOnRoute;
  }

  private List<Integer> nodesIn(Square square) {
    if (filled.isEmpty()) {
      IntStream.rangeClosed(0, lastOnRoute).forEach(node -> file(points.get(node), node));
      Shape region = target == null ? null : target.region();
      if (region != null && isSmall(region)) {
        spotsIn(region).filter(space::allows).forEach(this::add);
      }
    }
    if (filled.add(square)) {
      space
          .placesAround(new Point(square.x() * pitch, square.y() * pitch), pitch / 2)
          .forEach(this::add);
    }
    return squares.getOrDefault(square, List.of());
  }

  private void add(Point point) {
    if (!nodes.containsKey(point)) {
      points.add(point);
      file(point, points.size() - 1);
    }
  }

  private void file(Point point, int node) {
    nodes.putIfAbsent(point, node);
    squares.computeIfAbsent(squareOf(point), unused -> new ArrayList<>(2)).add(node);
  }

  private Square squareOf(Point point) {
    return new Square(Math.round(point.x() / pitch), Math.round(point.y() / pitch));
  }

  private boolean isSmall(Shape region) {
    return Outlines.boxOf(region, pitch).getArea() <= FEW_SQUARES * pitch * pitch;
  }

  @Override
  public double speed(int from, int to) {
    boolean open =
        onRoute(from, to)
            || (isOnFloor(from) && isOnFloor(to) && space.sees(points.get(from), points.get(to)));
    return open && !points.get(from).equals(points.get(to)) ? speed : 0;
  }

  /** Only the route's first and last piece can lie in the margin of a wall. */
  private boolean isOnFloor(int node) {
    return node > lastOnRoute || space.allows(points.get(node));
  }

  /** A trip goes on to the route's end, which lies well inside the region. */
  @Override
  public boolean isGoal(int node) {
    if (target == null) {
      return true;
    } else if (target.region() == null || (node > 0 && node <= lastOnRoute)) {
      return reachable && node == lastOnRoute;
    }
    return target.accepts().test(points.get(node));
  }

  @Override
  public boolean anyGoal(IntPredicate test) {
    Shape region = target == null ? null : target.region();
    if (isGoal(lastOnRoute) && test.test(lastOnRoute)) {
      return true;
    } else if (region == null || !isSmall(region)) {
      return target == null || (reachable && region != null);
    }
    Envelope box = Outlines.boxOf(region, 0);
    Square low = squareOf(new Point(box.getMinX(), box.getMinY()));
    Square high = squareOf(new Point(box.getMaxX(), box.getMaxY()));
    for (long x = low.x(); x <= high.x(); x++) {
      for (long y = low.y(); y <= high.y(); y++) {
        if (List.copyOf(nodesIn(new Square(x, y))).stream()
            .anyMatch(node -> isGoal(node) && test.test(node))) {
          return true;
        }
      }
    }
    return false;
  }

  @Override
  public double estimate(int node) {
    if (!reachable || isGoal(node)) {
      return reachable ? 0 : Double.POSITIVE_INFINITY;
    }
    Point point = points.get(node);
    double off = point.distanceTo(route.get(0));
    double left = rest[0];
    for (int i = 1; i < route.size(); i++) {
      Point foot = point.nearestOn(route.get(i - 1), route.get(i));
      if (foot.distanceTo(point) <= off) {
        off = foot.distanceTo(point);
        left = rest[i] + foot.distanceTo(route.get(i));
      }
    }
    return GREED * (left + PULL * off) / speed;
  }

  @Override
  public double secondsFrom(int node) {
    if (!reachable || isGoal(node)) {
      return estimate(node);
    } else if (seconds == null) {
      seconds = new ReverseDijkstra(points.size(), MOST_SETTLED, this::offerNeighbours);
      seconds.offer(lastOnRoute, 0);
    }
    double exact = seconds.costFrom(node);
    return Double.isInfinite(exact) && seconds.exhausted()
        ? MOST_SETTLED * pitch / speed + estimate(node)
        : exact;
  }

  private void offerNeighbours(int node, double cost, ReverseDijkstra search) {
    for (int other : successors(node)) {
      if (speed(other, node) > 0) {
        search.offer(
            other,
            isGoal(other) ? 0 : cost + points.get(other).distanceTo(points.get(node)) / speed);
      }
    }
  }
}
