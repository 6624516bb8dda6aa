package dev.regroup.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.geometry.Lanes;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Robot;
import dev.regroup.trace.Trace;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Judges from positions alone whether robots kept apart and on their lanes. */
final class FloorOracle {
  private static final double SLACK = 1e-3;

  private final Mission mission;
  private final Trace trace;

  FloorOracle(Mission mission, Trace trace) {
    this.mission = mission;
    this.trace = trace;
  }

  void assertValid() {
    List<Robot> bodies =
        mission.robots().values().stream().filter(robot -> robot.radius() > 0).toList();
    for (int i = 0; i < bodies.size(); i++) {
      for (Robot other : bodies.subList(0, i)) {
        assertThat(
                leastDistance(
                    trace.paths().get(bodies.get(i).name()), trace.paths().get(other.name())))
            .as("%s and %s keep apart", bodies.get(i).name(), other.name())
            .isGreaterThan(bodies.get(i).radius() + other.radius() - SLACK);
      }
    }
    if (mission.workspace().lanes() != null) {
      trace.paths().forEach(this::assertOnLanes);
    }
  }

  private static double leastDistance(List<Trace.Waypoint> one, List<Trace.Waypoint> other) {
    Point origin = new Point(0, 0);
    Point before = null;
    double least = Double.POSITIVE_INFINITY;
    int i = 0;
    int j = 0;
    for (double time :
        Stream.concat(one.stream(), other.stream())
            .mapToDouble(Trace.Waypoint::time)
            .sorted()
            .toArray()) {
      i = lastUpTo(one, i, time);
      j = lastUpTo(other, j, time);
      Point a = at(one, i, time);
      Point b = at(other, j, time);
      Point offset = new Point(a.x() - b.x(), a.y() - b.y());
      least =
          Math.min(
              least, origin.distanceTo(origin.nearestOn(before == null ? offset : before, offset)));
      before = offset;
    }
    return least;
  }

  private static int lastUpTo(List<Trace.Waypoint> path, int from, double time) {
    int last = from;
    while (last + 1 < path.size() && path.get(last + 1).time() <= time) {
      last++;
    }
    return last;
  }

  private static Point at(List<Trace.Waypoint> path, int last, double time) {
    Trace.Waypoint from = path.get(last);
    return last + 1 == path.size()
        ? from.at()
        : from.at()
            .towards(
                path.get(last + 1).at(),
                (time - from.time()) / (path.get(last + 1).time() - from.time()));
  }

  private void assertOnLanes(String robot, List<Trace.Waypoint> path) {
    Lanes lanes = mission.workspace().lanes();
    for (int i = 1; i < path.size(); i++) {
      Point from = path.get(i - 1).at();
      Point to = path.get(i).at();
      double speed = from.distanceTo(to) / (path.get(i).time() - path.get(i - 1).time());
      int count = from.distanceTo(to) > SLACK ? (int) Math.ceil(from.distanceTo(to) / 0.3) : 0;
      for (int k = 0; k < count; k++) {
        Point point = from.towards(to, (k + 0.5) / count);
        assertThat(
                lanes.edges().stream()
                    .anyMatch(edge -> allows(lanes.lineOf(edge), edge, point, to, speed)))
            .as("%s keeps to the lanes at %s, %s s", robot, point, path.get(i).time())
            .isTrue();
      }
    }
  }

  private static boolean allows(
      List<Point> line, Lanes.Edge edge, Point point, Point heading, double speed) {
    return speed <= edge.speed() + SLACK
        && IntStream.range(1, line.size())
            .anyMatch(
                i -> {
                  Point a = line.get(i - 1);
                  Point b = line.get(i);
                  boolean forwards =
                      (heading.x() - point.x()) * (b.x() - a.x())
                              + (heading.y() - point.y()) * (b.y() - a.y())
                          > 0;
                  return point.distanceTo(point.nearestOn(a, b)) <= SLACK
                      && (forwards || !edge.oneWay());
                });
  }
}
