package dev.regroup.mavlink;

import io.dronefleet.mavlink.common.GlobalPositionInt;
import io.dronefleet.mavlink.common.MavSysStatusSensor;
import io.dronefleet.mavlink.common.SysStatus;
import io.dronefleet.mavlink.minimal.Heartbeat;
import io.dronefleet.mavlink.minimal.MavAutopilot;
import io.dronefleet.mavlink.minimal.MavType;
import io.dronefleet.mavlink.util.EnumValue;

/** What vehicles send. */
public final class Messages {
  public static final Heartbeat VEHICLE =
      heartbeat(MavType.MAV_TYPE_QUADROTOR, MavAutopilot.MAV_AUTOPILOT_ARDUPILOTMEGA);
  public static final Heartbeat GROUND_STATION =
      heartbeat(MavType.MAV_TYPE_GCS, MavAutopilot.MAV_AUTOPILOT_INVALID);

  private Messages() {}

  public static Heartbeat heartbeat(MavType type, MavAutopilot autopilot) {
    return Heartbeat.builder().type(type).autopilot(autopilot).mavlinkVersion(3).build();
  }

  public static GlobalPositionInt position(long bootMs, int latitude, int longitude) {
    return GlobalPositionInt.builder().timeBootMs(bootMs).lat(latitude).lon(longitude).build();
  }

  public static SysStatus status(int present, int enabled, int healthy, int battery) {
    return SysStatus.builder()
        .onboardControlSensorsPresent(EnumValue.<MavSysStatusSensor>create(present))
        .onboardControlSensorsEnabled(EnumValue.<MavSysStatusSensor>create(enabled))
        .onboardControlSensorsHealth(EnumValue.<MavSysStatusSensor>create(healthy))
        .batteryRemaining(battery)
        .build();
  }
}
