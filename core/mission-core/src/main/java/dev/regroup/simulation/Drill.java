package dev.regroup.simulation;

import dev.regroup.event.HealthChanged;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Listens to the robots whose faults must be detected. They report twice a second, as live, but
 * only while that can show something.
 */
final class Drill {
  /** The gateway's default for the seconds in which a robot may get nowhere. */
  static final double PATIENCE = 40;

  private final Map<String, DrilledRobot> robots = new LinkedHashMap<>();
  private double now;
  private double nextTick = Double.POSITIVE_INFINITY;
  private double detectedBy = Double.NEGATIVE_INFINITY;

  Drill(double now) {
    this.now = now;
  }

  void add(String name, DrilledRobot robot) {
    robots.put(name, robot);
  }

  Optional<DrilledRobot> of(String name) {
    return Optional.ofNullable(robots.get(name));
  }

  double now() {
    return now;
  }

  void reach(double time) {
    now = time;
  }

  /** Call just before a fault begins or ends, so that silence and jumps count from here. */
  void brace() {
    robots.values().forEach(DrilledRobot::report);
    detectedBy = now + FaultInjector.SECONDS_TO_SHOW;
  }

  /** Whether a fault that has just begun or ended may have yet to show. */
  boolean isDetecting() {
    return now < detectedBy;
  }

  /** Whether a robot's health may change with no further fault or command. */
  boolean isRestless() {
    return isDetecting()
        || robots.values().stream()
            .anyMatch(robot -> robot.flaps() || Double.isFinite(robot.resendAt()));
  }

  boolean isTicking() {
    return Double.isFinite(nextTick);
  }

  /** Starts or stops the ticks, and says whether it did. */
  boolean review() {
    boolean needed = isDetecting();
    for (DrilledRobot robot : robots.values()) {
      needed = needed || robot.flaps() || robot.needsWatching();
    }
    if (needed == isTicking()) {
      return false;
    }
    nextTick = needed ? now + SimulatedVehicle.REPORT_EVERY : Double.POSITIVE_INFINITY;
    robots.values().forEach(DrilledRobot::rest);
    return true;
  }

  double nextAt() {
    double next = nextTick;
    for (DrilledRobot robot : robots.values()) {
      next = Math.min(next, robot.resendAt());
    }
    return next;
  }

  /** Has the robots report if that is due, and says whether it was. */
  boolean tick() {
    if (nextTick > now) {
      return false;
    }
    nextTick = now + SimulatedVehicle.REPORT_EVERY;
    robots.values().forEach(DrilledRobot::report);
    return true;
  }

  void resendOverdue(Consumer<String> resent) {
    robots.forEach(
        (name, robot) -> {
          if (robot.resendAt() <= now) {
            robot.resend();
            resent.accept(name);
          }
        });
  }

  void wearOut() {
    robots.values().forEach(DrilledRobot::wearOut);
  }

  void takeChanges(Consumer<HealthChanged> changes) {
    robots.values().forEach(robot -> robot.takeChange().ifPresent(changes));
  }
}
