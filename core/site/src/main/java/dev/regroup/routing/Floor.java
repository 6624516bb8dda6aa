package dev.regroup.routing;

import static java.util.Objects.requireNonNull;

import dev.regroup.geometry.Bounds;
import dev.regroup.geometry.Circle;
import dev.regroup.geometry.Polygon;
import dev.regroup.geometry.Shape;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * The geometry of one workspace, built once. A mask has a bit for each region that can be barred,
 * and only switches its outline on.
 */
final class Floor {
  private static final int MOST_OBSTACLE_OVERLAPS = 1_000_000;
  private static final int MOST_REGION_OVERLAPS = 50_000;
  private static final int MASKS_KEPT = 256;
  private static final int PLACES_KEPT = 25_000;

  /** A region, with the barred ones that touch it. */
  private record Clipped(Shape region, List<Integer> barred) {}

  final double clearance;
  final Walls walls;
  final Effort effort;
  final BodyFloors forBodies;
  final ClosedFloors closing;
  final Map<RouteSearch.Sight, List<Walls.Corner>> sights = new HashMap<>();

  private final Geometry box;
  private final Map<String, Shape> regions;
  private final List<String> names;
  private final Map<String, Integer> bits = new HashMap<>();
  private final Shapes obstacles;
  private final Shapes barrable;
  private final Cells whole;
  private final Map<BitSet, FreeSpace> routers = new HashMap<>();
  private final Map<Clipped, RegionPlaces> places = new HashMap<>();
  private @Nullable Cells cut;

  /** Shapes as the user gave them, and grown by their margins. */
  private record Shapes(List<Shape> given, List<Geometry> grown, BoxIndex index) {
    static Shapes of(List<Shape> given, double margin, int mostOverlaps, String what) {
      List<Geometry> grown = given.stream().map(shape -> Outlines.grow(shape, margin)).toList();
      return new Shapes(given, grown, new BoxIndex(grown).withOverlapsUpTo(mostOverlaps, what));
    }
  }

  Floor(
      Bounds bounds,
      double clearance,
      List<Shape> obstacles,
      Map<String, Shape> regions,
      Collection<String> barrable,
      Effort effort) {
    this.effort = effort;
    forBodies =
        new BodyFloors(
            clearance,
            obstacles,
            (kept, all) ->
                new Floor(bounds, kept, all, regions, barrable, effort).router(new BitSet()));
    closing =
        new ClosedFloors(
            areas -> {
              Map<String, Polygon> closures = ClosedSpace.named(areas);
              Map<String, Shape> all = new LinkedHashMap<>(closures);
              barrable.forEach(name -> all.put(name, region(name)));
              return new ClosedSpace(
                  new Floor(bounds, clearance, obstacles, all, all.keySet(), effort)
                      .router(new BitSet()),
                  closures);
            });
    this.clearance = clearance;
    this.regions = regions;
    names = barrable.stream().distinct().toList();
    names.forEach(name -> bits.put(name, bits.size()));
    this.obstacles =
        Shapes.of(obstacles, clearance + Outlines.MARGIN, MOST_OBSTACLE_OVERLAPS, "obstacles");
    this.barrable =
        Shapes.of(
            names.stream().map(this::region).toList(),
            Outlines.MARGIN,
            MOST_REGION_OVERLAPS,
            "rules' regions");
    box = Outlines.of(bounds);
    Geometry clear = Outlines.without(box, this.obstacles.grown());
    whole = Cells.of(clear);
    walls = new Walls(clear, this.barrable.grown());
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

  private Shape region(String name) {
    return requireNonNull(regions.get(name), name);
  }
}
