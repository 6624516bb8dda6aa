package dev.regroup.mavlink.simulation;

import dev.regroup.mavlink.vehicle.Firmware;
import io.dronefleet.mavlink.common.CommandLong;
import io.dronefleet.mavlink.common.MavCmd;
import io.dronefleet.mavlink.common.MavResult;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The modes, failsafes and commands of an autopilot, as its firmware's simulator showed them. */
final class FlightController {
  private static final long ARDUCOPTER_LOITER = 5;
  private static final long PX4_POSITION = 0x0003_0000;
  private static final double LANDING_SPEED = 0.7;
  private static final double TAKE_OFF_SPEED = 2;

  /**
   * Seconds without setpoints, without the gateway's heartbeat, and without GPS, until a failsafe.
   */
  private static final double SETPOINT_TIMEOUT = 1;

  private static final double LINK_TIMEOUT = 10;
  private static final double DEAD_RECKONING = 7;

  private final Firmware firmware;
  private final PointMass body;
  private long chosenMode;
  private boolean armed;
  private boolean failsafe;
  private boolean pilotWaits;
  private double @Nullable [] goal;
  private double[] pace = new double[3];
  private double[] push = new double[3];

  private double setpointAge = Double.POSITIVE_INFINITY;
  private double linkAge;
  private double fixAge;

  FlightController(Firmware firmware, PointMass body) {
    this.firmware = firmware;
    this.body = body;
    takeBack();
  }

  /** A pilot arms it and selects the gateway's mode, as soon as the firmware lets them. */
  void handOver() {
    pilotWaits = true;
  }

  /** It was flying for a gateway that is gone. */
  void startInFlight() {
    chosenMode = firmware.mode();
    armed = true;
  }

  /** A pilot selects a mode of their own. */
  void takeBack() {
    select(firmware == Firmware.PX4 ? PX4_POSITION : ARDUCOPTER_LOITER);
  }

  void select(long mode) {
    chosenMode = mode;
    stop();
  }

  private void stop() {
    goal = null;
    pace = new double[3];
    push = new double[3];
  }

  void heartbeatCame() {
    linkAge = 0;
  }

  /** ArduCopter climbs at a share of its top rate, also from the ground. */
  void attitudeCame(double thrust) {
    if (firmware == Firmware.ARDUCOPTER && mode() == firmware.mode() && armed) {
      setpointAge = 0;
      goal = null;
      pace = new double[] {0, 0, (2 * thrust - 1) * TAKE_OFF_SPEED};
    }
  }

  /** ArduCopter drops the acceleration, and stays on the ground. */
  void setpointCame(double @Nullable [] place, double[] velocity, double[] acceleration) {
    setpointAge = 0;
    if (mode() == firmware.mode() && armed) {
      if (firmware == Firmware.PX4 || airborne()) {
        goal = place;
        pace = velocity;
        push = firmware == Firmware.PX4 ? acceleration : new double[3];
      }
    }
  }

  void fly(double seconds, double topSpeed, boolean hasFix, boolean ready) {
    setpointAge += seconds;
    linkAge = armed ? linkAge + seconds : 0;
    fixAge = hasFix ? 0 : fixAge + seconds;
    if (pilotWaits && (armed || ready) && !lacksSetpoints()) {
      pilotWaits = false;
      chosenMode = firmware.mode();
      armed = true;
    }
    if (airborne() && !failsafe && (linkAge > LINK_TIMEOUT || !navigating())) {
      failsafe = true;
      select(firmware == Firmware.PX4 ? Firmware.PX4_LAND : Firmware.ARDUCOPTER_LAND);
    }
    steer(seconds);
    body.fly(seconds, goal, pace, push, topSpeed);
    if (firmware.landsIn(chosenMode) && !airborne()) {
      disarm();
    }
  }

  private void steer(double seconds) {
    if (firmware.landsIn(chosenMode)) {
      pace = new double[] {0, 0, -LANDING_SPEED};

    } else if (setpointAge > SETPOINT_TIMEOUT) {
      stop();
    } else if (goal != null && firmware == Firmware.ARDUCOPTER && setpointAge > seconds) {
      double[] last = goal;
      Arrays.setAll(last, axis -> last[axis] + seconds * pace[axis]);
    }
  }

  private void disarm() {
    armed = false;
    failsafe = false;
    stop();
  }

  /** {@code ready} says whether its pre-arm checks pass. */
  MavResult obey(MavCmd kind, CommandLong command, boolean ready) {
    switch (kind) {
      case MAV_CMD_DO_SET_MODE ->
          select(
              firmware == Firmware.PX4
                  ? ((long) command.param2() << 16) | ((long) command.param3() << 24)
                  : (long) command.param2());
      case MAV_CMD_COMPONENT_ARM_DISARM -> {
        if (command.param1() == 1 ? !canArm(ready) : airborne()) {
          return firmware == Firmware.PX4
              ? MavResult.MAV_RESULT_TEMPORARILY_REJECTED
              : MavResult.MAV_RESULT_FAILED;
        } else if (command.param1() == 1) {
          armed = true;
        } else {
          disarm();
        }
      }

      default -> {
        return MavResult.MAV_RESULT_UNSUPPORTED;
      }
    }
    return MavResult.MAV_RESULT_ACCEPTED;
  }

  boolean canArm(boolean ready) {
    return ready && !(chosenMode == firmware.mode() && lacksSetpoints());
  }

  private boolean lacksSetpoints() {
    return firmware == Firmware.PX4 && setpointAge > SETPOINT_TIMEOUT;
  }

  /** PX4 remembers the mode that was chosen, and goes back to it when setpoints do. */
  private boolean holdsForSetpoints() {
    return armed && chosenMode == firmware.mode() && lacksSetpoints();
  }

  long mode() {
    return holdsForSetpoints() ? Firmware.PX4_HOLD : chosenMode;
  }

  boolean inFailsafe() {
    return failsafe || holdsForSetpoints();
  }

  boolean navigating() {
    return fixAge <= DEAD_RECKONING;
  }

  boolean armed() {
    return armed;
  }

  boolean airborne() {
    return body.height() > 0;
  }
}
