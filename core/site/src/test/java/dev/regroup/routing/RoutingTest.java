package dev.regroup.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.regroup.geometry.Bounds;
import dev.regroup.geometry.Circle;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Polygon;
import dev.regroup.geometry.Shape;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;
import org.junit.jupiter.api.Test;

class RoutingTest {
  private static final Bounds BOUNDS = new Bounds(0, 0, 100, 100);

  @Property(tries = 150, seed = "5")
  void aRouteIsClearAndAsShortAsAnyOverTheCorners(@ForAll long seed) {
    Random random = new Random(seed);
    Map<String, Polygon> obstacles = new LinkedHashMap<>();
    IntStream.range(0, 5).forEach(i -> obstacles.put("o" + i, star(random)));
    Point from = freePoint(random, obstacles.values(), 0.1);
    Point to = freePoint(random, obstacles.values(), 0.1);

    Optional<List<Point>> route = router(0, obstacles.values(), Map.of()).route(from, to);

    double shortest = overAllCorners(obstacles.values(), from, to);
    assertThat(route.isPresent()).isEqualTo(Double.isFinite(shortest));
    route.ifPresent(
        found -> {
          assertThat(closestApproach(found, obstacles.values())).isPositive();
          assertThat(Point.lengthOf(found)).isCloseTo(shortest, within(0.05));
        });
  }

  @Property(tries = 100, seed = "6")
  void aRouteKeepsItsClearanceEvenFromARobotThatStartsRightOnIt(@ForAll long seed) {
    Random random = new Random(seed);
    Polygon obstacle = star(random);
    Point far = freePoint(random, List.of(obstacle), 3);
    Point from = far;
    while (obstacle.depth(from) < -2.0001) {
      from =
          from.towards(
              obstacle.corners().get(0),
              (-2 - obstacle.depth(from)) / from.distanceTo(obstacle.corners().get(0)));
    }
    Router router = router(2, List.of(obstacle), Map.of());

    List<Point> route = router.route(from, new Point(0, 0)).orElseThrow();

    assertThat(closestApproach(route, List.of(obstacle))).isGreaterThan(2 - 1e-4);
  }

  @Test
  void aRegionThatAWallCutsInTwoIsEnteredOnTheRobotsSide() {
    Polygon wall =
        new Polygon(
            List.of(new Point(49, 0), new Point(51, 0), new Point(51, 100), new Point(49, 100)));
    Map<String, Shape> regions = Map.of("gate", new Circle(new Point(50, 50), 5));
    Router floor = router(0.5, List.of(wall), Map.of());

    List<Point> route =
        floor.routeInto(new Point(90, 50), regions.get("gate"), List.of()).orElseThrow();

    assertThat(route.get(route.size() - 1).x()).isBetween(51.5, 55.0);
    assertThat(floor.route(new Point(90, 50), new Point(10, 50))).isEmpty();
  }

  @Property(tries = 150, seed = "7")
  void aBarredRegionIsAsGoodAsAnObstacle(@ForAll long seed) {
    Random random = new Random(seed);
    List<Polygon> obstacles = List.of(star(random), wall(random));
    Map<String, Shape> regions = new LinkedHashMap<>();
    IntStream.range(0, 8)
        .forEach(i -> regions.put("z" + i, i % 3 == 0 ? wall(random) : star(random)));
    List<String> barred = regions.keySet().stream().filter(name -> random.nextInt(3) == 0).toList();
    List<Polygon> all = new ArrayList<>(obstacles);
    barred.forEach(name -> all.add((Polygon) regions.get(name)));
    Router open = router(0, obstacles, regions);
    Router masked = open.keepingOutOf(barred);
    Router rebuilt = router(0, all, Map.of());

    for (int i = 0; i < 10; i++) {
      Point from = freePoint(random, all, 0.1);
      Point to = freePoint(random, all, 0.1);
      double expected = rebuilt.route(from, to).map(Point::lengthOf).orElse(-1.0);

      assertThat(masked.route(from, to).map(Point::lengthOf).orElse(-1.0))
          .isCloseTo(expected, within(1e-3));
      assertThat(masked.areaOf(from) == masked.areaOf(to)).isEqualTo(expected >= 0);
      if (expected < 0 && open.route(from, to).isPresent()) {
        assertThat(open.keepingOutOf(regions.keySet()).hasDoors()).isTrue();
      }
    }
  }

