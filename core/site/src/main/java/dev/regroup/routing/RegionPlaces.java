package dev.regroup.routing;

import dev.regroup.geometry.Circle;
import dev.regroup.geometry.Point;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.distance.DistanceOp;

/** The connected pieces of a region in which a robot can stand. */
final class RegionPlaces {
  /** Goals lie this far inside, where there is room, so that a real robot's error does no harm. */
  private static final double INSET = 0.5;

  private final List<Point> anchors = new ArrayList<>();
  private final List<UnaryOperator<Point>> nearest = new ArrayList<>();

  private RegionPlaces() {}

  static RegionPlaces whole(Circle circle) {
    RegionPlaces places = new RegionPlaces();
    double reach = circle.radius() - Math.min(INSET, circle.radius() / 3);
    places.anchors.add(circle.center());
    places.nearest.add(
        from -> {
          double distance = circle.center().distanceTo(from);
          return distance <= reach ? from : circle.center().towards(from, reach / distance);
        });
    return places;
  }

  static RegionPlaces of(List<org.locationtech.jts.geom.Polygon> pieces) {
    RegionPlaces places = new RegionPlaces();
    for (var piece : pieces) {
      Geometry inner = piece.buffer(-Math.min(INSET, piece.getArea() / piece.getLength() / 1.5), 2);
      Geometry core = inner.isEmpty() ? piece.getInteriorPoint() : inner;
      places.anchors.add(Outlines.point(core.getInteriorPoint().getCoordinate()));
      places.nearest.add(
          from -> {
            Geometry start = core.getFactory().createPoint(Outlines.coordinate(from));
            return Outlines.point(DistanceOp.nearestPoints(core, start)[0]);
          });
    }
    return places;
  }

  /** One point in each piece. */
  List<Point> anchors() {
    return Collections.unmodifiableList(anchors);
  }

  /** For each piece, the place that is nearest in a straight line. The nearest comes first. */
  Stream<Point> nearestTo(Point from) {
    return nearest.stream()
        .map(piece -> piece.apply(from))
        .sorted(Comparator.comparingDouble(from::distanceTo));
  }

  /** The shortest route that the floor has into any piece. */
  Optional<List<Point>> routeFrom(Point from, FreeSpace floor) {
    return nearest.stream()
        .flatMap(
            piece ->
                floor
                    .route(from, piece.apply(from))
                    .map(route -> trimmed(route, piece, floor))
                    .stream())
        .min(Comparator.comparingDouble(Point::lengthOf));
  }

  /** Round an obstacle, the nearest goal is the one that is nearest to a late corner. */
  private static List<Point> trimmed(
      List<Point> route, UnaryOperator<Point> piece, FreeSpace floor) {
    for (int last = 1; last < route.size() - 1; last++) {
      Point goal = piece.apply(route.get(last));
      if (floor.sees(route.get(last), goal)) {
        return Stream.concat(route.subList(0, last + 1).stream(), Stream.of(goal))
            .distinct()
            .toList();
      }
    }
    return route;
  }
}
