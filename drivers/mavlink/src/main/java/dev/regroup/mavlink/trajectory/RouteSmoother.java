package dev.regroup.mavlink.trajectory;

import dev.regroup.geometry.Point;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Turns a route into a curve from rest to rest. A piece that leaves the corridor gets a waypoint in
 * its middle. Where that does not help, the drone stops at a corner; between two stops the curve is
 * the route's own straight line, so this always ends.
 *
 * <p>The route must lie in the corridor, and both limits be above 0. For n corners it takes O(n log
 * n) checks of a piece. Adding waypoints follows Richter, Bry and Roy (2016); the stops are our
 * own.
 */
final class RouteSmoother {
  private static final int MOST_HALVINGS = 5;
  private static final double SAME_PLACE = 1e-9;

  /** How many times as long as a flight with a stop a curve may take. */
  private static final double WORTH_A_CURVE = 1.25;

  /** The share of a straight flight that is behind the drone at each share of its time. */
  private static final Polynomial PROGRESS = new Polynomial(0, 0, 0, 0, 35, -84, 70, -20);

  private final Predicate<Piece> corridor;
  private final double speed;
  private final double acceleration;

  RouteSmoother(Predicate<Piece> corridor, double speed, double acceleration) {
    this.corridor = corridor;
    this.speed = speed;
    this.acceleration = acceleration;
  }

  /** No piece if the route goes nowhere. */
  List<Piece> smooth(List<Point> route) {
    List<Point> corners = new ArrayList<>();
    for (Point point : route) {
      if (corners.isEmpty() || corners.get(corners.size() - 1).distanceTo(point) > SAME_PLACE) {
        corners.add(point);
      }
    }
    return corners.size() < 2 ? List.of() : fly(corners);
  }

  static double durationOf(List<Piece> pieces) {
    return pieces.stream().mapToDouble(Piece::duration).sum();
  }

  /** A curve that squeezes round a sharp corner can be slower than a stop there. */
  private List<Piece> fly(List<Point> corners) {
    if (corners.size() == 2) {
      return withinLimits(MinimumSnap.through(corners, new double[] {1}));
    }
    int stop = sharpest(corners);
    List<Piece> stopping = new ArrayList<>(fly(corners.subList(0, stop + 1)));
    stopping.addAll(fly(corners.subList(stop, corners.size())));
    return curve(corners)
        .map(this::withinLimits)
        .filter(curve -> durationOf(curve) <= WORTH_A_CURVE * durationOf(stopping))
        .orElse(stopping);
  }

  private Optional<List<Piece>> curve(List<Point> corners) {
    List<Point> waypoints = corners;
    for (int halvings = 0; halvings <= MOST_HALVINGS; halvings++) {
      List<Piece> pieces = MinimumSnap.through(waypoints, durations(waypoints));
      List<Point> more = new ArrayList<>(waypoints.subList(0, 1));
      for (int i = 0; i < pieces.size(); i++) {
        if (!corridor.test(pieces.get(i))) {
          more.add(waypoints.get(i).towards(waypoints.get(i + 1), 0.5));
        }
        more.add(waypoints.get(i + 1));
      }
      if (more.size() == waypoints.size()) {
        return Optional.of(pieces);
      }
      waypoints = more;
    }
    return Optional.empty();
  }

  /** The times of a straight flight of the same length, so that only the bends add snap. */
  private static double[] durations(List<Point> waypoints) {
    double length = Point.lengthOf(waypoints);
    double[] durations = new double[waypoints.size() - 1];
    double travelled = 0;
    double before = 0;
    for (int i = 0; i < durations.length; i++) {
      travelled += waypoints.get(i).distanceTo(waypoints.get(i + 1));
      double time = i == durations.length - 1 ? 1 : timeOf(travelled / length);
      durations[i] = time - before;
      before = time;
    }
    return durations;
  }

  private static double timeOf(double share) {
    double time = 0;
    for (double step = 0.5; step > 1e-15; step /= 2) {
      time += PROGRESS.at(time + step) <= share ? step : 0;
    }
    return time;
  }

  /** Stretching time keeps the curve's shape, and its optimality. */
  private List<Piece> withinLimits(List<Piece> pieces) {
    double factor =
        pieces.stream()
            .map(Piece::derivative)
            .mapToDouble(
                velocity ->
                    Math.max(
                        velocity.peak() / speed,
                        Math.sqrt(velocity.derivative().peak() / acceleration)))
            .max()
            .orElseThrow();
    return pieces.stream().map(piece -> piece.slowedBy(factor)).toList();
  }

  /** Of the corners in the middle half, so that the halving of a long route stays shallow. */
  private static int sharpest(List<Point> corners) {
    int margin = Math.max(1, corners.size() / 4);
    return IntStream.range(margin, corners.size() - margin)
        .boxed()
        .min(
            Comparator.comparingDouble(
                i -> cosine(corners.get(i - 1), corners.get(i), corners.get(i + 1))))
        .orElseThrow();
  }

  private static double cosine(Point a, Point b, Point c) {
    double along = (b.x() - a.x()) * (c.x() - b.x()) + (b.y() - a.y()) * (c.y() - b.y());
    return along / (a.distanceTo(b) * b.distanceTo(c));
  }
}
