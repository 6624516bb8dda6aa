package dev.regroup.execution;

import dev.regroup.event.RouteBlocked;
import dev.regroup.event.TaskFailed;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Polygon;
import dev.regroup.geometry.Polylines;
import dev.regroup.mission.Charger;
import dev.regroup.state.MissionState;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Decides what is at fault when a robot keeps failing a command: first the task or the stretch in
 * front of the robot, and only when that happens again and again, the robot's skill.
 */
final class Blame {
  /**
   * A robot that fails so many tasks of a skill in a row, or so many ways from one spot, loses the
   * skill.
   */
  private static final int IN_A_ROW = 3;

  private static final double SECONDS_CLOSED = 30;
  private static final double SECONDS_CLOSED_AGAIN = 300;
  private static final int STRETCHES_REMEMBERED = 32;

  // A closed stretch, in metres. In free space it reaches to the walls on both sides, if they are
  // near.
  private static final double AHEAD = 0.3;
  private static final double LENGTH = 1;
  private static final double PROBE = 0.25;
  private static final double WIDEST_SIDE = 4;

  /** Where a robot stood when it gave up on a stretch. */
  record Blockage(String robot, Point at, Polygon area) {}

  record Saved(Map<String, Map<String, Integer>> tasksFailed, List<Blockage> blockages) {}

  private final MissionState state;
  private final Map<String, Map<String, Integer>> tasksFailed = new TreeMap<>();
  private final Deque<Blockage> blockages = new ArrayDeque<>();

  Blame(MissionState state) {
    this.state = state;
  }

  /** The robot's failures must be exhausted. */
  void assign(TrackedRobot robot, Outbox outbox) {
    Failures failures = robot.failures();
    String task = failures.task();
    List<Point> rest =
        failures.refusedRoute().isEmpty()
            ? List.of()
            : Polylines.restFrom(robot.at(), failures.refusedRoute());
    Optional<Point> heading =
        rest.stream().filter(corner -> corner.distanceTo(robot.at()) > AHEAD).findFirst();
    if (task != null
        && (Charger.named(task).isPresent()
            || tasksFailed.getOrDefault(robot.name(), Map.of()).getOrDefault(failures.skill(), 0)
                    + 1
                < IN_A_ROW)) {
      outbox.report(new TaskFailed(outbox.now(), task, robot.name(), failures.reason()));
    } else if (heading.isEmpty() || !blamesStretch(robot, heading.get(), outbox)) {
      outbox.abandon(robot.name(), failures.skill(), failures.describe());
    }
  }

  private boolean blamesStretch(TrackedRobot robot, Point heading, Outbox outbox) {
    Point at = robot.at();
    Point ahead = at.towards(heading, 1 / at.distanceTo(heading));
    Point middle = at.towards(ahead, AHEAD + LENGTH / 2);
    boolean again = blockages.stream().anyMatch(earlier -> earlier.area().holds(middle));
    long waysTried =
        blockages.stream()
            .filter(
                earlier ->
                    earlier.robot().equals(robot.name()) && earlier.at().distanceTo(at) < LENGTH)
            .count();
    if (!again && waysTried + 1 >= IN_A_ROW) {
      return false;
    }
    Point left = new Point(at.y() - ahead.y(), ahead.x() - at.x());
    double toLeft = reach(middle, left, 1);
    double toRight = -reach(middle, left, -1);
    Point near = at.towards(ahead, AHEAD);
    Point far = at.towards(ahead, AHEAD + LENGTH);
    Polygon area =
        new Polygon(
            List.of(
                beside(near, left, toRight),
                beside(far, left, toRight),
                beside(far, left, toLeft),
                beside(near, left, toLeft)));
    outbox.report(
        new RouteBlocked(
            outbox.now(),
            robot.name(),
            "blocked_" + robot.lastCommand(),
            area,
            outbox.now() + (again ? SECONDS_CLOSED_AGAIN : SECONDS_CLOSED),
            !again));
    return true;
  }

  private double reach(Point from, Point left, int sign) {
    double metres = PROBE;
    while (state.mission().workspace().lanes() == null
        && metres < WIDEST_SIDE
        && state.floors().cleared(0).allows(beside(from, left, sign * metres))) {
      metres += PROBE;
    }
    return metres;
  }

  private static Point beside(Point point, Point direction, double metres) {
    return new Point(point.x() + direction.x() * metres, point.y() + direction.y() * metres)
        .onGrid();
  }

  void apply(TaskFailed failed) {
    tasksFailed
        .computeIfAbsent(failed.robot(), unused -> new TreeMap<>())
        .merge(state.mission().task(failed.task()).skill(), 1, Integer::sum);
  }

  void apply(RouteBlocked blocked, Point at) {
    blockages.add(new Blockage(blocked.robot(), at, blocked.area()));
    if (blockages.size() > STRETCHES_REMEMBERED) {
      blockages.remove();
    }
  }

  /** The robot has shown the skill, or has lost it. */
  void clear(String robot, String skill) {
    Map<String, Integer> own = tasksFailed.get(robot);
    if (own != null) {
      own.remove(skill);
    }
  }

  /** An operator has seen to a task, so its failures say nothing about the robots. */
  void retried() {
    tasksFailed.clear();
  }

  Saved save() {
    return new Saved(tasksFailed, List.copyOf(blockages));
  }

  void load(Saved saved) {
    tasksFailed.putAll(saved.tasksFailed());
    blockages.addAll(saved.blockages());
  }
}
