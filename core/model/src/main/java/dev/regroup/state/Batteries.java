package dev.regroup.state;

import dev.regroup.event.BatteryChanged;
import dev.regroup.event.ChargeEnded;
import dev.regroup.event.RobotDisplaced;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Battery;
import dev.regroup.mission.Robot;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** The robots' batteries, as execution has last told them. */
public final class Batteries {
  /**
   * A robot's level, and where it had that.
   *
   * @param low as in {@link BatteryChanged}
   * @param replannedAt when it last called for a revision
   */
  public record Reading(double level, Point at, boolean low, double replannedAt) {
    public boolean hasCalledForRevision() {
      return Double.isFinite(replannedAt);
    }
  }

  private final Map<String, Reading> readings = new LinkedHashMap<>();
  private final Set<String> low = new TreeSet<>();

  Batteries() {}

  /** Of the robots whose level has changed. */
  public Map<String, Reading> readings() {
    return Collections.unmodifiableMap(readings);
  }

  public Reading of(Robot robot) {
    Reading reading = readings.get(robot.name());
    Battery battery = robot.battery();
    return reading != null
        ? reading
        : new Reading(
            battery == null ? 1 : battery.level(), robot.at(), false, Double.NEGATIVE_INFINITY);
  }

  /**
   * How far the robot can go from where it is. Readings come so often that the way since is all but
   * straight.
   */
  public double metresLeft(RobotState member) {
    Battery battery = member.robot().battery();
    Reading reading = of(member.robot());
    return battery == null
        ? Double.POSITIVE_INFINITY
        : Math.max(0, reading.level() * battery.range() - reading.at().distanceTo(member.at()));
  }

  /** The robots that should hand over their work and charge. */
  public Set<String> low() {
    return Collections.unmodifiableSet(low);
  }

  void apply(BatteryChanged change) {
    put(
        change.robot(),
        new Reading(
            change.level(),
            change.at(),
            change.low(),
            change.replan() ? change.time() : replannedAt(change.robot())));
  }

  void apply(ChargeEnded end) {
    put(
        end.robot(),
        new Reading(
            end.level(),
            end.at(),
            low.contains(end.robot()) && !end.full(),
            replannedAt(end.robot())));
  }

  /** Being carried takes no charge. */
  void apply(RobotDisplaced displaced, Robot robot) {
    if (robot.battery() != null) {
      Reading old = of(robot);
      put(robot.name(), new Reading(old.level(), displaced.at(), old.low(), old.replannedAt()));
    }
  }

  private double replannedAt(String robot) {
    Reading reading = readings.get(robot);
    return reading == null ? Double.NEGATIVE_INFINITY : reading.replannedAt();
  }

  void put(String robot, Reading reading) {
    readings.put(robot, reading);
    if (reading.low()) {
      low.add(robot);
    } else {
      low.remove(robot);
    }
  }
}
