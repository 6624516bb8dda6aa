package dev.regroup.mavlink.trajectory;

import dev.regroup.geometry.Point;
import dev.regroup.geometry.Polygon;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Robot;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The minimum-snap curve along a route, as points, for a drone that is flown in closed loop. */
public final class SmoothRoute {
  /** Metres. A free curve swings wide of a long leg, which costs more time than it saves. */
  private static final double WIDEST_SWING = 0.5;

  private static final int SWING_SAMPLES = 16;

  private SmoothRoute() {}

  /** From the route's first point to its last, on average {@code spacing} metres apart or less. */
  public static List<Point> of(
      Mission mission,
      List<Polygon> closed,
      Robot robot,
      List<Point> route,
      double acceleration,
      double spacing) {
    Corridor corridor = new Corridor(mission, robot, route);
    List<Piece> pieces =
        new RouteSmoother(
                piece ->
                    staysNear(route, piece) && corridor.holds(piece) && staysOut(closed, piece),
                robot.speed(),
                acceleration)
            .smooth(route);
    List<Point> points = new ArrayList<>(route.subList(0, 1));
    for (Piece piece : pieces) {
      int samples = (int) Math.ceil(piece.derivative().peak() * piece.duration() / spacing);
      for (int i = 1; i <= samples; i++) {
        Point point = piece.at(piece.duration() * i / samples);
        // Where a piece is slow, its samples crowd, and their directions are mostly rounding.
        if (i == samples
            || (point.distanceTo(points.get(points.size() - 1)) > spacing / 2
                && point.distanceTo(piece.at(piece.duration())) > spacing / 2)) {
          points.add(point);
        }
      }
    }
    return points;
  }

  private static boolean staysOut(List<Polygon> closed, Piece piece) {
    return closed.stream()
        .noneMatch(
            area ->
                area.isEnteredBy(
                    IntStream.rangeClosed(0, SWING_SAMPLES)
                        .mapToObj(i -> piece.at(piece.duration() * i / SWING_SAMPLES))
                        .toList()));
  }

  private static boolean staysNear(List<Point> route, Piece piece) {
    return IntStream.range(1, SWING_SAMPLES)
        .mapToObj(i -> piece.at(piece.duration() * i / SWING_SAMPLES))
        .allMatch(
            point -> {
              int next = point.nextCornerOf(route);
              return point.distanceTo(point.nearestOn(route.get(next - 1), route.get(next)))
                  <= WIDEST_SWING;
            });
  }
}
