package dev.regroup.mavlink.simulation;

import dev.regroup.geometry.Point;
import dev.regroup.mavlink.vehicle.Firmware;
import io.dronefleet.mavlink.common.MavCmd;
import io.dronefleet.mavlink.common.MavResult;

/**
 * The modes and commands of an autopilot, with the quirks of its firmware that a driver must meet.
 */
final class FlightController {
  private static final double DEFAULT_SPEED = 5;
  private static final long ARDUCOPTER_LAND = 9;
  private static final long ARDUCOPTER_LOITER = 5;
  private static final long PX4_LAND = 0x0604_0000;
  private static final long PX4_POSITION = 0x0003_0000;

  private final Firmware firmware;
  private final PointMass body;

  /** Metres above sea level. */
  private final double ground;

  private long mode;
  private boolean armed;
  private double topSpeed = DEFAULT_SPEED;

  FlightController(Firmware firmware, PointMass body, double ground) {
    this.firmware = firmware;
    this.body = body;
    this.ground = ground;
    takeBack();
  }

  /** A pilot arms it in the gateway's mode. */
  void handOver() {
    mode = firmware.mode();
    armed = true;
  }

  /** A pilot selects a mode of their own. */
  void takeBack() {
    mode = firmware == Firmware.PX4 ? PX4_POSITION : ARDUCOPTER_LOITER;
    body.head(body.at(), body.height());
  }

  /** {@code pace} is the share of its speed that it still makes. */
  void fly(double seconds, double pace) {
    body.fly(seconds, topSpeed * pace);
    if (mode == landMode() && body.height() == 0) {
      armed = false;
    } else if (mode == firmware.takeOffMode() && body.atItsHeight()) {
      mode = firmware.mode();
    }
  }

  /** {@code parameters} are the command's seven, the first at index 0. */
  MavResult obey(MavCmd command, double[] parameters) {
    switch (command) {
      case MAV_CMD_DO_SET_MODE ->
          mode =
              firmware == Firmware.PX4
                  ? ((long) parameters[1] << 16) | ((long) parameters[2] << 24)
                  : (long) parameters[1];
      case MAV_CMD_COMPONENT_ARM_DISARM -> armed = parameters[0] == 1 || airborne();
      case MAV_CMD_DO_CHANGE_SPEED -> topSpeed = parameters[1];
      case MAV_CMD_NAV_TAKEOFF -> {
        if (!armed || airborne() || mode != firmware.mode()) {
          return MavResult.MAV_RESULT_FAILED;
        }
        mode = firmware.takeOffMode();
        body.head(body.at(), parameters[6] - (firmware == Firmware.PX4 ? ground : 0));
      }
      case MAV_CMD_NAV_LAND -> {
        mode = landMode();
        body.head(body.at(), 0);
      }
      default -> {
        return MavResult.MAV_RESULT_UNSUPPORTED;
      }
    }
    return MavResult.MAV_RESULT_ACCEPTED;
  }

  MavResult reposition(Point to, double aboveSea, double speed, boolean changeMode) {
    if (!changeMode && firmware == Firmware.PX4) {
      return MavResult.MAV_RESULT_UNSUPPORTED;
    } else if (!airborne() || (!changeMode && mode != firmware.mode())) {
      return MavResult.MAV_RESULT_DENIED;
    }
    mode = firmware.mode();
    topSpeed = firmware == Firmware.PX4 && speed > 0 ? speed : topSpeed;
    body.head(to, aboveSea - ground);
    return MavResult.MAV_RESULT_ACCEPTED;
  }

  private long landMode() {
    return firmware == Firmware.PX4 ? PX4_LAND : ARDUCOPTER_LAND;
  }

  long mode() {
    return mode;
  }

  boolean armed() {
    return armed;
  }

  boolean airborne() {
    return body.height() > 0;
  }
}