  @Test
  void geometryPastItsBudgetIsRefusedWithAdvice() {
    Random random = new Random(1);
    List<Polygon> heap = Stream.generate(() -> star(random)).limit(4000).toList();
    Site site = new Site(BOUNDS, 0, heap.subList(0, 5), null, 0);
    Router router = site.under(new Mask(0, List.of(), List.of(), Map.of()));

    assertThatThrownBy(() -> router(0, heap, Map.of()))
        .hasMessageContaining("pairs of obstacles overlap");
    assertThatThrownBy(
            () -> site.within(50, () -> router.route(new Point(1, 1), new Point(99, 99))))
        .isInstanceOf(Router.OverBudget.class);
  }

  /** It reaches in from one side, and may go right across. */
  private static Polygon wall(Random random) {
    double at = 10 + 80 * random.nextDouble();
    double end = 40 + 70 * random.nextDouble();
    boolean upright = random.nextBoolean();
    return new Polygon(
        Stream.of(
                new Point(at, -1),
                new Point(at + 2, -1),
                new Point(at + 2, end),
                new Point(at, end))
            .map(corner -> upright ? corner : new Point(corner.y(), corner.x()))
            .toList());
  }

  private static double overAllCorners(Collection<Polygon> obstacles, Point from, Point to) {
    List<Point> points = new ArrayList<>(List.of(from, to));
    obstacles.forEach(obstacle -> points.addAll(obstacle.corners()));
    var graph = new SimpleWeightedGraph<Point, DefaultWeightedEdge>(DefaultWeightedEdge.class);
    points.forEach(graph::addVertex);
    for (int i = 0; i < points.size(); i++) {
      for (Point other : points.subList(0, i)) {
        if (closestApproach(List.of(points.get(i), other), obstacles) > -1e-9) {
          graph.setEdgeWeight(graph.addEdge(points.get(i), other), other.distanceTo(points.get(i)));
        }
      }
    }
    return new DijkstraShortestPath<>(graph).getPathWeight(from, to);
  }

  private static double closestApproach(List<Point> route, Collection<Polygon> obstacles) {
    return obstacles.stream()
        .flatMapToDouble(
            obstacle ->
                IntStream.range(1, route.size())
                    .mapToDouble(i -> -obstacle.deepest(route.get(i - 1), route.get(i))))
        .min()
        .orElseThrow();
  }

  private static Polygon star(Random random) {
    Point center = new Point(25 + 50 * random.nextDouble(), 25 + 50 * random.nextDouble());
    List<Point> corners = new ArrayList<>();
    for (int i = 0; i < 7; i++) {
      double radius = 4 + 14 * random.nextDouble();
      corners.add(
          new Point(
              center.x() + radius * Math.cos(0.9 * i), center.y() + radius * Math.sin(0.9 * i)));
    }
    return new Polygon(corners);
  }

  private static Point freePoint(Random random, Collection<Polygon> obstacles, double gap) {
    return Stream.generate(() -> new Point(100 * random.nextDouble(), 100 * random.nextDouble()))
        .filter(point -> obstacles.stream().allMatch(obstacle -> obstacle.depth(point) < -gap))
        .findFirst()
        .orElseThrow();
  }

  private static Router router(
      double clearance, Collection<? extends Shape> obstacles, Map<String, Shape> barrable) {
    return new Site(BOUNDS, clearance, obstacles, null, 0)
        .under(new Mask(0, List.of(), List.of(), barrable));
  }
}
