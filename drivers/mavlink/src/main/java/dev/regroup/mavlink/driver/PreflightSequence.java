package dev.regroup.mavlink.driver;

import static dev.regroup.mavlink.driver.Manoeuvre.NONE;
import static dev.regroup.mavlink.driver.Manoeuvre.await;
import static dev.regroup.mavlink.driver.Manoeuvre.doing;
import static dev.regroup.mavlink.driver.Manoeuvre.inTurn;

import dev.regroup.mavlink.vehicle.Firmware;
import dev.regroup.mavlink.vehicle.VehicleStatus;
import io.dronefleet.mavlink.common.MavCmd;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Brings a drone from wherever it is to its altitude, under the gateway's control. */
final class PreflightSequence {
  private static final double SECONDS_FOR_A_HEARTBEAT = 10;
  private static final double SECONDS_FOR_THE_PILOT = 30;
  private static final double SLOWEST_CLIMB = 0.3;
  private static final double CUSTOM_MODE_ENABLED = 1;

  private final DroneState drone;
  private final FlightControl control;
  private final ControlAuthority authority;
  private final VehicleStatus status;

  PreflightSequence(DroneState drone, FlightControl control) {
    this.drone = drone;
    this.control = control;
    authority = drone.authority;
    status = drone.status;
  }

  Manoeuvre begin() {
    return inTurn(
        List.of(
            control::awaitPosition,
            () -> authority.mayArm() ? arm() : NONE,
            () -> await(now -> authority.ours(), SECONDS_FOR_THE_PILOT, this::whyNotOurs),
            () -> doing(authority::engage),
            () -> status.airborne() ? NONE : takeOff(),
            this::finishClimb,
            control::awaitPosition,
            () ->
                isOffItsAltitude() ? control.fly(drone.level(), drone.robot.speed(), true) : NONE));
  }

  /** The way up is cleared first, since a drone that waits on the ground disarms itself. */
  private Manoeuvre arm() {
    long mode = drone.firmware().mode();
    Command select =
        drone.firmware() == Firmware.PX4
            ? command(
                MavCmd.MAV_CMD_DO_SET_MODE,
                CUSTOM_MODE_ENABLED,
                (double) (mode >> 16 & 0xFF),
                (double) (mode >> 24))
            : command(MavCmd.MAV_CMD_DO_SET_MODE, CUSTOM_MODE_ENABLED, (double) mode);
    BooleanSupplier selected = () -> authority.isIn(Firmware::mode) || !authority.mayArm();
    return inTurn(
        List.of(
            () -> control.claim(drone.level()),
            () -> new CommandExchange(drone, select, selected),
            () -> await(now -> selected.getAsBoolean(), SECONDS_FOR_A_HEARTBEAT, this::whyNotOurs),
            () ->
                new CommandExchange(
                    drone,
                    command(MavCmd.MAV_CMD_COMPONENT_ARM_DISARM, 1),
                    () -> !authority.mayArm() || !authority.inOurMode()),
            () -> doing(authority::forbidArming)));
  }

  private Manoeuvre takeOff() {
    return inTurn(
        List.of(
            () -> control.claim(drone.level()),
            () -> {
              drone.climbing = true;
              return new CommandExchange(drone, takeOffCommand(), status::airborne);
            }));
  }

  /** PX4 takes the altitude above sea level, and ArduCopter that above home. */
  private Command takeOffCommand() {
    double level = drone.setup.altitude();
    return drone.firmware() == Firmware.PX4
        ? command(
            MavCmd.MAV_CMD_NAV_TAKEOFF,
            0,
            0,
            0,
            Double.NaN,
            Double.NaN,
            Double.NaN,
            drone.aboveSea(level))
        : command(MavCmd.MAV_CMD_NAV_TAKEOFF, 0, 0, 0, 0, 0, 0, drone.aboveHome(level));
  }

  /** Waits until a take-off is so far on that the drone can be given a waypoint. */
  Manoeuvre finishClimb() {
    double level = drone.setup.altitude();
    double enough = level - Math.min(1, drone.aboveHome(level) / 4);
    return inTurn(
        List.of(
            () ->
                await(
                    now ->
                        status.airborne()
                            && authority.isIn(Firmware::mode)
                            && (!drone.climbing || drone.spot().height() >= enough),
                    SECONDS_FOR_THE_PILOT + Math.abs(drone.aboveHome(level)) / SLOWEST_CLIMB,
                    () -> "it does not climb to its altitude"),
            () -> doing(() -> drone.climbing = false)));
  }

  private boolean isOffItsAltitude() {
    return drone.spot().distanceTo(drone.level()) > drone.area.band();
  }

  private String whyNotOurs() {
    if (status.inFailsafe()) {
      return "it is in a failsafe";
    }
    String mode = drone.firmware().modeName() + " mode";
    return status.armed() || authority.mayArm()
        ? "it is not in " + mode
        : "the gateway may not arm it, and no pilot has armed it in " + mode;
  }

  private Command command(MavCmd kind, double... parameters) {
    return Command.of(kind, status.component(), parameters);
  }
}
