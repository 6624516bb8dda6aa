package dev.regroup.simulation;

import static java.util.Objects.requireNonNull;

import dev.regroup.driver.Injection;
import dev.regroup.driver.StatusReport;
import dev.regroup.event.BatteryReported;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported.Outcome;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.HealthChanged.Cause;
import dev.regroup.event.Order;
import dev.regroup.geometry.Point;
import dev.regroup.health.FailureDetector;
import dev.regroup.health.Thresholds;
import dev.regroup.mission.Robot;
import dev.regroup.state.MissionState;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Does for one robot what failure detection and the gateway do live, at their defaults. */
final class DrilledRobot {
  private static final Thresholds USUAL = Thresholds.SIMULATED;

  /** A battery that the plan looks after costs skills only once it is flat. */
  private static final Thresholds PLANNED = new Thresholds(USUAL.silence(), USUAL.debounce(), 1e-3);

  private static final double NOTABLE_CHARGE = 0.01;
  private static final double RESEND_AFTER = 2;
  private static final int ATTEMPTS = 4;

  private final Drill drill;
  private final MissionState state;
  private final Robot robot;
  private final RobotFaults faults;
  private final SimulatedVehicle vehicle;
  private final FailureDetector detector;
  private final boolean batteryPlanned;
  private Point lastSeen;

  /** Until a drain, execution's own estimate of the battery is right. */
  private boolean drained;

  private double lastLevel = -1;

  /** Its latest, until it is heard to have ended. */
  private @Nullable CommandIssued command;

  private long acknowledged = -1;
  private int attempts;
  private double resendAt = Double.POSITIVE_INFINITY;

  DrilledRobot(
      Drill drill, MissionState state, Robot robot, RobotFaults faults, SimulatedVehicle vehicle) {
    this.drill = drill;
    this.state = state;
    this.robot = robot;
    this.faults = faults;
    this.vehicle = vehicle;
    lastSeen = state.fleet().get(robot.name()).at();
    batteryPlanned = state.mission().batteryOf(robot) != null;
    detector =
        new FailureDetector(
            robot.skills(),
            batteryPlanned ? PLANNED : USUAL,
            drill.now(),
            Map.of(Cause.REPORT, faults.lost()));
  }

  Optional<BatteryReported> heard(StatusReport report) {
    detector.heard(drill.now());
    lastSeen = requireNonNull(report.position());
    // Two reports that are far apart say nothing of the time between.
    if (drill.isTicking()) {
      detector.sensed(drill.now(), requireNonNull(report.failing()));
    }
    if (report.acknowledgement() != null) {
      answered(report.acknowledgement());
    }
    drained |= has(Injection.Kind.DRAIN);
    return drained && report.battery() != null ? charged(report.battery()) : Optional.empty();
  }

  private void answered(StatusReport.Acknowledgement answer) {
    if (answer.command() > acknowledged) {
      acknowledged = answer.command();
      detector.responded();
    }
    if (command != null && command.id() == answer.command()) {
      resendAt = Double.POSITIVE_INFINITY;
      command = answer.outcome() == Outcome.ACCEPTED ? command : null;
    }
  }

  private Optional<BatteryReported> charged(double level) {
    detector.charged(level);
    boolean low = level < USUAL.lowBattery();
    if (!batteryPlanned
        || (Math.abs(level - lastLevel) < NOTABLE_CHARGE
            && low == (lastLevel < USUAL.lowBattery()))) {
      return Optional.empty();
    }
    lastLevel = level;
    return Optional.of(new BatteryReported(drill.now(), robot.name(), level, low));
  }

  void said(List<String> lost, List<String> restored) {
    detector.reported(lost, restored);
  }

  void abandoned(List<String> skills) {
    detector.abandoned(skills);
  }

  void report() {
    vehicle.report(drill.now());
    detector.tick(drill.now());
  }

  /** Drops the doubts that would otherwise grow old while nobody listens. */
  void rest() {
    detector.sensed(drill.now(), unwell());
  }

  void sent(CommandIssued issued) {
    command = issued;
    attempts = 1;
    resendAt = drill.now() + RESEND_AFTER;
  }

  double resendAt() {
    return resendAt;
  }

  /** Sends its command again, or gives the robot up. */
  void resend() {
    resendAt = Double.POSITIVE_INFINITY;
    if (attempts++ < ATTEMPTS) {
      resendAt = drill.now() + RESEND_AFTER;
      vehicle.obey(requireNonNull(command), drill.now());
    } else if (!isLost()) {
      abandoned(robot.skills());
    }
  }

  Optional<HealthChanged> takeChange() {
    Optional<FailureDetector.Change> taken = detector.takeChange();
    if (taken.isEmpty()) {
      return Optional.empty();
    }
    FailureDetector.Change change = taken.get();
    if (!change.restored().isEmpty() && command != null && command.id() > acknowledged) {
      attempts = 0;
      resendAt = drill.now();
    }
    return Optional.of(
        new HealthChanged(
            drill.now(),
            robot.name(),
            change.lost(),
            change.restored(),
            lastSeen,
            change.cause(),
            false));
  }

  /** Whether it flaps slowly enough for that to be believed. */
  boolean flaps() {
    Injection flap = faults.active(Injection.Kind.FLAP);
    return flap != null
        && flap.amount() > USUAL.debounce()
        && !faults.silent()
        && !faults.isStuck();
  }

  /** Leaves the skills that flap unwell for good. */
  void wearOut() {
    if (flaps() && unwell().containsAll(faults.failing(drill.now()))) {
      faults.stickIfUnwell(drill.now());
    }
  }

  /** Whether its next reports may show something that the end of its command would not. */
  boolean needsWatching() {
    if (command == null || command.id() > acknowledged || isLost()) {
      return false;
    } else if (command.order() instanceof Order.Work work) {
      return vehicle.nextEventAt() - command.time()
          > work.delay() + work.duration() + Drill.PATIENCE;
    }
    return has(Injection.Kind.DRAIN)
        || has(Injection.Kind.MISREPORT)
        || (faults.pace() < 1 && faults.pace() * robot.speed() * Drill.PATIENCE < 1);
  }

  private List<String> unwell() {
    return detector.losses().getOrDefault(Cause.TELEMETRY, List.of());
  }

  private boolean isLost() {
    return state.fleet().get(robot.name()).lost();
  }

  private boolean has(Injection.Kind kind) {
    return faults.active(kind) != null;
  }
}
