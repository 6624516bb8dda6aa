package dev.regroup.state;

import dev.regroup.geometry.Point;
import dev.regroup.mission.Robot;
import java.util.Map;

/**
 * A robot as it is now.
 *
 * @param index its place in the {@link Fleet}
 * @param lostAt when it lost each skill that it lacks
 */
public record RobotState(int index, Robot robot, Point at, Map<String, Double> lostAt) {
  public String name() {
    return robot.name();
  }

  public boolean has(String skill) {
    return robot.skills().contains(skill) && (lostAt.isEmpty() || !lostAt.containsKey(skill));
  }

  /** Whether it lacks a skill. */
  public boolean impaired() {
    return !lostAt.isEmpty();
  }

  /** Whether it lacks every skill. */
  public boolean lost() {
    return impaired() && lostAt.keySet().containsAll(robot.skills());
  }

  public boolean mobile() {
    return robot.speed() > 0 && (lostAt.isEmpty() || !lostAt.containsKey(Robot.MOVE));
  }
}
