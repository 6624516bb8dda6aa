package dev.regroup.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.regroup.geometry.Bounds;
import dev.regroup.geometry.Lanes;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Polygon;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LandmarksTest {
  private static final int SIDE = 50;

  @Test
  void aLargeFloorHasTheDistancesOfItsRoutes() {
    Random random = new Random(1);
    Map<String, Point> nodes = new LinkedHashMap<>();
    List<Lanes.Edge> edges = new ArrayList<>();
    for (int i = 0; i < SIDE * SIDE; i++) {
      int row = i / SIDE;
      nodes.put(
          "n" + i, new Point(i % SIDE + random.nextDouble(0.3), row + random.nextDouble(0.3)));
      for (int other : List.of(i % SIDE == 0 ? -1 : i - 1, i - SIDE)) {
        if (other >= 0 && random.nextInt(5) > 0) {
          edges.add(
              new Lanes.Edge(
                  "n" + other,
                  "n" + i,
                  random.nextInt(8) == 0,
                  Double.POSITIVE_INFINITY,
                  List.of(),
                  null));
        }
      }
    }
    List<Point> places = List.copyOf(nodes.values());
    Site site = new Site(new Bounds(0, 0, SIDE, SIDE), 0, List.of(), new Lanes(nodes, edges), 0);
    Polygon wall =
        new Polygon(
            List.of(new Point(20, 5), new Point(22, 5), new Point(22, 45), new Point(20, 45)));
    Router floor = site.under(new Mask(0, List.of(wall), List.of(), Map.of()));
    int connected = 0;
    for (int pair = 0; pair < 200; pair++) {
      Point from = places.get(random.nextInt(places.size()));
      Point to = places.get(random.nextInt(places.size()));
      double metres = floor.route(from, to).map(Point::lengthOf).orElse(Double.POSITIVE_INFINITY);
      assertThat(floor.metres(from, to)).isCloseTo(metres, within(1e-4));
      assertThat(floor.roughSeconds(from, to, 2)).isLessThanOrEqualTo(metres / 2 + 1.5);
      connected += Double.isFinite(metres) ? 1 : 0;
    }
    assertThat(connected).isBetween(100, 199);
  }
}
