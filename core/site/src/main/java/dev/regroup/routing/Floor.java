package dev.regroup.routing;

import static java.util.Objects.requireNonNull;

import dev.regroup.geometry.Circle;
import dev.regroup.geometry.Shape;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** The outlines of one mask, over the {@link Ground}. Each has a bit that switches it on. */
final class Floor {

  private static final int MOST_REGION_OVERLAPS = 50_000;
  private static final int MASKS_KEPT = 256;
  private static final int PLACES_KEPT = 25_000;

  /** A region, with the barred ones that touch it. */
  private record Clipped(Shape region, List<Integer> barred) {}

  final double clearance;
  final Walls walls;
  final Effort effort;

  final Map<RouteSearch.Sight, List<Walls.Corner>> sights = new HashMap<>();

  private final Geometry box;

  private final List<String> names;
  private final Map<String, Integer> bits = new HashMap<>();
  private final Shapes obstacles;
  private final Shapes barrable;
  private final Cells whole;
  private final Map<BitSet, FreeSpace> routers = new HashMap<>();
  private final Map<Clipped, RegionPlaces> places = new HashMap<>();
  private @Nullable Cells cut;

  /** Shapes as the user gave them, and grown by their margins. */
  record Shapes(List<Shape> given, List<Geometry> grown, BoxIndex index) {
    static Shapes of(List<Shape> given, double margin, int mostOverlaps, String what) {
      List<Geometry> grown = given.stream().map(shape -> Outlines.grow(shape, margin)).toList();
      return new Shapes(given, grown, new BoxIndex(grown).withOverlapsUpTo(mostOverlaps, what));
    }
  }

  Floor(Ground ground, Map<String, Shape> regions, Effort effort) {
    this.effort = effort;
    clearance = ground.clearance;
    box = ground.box;
    obstacles = ground.obstacles;
    whole = ground.pieces;
    names = List.copyOf(regions.keySet());
    names.forEach(name -> bits.put(name, bits.size()));
    barrable =
        Shapes.of(
            List.copyOf(regions.values()),
            Outlines.MARGIN,
            MOST_REGION_OVERLAPS,
            "rules' regions, closed areas and stopped robots");
    walls = regions.isEmpty() ? ground.walls : new Walls(ground.walls, barrable.grown());
  }

  int bitOf(String region) {
    return requireNonNull(bits.get(region), region);
  }

  /** The mask must never change. */
  FreeSpace router(BitSet barred) {
    if (routers.size() > MASKS_KEPT) {
      routers.clear();
    }
    return routers.computeIfAbsent(barred, unused -> new FreeSpace(this, barred));
  }

  Cells cells(BitSet barred) {
    if (barred.isEmpty()) {
      return whole;
    }
    if (cut == null) {
      cut = whole.cutBy(barrable.grown(), barrable.index());
    }
    return cut;
  }

  List<Shape> obstaclesNear(Envelope box) {
    return obstacles.index().meeting(box).stream().map(obstacles.given()::get).toList();
  }

  List<Shape> regionsNear(Envelope box, BitSet barred) {
    return barredNear(box, barred).stream().map(barrable.given()::get).toList();
  }

  List<String> barrableNear(Shape region) {
    return barrable.index().meeting(Outlines.boxOf(region, 0)).stream().map(names::get).toList();
  }

  RegionPlaces places(Shape region, BitSet barred) {
    if (places.size() > PLACES_KEPT) {
      places.clear();
    }
    List<Integer> touching =
        barred.isEmpty() ? List.of() : barredNear(Outlines.boxOf(region, 0), barred);
    return places.computeIfAbsent(
        new Clipped(region, touching), unused -> survey(region, touching));
  }

  private RegionPlaces survey(Shape region, List<Integer> touching) {
    if (region instanceof Circle circle
        && touching.isEmpty()
        && walls.clearAround(circle.center(), circle.radius(), new BitSet())) {
      return router(new BitSet()).allows(circle.center())
          ? RegionPlaces.whole(circle)
          : RegionPlaces.of(List.of());
    }
    List<Geometry> forbidden = new ArrayList<>();
    obstacles
        .index()
        .meeting(Outlines.boxOf(region, 0))
        .forEach(i -> forbidden.add(obstacles.grown().get(i)));
    touching.forEach(bit -> forbidden.add(barrable.grown().get(bit)));
    return RegionPlaces.of(
        Outlines.pieces(Outlines.without(Outlines.within(box, region), forbidden)));
  }

  private List<Integer> barredNear(Envelope box, BitSet barred) {
    return barrable.index().meeting(box).stream().filter(barred::get).toList();
  }
}
