package dev.regroup.mavlink.driver;

import dev.regroup.mavlink.vehicle.Firmware;
import dev.regroup.mavlink.vehicle.TangentPlane;
import io.dronefleet.mavlink.common.MavFrame;
import io.dronefleet.mavlink.common.PositionTargetTypemask;
import io.dronefleet.mavlink.common.SetPositionTargetGlobalInt;
import io.dronefleet.mavlink.util.EnumValue;
import org.jspecify.annotations.Nullable;

/**
 * How a drone is to move just now. A vehicle takes this only in the gateway's mode, and it changes
 * no mode, so it cannot undo what a pilot or a failsafe has decided.
 *
 * @param spot null to leave the place open
 */
record Setpoint(@Nullable Spot spot, Vector velocity, Vector acceleration) {
  static final Setpoint STOP = moving(Vector.ZERO);

  private static final int IGNORE_POSITION = 0b111;
  private static final int IGNORE_ACCELERATION = 0b111 << 6;

  /** With a yaw rate of 0, the drone keeps its heading. */
  private static final int IGNORE_YAW = 1 << 10;

  /** ArduCopter drops the acceleration, and follows a velocity so many seconds late by default. */
  private static final double ARDUCOPTER_LAG = 0.5;

  static Setpoint moving(Vector velocity) {
    return new Setpoint(null, velocity, Vector.ZERO);
  }

  SetPositionTargetGlobalInt message(DroneState drone) {
    Vector sent =
        drone.firmware() == Firmware.ARDUCOPTER
            ? velocity.plus(acceleration.times(ARDUCOPTER_LAG))
            : velocity;
    int ignored = IGNORE_YAW | (spot == null ? IGNORE_POSITION | IGNORE_ACCELERATION : 0);
    SetPositionTargetGlobalInt.Builder message =
        SetPositionTargetGlobalInt.builder()
            .targetSystem(drone.setup.system())
            .targetComponent(drone.status.component())
            .coordinateFrame(MavFrame.MAV_FRAME_GLOBAL_INT)
            .typeMask(EnumValue.<PositionTargetTypemask>create(ignored))
            .vx((float) sent.north())
            .vy((float) sent.east())
            .vz((float) -sent.up())
            .afx((float) acceleration.north())
            .afy((float) acceleration.east())
            .afz((float) -acceleration.up());
    if (spot != null) {
      TangentPlane.Coordinates place = drone.area.plane().coordinatesOf(spot.at());
      message
          .latInt(place.latitude())
          .lonInt(place.longitude())
          .alt((float) drone.aboveSea(spot.height()));
    }
    return message.build();
  }
}
