package dev.regroup.mavlink.trajectory;

import dev.regroup.geometry.Bounds;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Shape;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Robot;
import dev.regroup.mission.Workspace;
import dev.regroup.state.BrokenRules;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where a curve may go in place of a route: within the bounds, clear of obstacles, and outside each
 * region that a rule could bar and that the route itself stays out of.
 */
final class Corridor {
  /** A curve that comes nearer than this to what is forbidden, in metres, is not told from it. */
  private static final double RESOLUTION = 1e-5;

  /** Room for a drone that computes in single precision. */
  private static final double MARGIN = 1e-4;

  private record Barrier(Shape shape, double clearance) {}

  private final Bounds bounds;
  private final List<Barrier> barriers = new ArrayList<>();

  Corridor(Mission mission, Robot robot, List<Point> route) {
    Workspace workspace = mission.workspace();
    bounds = workspace.bounds();
    workspace
        .obstacles()
        .values()
        .forEach(obstacle -> barriers.add(new Barrier(obstacle, workspace.clearance())));
    mission.rules().values().stream()
        .filter(rule -> rule.bars(robot))
        .map(rule -> workspace.region(rule.region()))
        .filter(
            region ->
                IntStream.range(1, route.size())
                    .allMatch(
                        i -> region.deepest(route.get(i - 1), route.get(i)) <= BrokenRules.INSIDE))
        .forEach(region -> barriers.add(new Barrier(region, 0)));
  }

  /**
   * Proves that the whole piece is inside, by bisection into chords that it cannot be far from: the
   * error bound of linear interpolation, {@link Piece#sag}. A piece of duration t and peak
   * acceleration a takes O(t √(a / RESOLUTION)) chords at worst, each tested against the barriers
   * still in doubt. One that is not finite is refused.
   */
  boolean holds(Piece piece) {
    double bend = piece.derivative().derivative().peak();
    return Double.isFinite(bend) && holds(piece, bend, 0, piece.duration(), barriers);
  }

  private boolean holds(Piece piece, double bend, double from, double to, List<Barrier> doubtful) {
    Point a = piece.at(from);
    Point b = piece.at(to);
    double sag = Piece.sag(bend, to - from);
    List<Barrier> near =
        doubtful.stream()
            .filter(barrier -> barrier.shape().deepest(a, b) + sag + MARGIN > -barrier.clearance())
            .toList();
    if (near.isEmpty() && Math.min(room(a), room(b)) + RESOLUTION >= sag) {
      return true;
    }
    double middle = (from + to) / 2;
    return sag > RESOLUTION
        && holds(piece, bend, from, middle, near)
        && holds(piece, bend, middle, to, near);
  }

  private double room(Point point) {
    return Math.min(
        Math.min(point.x() - bounds.minX(), bounds.maxX() - point.x()),
        Math.min(point.y() - bounds.minY(), bounds.maxY() - point.y()));
  }
}
