package dev.regroup.vda5050.driver;

import dev.regroup.geometry.Lanes;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Polylines;
import dev.regroup.traffic.PassageOrder;
import dev.regroup.traffic.Piece;
import dev.regroup.vda5050.protocol.Waypoint;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.hprtree.HPRtree;

/** Puts routes into the nodes and edges of orders, under the names that the lanes have. */
final class Routes {
  /** In metres. A grant that goes on from another starts less than this before the other's end. */
  static final double SAME_PLACE = 1e-3;

  private static final int HORIZON_NODES = 20;

  /** A straight part of a lane, in one direction, with the node that it ends at, if any. */
  private record Stretch(Point from, Point to, String edgeId, @Nullable String nodeId) {}

  private final Map<Point, String> nodes = new HashMap<>();
  private final HPRtree stretches = new HPRtree();
  private final PassageOrder traffic;

  Routes(@Nullable Lanes lanes, PassageOrder traffic) {
    this.traffic = traffic;
    if (lanes != null) {
      lanes.nodes().forEach((name, at) -> nodes.putIfAbsent(at, name));
      for (Lanes.Edge edge : lanes.edges()) {
        List<Point> line = lanes.lineOf(edge);
        for (int i = 1; i < line.size(); i++) {
          add(
              new Stretch(
                  line.get(i - 1),
                  line.get(i),
                  idOf(edge, edge.from(), edge.to()),
                  i == line.size() - 1 ? edge.to() : null));
          if (!edge.oneWay()) {
            add(
                new Stretch(
                    line.get(i),
                    line.get(i - 1),
                    idOf(edge, edge.to(), edge.from()),
                    i == 1 ? edge.from() : null));
          }
        }
      }
    }
  }

  private static String idOf(Lanes.Edge edge, String from, String to) {
    return Objects.requireNonNullElse(edge.id(), from + "-" + to);
  }

  private void add(Stretch stretch) {
    Point from = stretch.from();
    stretches.insert(new Envelope(from.x(), stretch.to().x(), from.y(), stretch.to().y()), stretch);
  }

  /** The first node of an order, for a vehicle that stands at {@code vehicle}. */
  Waypoint start(Point at, Point vehicle, double tolerance) {
    Point place =
        stretchesAt(at).stream()
            .flatMap(stretch -> Stream.of(stretch.from(), stretch.to()))
            .filter(end -> end.distanceTo(at) <= SAME_PLACE)
            .findFirst()
            .orElse(at);
    return new Waypoint(nameOf(place), place, place.distanceTo(vehicle) + tolerance / 2, "", 0);
  }

  /** The node that a standing vehicle is at, or else one of its own. */
  Waypoint standing(Point vehicle, double tolerance) {
    Point place =
        near(vehicle, tolerance).stream()
            .flatMap(stretch -> Stream.of(stretch.from(), stretch.to()))
            .filter(end -> nodes.containsKey(end) && end.distanceTo(vehicle) <= tolerance)
            .min(Comparator.comparingDouble(vehicle::distanceTo))
            .orElse(vehicle);
    return start(place, vehicle, tolerance);
  }

  /** Every node on the way, and one more at each bend and at the end, where the lanes have none. */
  List<Waypoint> along(Point from, List<Point> corners, double speed) {
    List<Waypoint> waypoints = new ArrayList<>();
    Point at = from;
    for (Point corner : corners) {
      while (at.distanceTo(corner) > SAME_PLACE) {
        Stretch stretch = stretchTowards(at, corner);
        Point next =
            stretch != null && at.distanceTo(stretch.to()) <= at.distanceTo(corner) + SAME_PLACE
                ? stretch.to()
                : corner;
        String edgeId = stretch == null ? nameOf(at) + "-" + nameOf(next) : stretch.edgeId();
        String nodeId = stretch != null && next.equals(stretch.to()) ? stretch.nodeId() : null;
        waypoints.add(new Waypoint(nodeId == null ? nameOf(next) : nodeId, next, 0, edgeId, speed));
        at = next;
      }
    }
    return waypoints;
  }

  /** The start of what traffic plans for the robot beyond the end of its base. */
  List<Waypoint> horizon(String robot, Point baseEnd) {
    if (!traffic.has(robot) || traffic.body(robot).grantEnd().distanceTo(baseEnd) > SAME_PLACE) {
      return List.of();
    }
    List<Piece> planned = traffic.body(robot).plannedPieces();
    List<Waypoint> horizon = new ArrayList<>();
    Point from = baseEnd;
    for (int i = 0; i < planned.size() && horizon.size() < HORIZON_NODES; i++) {
      Piece piece = planned.get(i);
      Piece next = i + 1 < planned.size() ? planned.get(i + 1) : null;
      if (next == null
          || next.speed() != piece.speed()
          || !Polylines.inLine(piece.from(), piece.to(), next.to())) {
        horizon.addAll(along(from, List.of(piece.to()), piece.speed()));
        from = piece.to();
      }
    }
    return List.copyOf(horizon.subList(0, Math.min(HORIZON_NODES, horizon.size())));
  }

  private @Nullable Stretch stretchTowards(Point at, Point corner) {
    return stretchesAt(at).stream()
        .filter(stretch -> at.distanceTo(stretch.to()) > SAME_PLACE)
        .filter(stretch -> liesOn(stretch.to(), at, corner) || liesOn(corner, at, stretch.to()))
        .min(
            Comparator.<Stretch>comparingDouble(stretch -> at.distanceTo(stretch.to()))
                .thenComparing(Stretch::edgeId))
        .orElse(null);
  }

  private List<Stretch> stretchesAt(Point at) {
    return near(at, SAME_PLACE).stream()
        .filter(stretch -> liesOn(at, stretch.from(), stretch.to()))
        .toList();
  }

  private List<Stretch> near(Point at, double metres) {
    List<Stretch> found = new ArrayList<>();
    stretches.query(
        new Envelope(at.x() - metres, at.x() + metres, at.y() - metres, at.y() + metres),
        stretch -> found.add((Stretch) stretch));
    return found;
  }

  static boolean liesOn(Point point, Point from, Point to) {
    return point.distanceTo(point.nearestOn(from, to)) <= SAME_PLACE;
  }

  /** A place with no name is called by its millimetres. */
  private String nameOf(Point at) {
    String name = nodes.get(at);
    return name != null
        ? name
        : "at_" + Math.round(1000 * at.x()) + "_" + Math.round(1000 * at.y());
  }
}
