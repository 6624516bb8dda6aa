package dev.regroup.simulated;

import static java.util.Objects.requireNonNull;

import dev.regroup.driver.Fleet;
import dev.regroup.driver.Injection;
import dev.regroup.driver.Uplink;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.MissionEvent;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Robot;
import dev.regroup.simulation.FaultInjector;
import dev.regroup.simulation.RobotFaults;
import dev.regroup.simulation.SimulatedVehicle;
import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;

/**
 * One mission's robots, with its scripted and injected faults. It keeps the mission's clock, which
 * stands still while no gateway runs the fleet.
 */
final class SimulatedFleet implements Fleet, FaultInjector.Listener {
  /** A large or fast fleet reports less often, so as not to pass this many a second. */
  private static final double MOST_REPORTS = 4000;

  /** A longer stall of this process, in seconds, is not made up for. */
  private static final double LONGEST_STALL = 0.25;

  private static final Duration SHORTEST_WAIT = Duration.ofMillis(2);

  private final Uplink uplink;
  private final LongSupplier nanoTime;
  private final double speed;
  private final Map<String, SimulatedVehicle> vehicles = new LinkedHashMap<>();
  private final FaultInjector faults;
  private boolean started;
  private double now;
  private double nextRound = Double.POSITIVE_INFINITY;
  private long readAt;

  SimulatedFleet(Mission mission, double speed, Uplink uplink, LongSupplier nanoTime) {
    if (!(speed > 0 && Double.isFinite(speed))) {
      throw new IllegalArgumentException("the speed must be above 0");
    }
    this.uplink = uplink;
    this.nanoTime = nanoTime;
    this.speed = speed;
    faults = new FaultInjector(mission, this);
  }

  @Override
  public void joined(Robot robot, RobotFaults itsFaults) {
    vehicles.put(robot.name(), new SimulatedVehicle(robot, itsFaults, uplink));
    if (started) {
      vehicle(robot.name())
          .switchOn(
              robot.at(), robot.battery() == null ? 1 : robot.battery().level(), now, List.of());
    }
  }

  @Override
  public void changed(String robot, List<String> lost, List<String> restored, boolean injected) {
    vehicle(robot).changed(lost, restored, now, injected);
  }

  @Override
  public void struck(Injection injection) {
    vehicle(injection.robot()).strike(injection, now);
  }

  @Override
  public void apply(MissionEvent event) {
    catchUp(event.time());
    faults.apply(event);
    if (faults.nextAt() <= now) {
      runUntil(now);
    }
  }

  @Override
  public void inject(Injection injection) {
    catchUp(injection.time());
    faults.inject(injection, now);
  }

  /** Until the start, the history sets the clock. */
  private void catchUp(double time) {
    if (!started) {
      runUntil(time);
    }
  }

  @Override
  public void start(double time, List<CommandIssued> unfinished) {
    catchUp(time);
    started = true;
    vehicles.forEach(
        (robot, vehicle) ->
            vehicle.switchOn(
                faults.position(robot), faults.level(robot), now, faults.believedLost(robot)));
    unfinished.forEach(command -> vehicle(command.robot()).resume(command, now));
    nextRound = now;
    readAt = nanoTime.getAsLong();
  }

  @Override
  public void obey(CommandIssued command) {
    vehicle(command.robot()).obey(command, now);
  }

  @Override
  public Duration tick() {
    long reading = nanoTime.getAsLong();
    runUntil(now + Math.min(LONGEST_STALL, (reading - readAt) / 1e9) * speed);
    readAt = reading;
    double next = nextOwnEvent();
    for (SimulatedVehicle vehicle : vehicles.values()) {
      next = Math.min(next, vehicle.nextEventAt());
    }
    Duration wait =
        Duration.ofNanos((long) (Math.min(LONGEST_STALL / 2, (next - now) / speed) * 1e9));
    return wait.compareTo(SHORTEST_WAIT) < 0 ? SHORTEST_WAIT : wait;
  }

  private double nextOwnEvent() {
    return Math.min(nextRound, faults.nextAt());
  }

  private void runUntil(double time) {
    double until = Math.max(now, time);
    for (double next = nextOwnEvent(); next <= until; next = nextOwnEvent()) {
      moveTo(next);
      faults.advanceTo(now);
      if (nextRound <= now) {
        reportAll();
      }
    }
    moveTo(until);
  }

  private void moveTo(double time) {
    if (time > now && started) {
      vehicles.values().stream()
          .filter(vehicle -> vehicle.nextEventAt() <= time)
          .sorted(Comparator.comparingDouble(SimulatedVehicle::nextEventAt))
          .toList()
          .forEach(vehicle -> vehicle.advanceTo(time));
    }
    now = Math.max(now, time);
  }

  /** The pulse comes last, so that no robot is missed that has yet to report. */
  private void reportAll() {
    vehicles.values().forEach(vehicle -> vehicle.report(now));
    uplink.pulse(now, faults.script());
    nextRound =
        now
            + Math.max(
                SimulatedVehicle.REPORT_EVERY,
                Math.max(vehicles.size(), 100) * speed / MOST_REPORTS);
  }

  private SimulatedVehicle vehicle(String robot) {
    return requireNonNull(vehicles.get(robot), robot);
  }
}
