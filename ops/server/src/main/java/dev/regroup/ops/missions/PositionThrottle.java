package dev.regroup.ops.missions;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.regroup.event.EventObserver;
import dev.regroup.event.RobotsMoved;
import dev.regroup.event.SpareAdded;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Mission;
import dev.regroup.ops.http.Json;
import dev.regroup.state.MissionState;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Thins positions for a viewer: only each robot's latest, and less often the larger the fleet. */
final class PositionThrottle implements EventObserver {
  private static final int POSITIONS_A_SECOND = 10_000;
  private static final long SHORTEST_GAP_MS = 100;

  private final Map<String, Point> unsent = new LinkedHashMap<>();
  private final long gapNanos;
  private long takenAt = System.nanoTime();

  PositionThrottle(Mission mission) {
    mission.robots().forEach((name, robot) -> unsent.put(name, robot.at()));
    gapNanos =
        TimeUnit.MILLISECONDS.toNanos(
            Math.max(SHORTEST_GAP_MS, 1000L * unsent.size() / POSITIONS_A_SECOND));
  }

  @Override
  public void on(RobotsMoved moved) {
    moved.fixes().forEach(fix -> unsent.put(fix.robot(), fix.at()));
  }

  @Override
  public void on(SpareAdded spare) {
    unsent.put(spare.robot().name(), spare.robot().at());
  }

  void place(MissionState state) {
    state.fleet().robots().forEach(robot -> unsent.put(robot.name(), robot.at()));
  }

  boolean changed() {
    return !unsent.isEmpty();
  }

  boolean due() {
    return System.nanoTime() - takenAt >= gapNanos;
  }

  /** Those that changed since the last call, to the centimetre. */
  ObjectNode take(double time) {
    ObjectNode event = Json.object().put("type", "Positions").put("time", time);
    ObjectNode at = event.putObject("at");
    unsent.forEach(
        (robot, point) ->
            at.putArray(robot)
                .add(Math.rint(point.x() * 100) / 100)
                .add(Math.rint(point.y() * 100) / 100));
    unsent.clear();
    takenAt = System.nanoTime();
    return event;
  }
}
