package dev.regroup.mavlink.vehicle;

import io.dronefleet.mavlink.minimal.Heartbeat;
import io.dronefleet.mavlink.minimal.MavAutopilot;
import java.util.Optional;
import java.util.Set;

/** The autopilots that the gateway flies. MAVLink leaves flight modes to each of them. */
public enum Firmware {
  ARDUCOPTER("ArduCopter", "Guided", 4),
  PX4("PX4", "Offboard", 0x0006_0000);

  public static final long PX4_HOLD = 0x0304_0000;
  public static final long PX4_RETURN = 0x0504_0000;
  public static final long PX4_LAND = 0x0604_0000;
  public static final long ARDUCOPTER_RETURN = 6;
  public static final long ARDUCOPTER_LAND = 9;
  private static final long ARDUCOPTER_SMART_RETURN = 21;

  /** The MAV_TYPEs that hover. A plane or a rover gives the same mode numbers other meanings. */
  private static final Set<Integer> ROTORCRAFT = Set.of(2, 3, 4, 13, 14, 15, 29, 35, 43);

  private final String title;

  private final String modeName;
  private final long mode;

  Firmware(String title, String modeName, long mode) {
    this.title = title;

    this.modeName = modeName;
    this.mode = mode;
  }

  public static Optional<Firmware> of(Heartbeat heartbeat) {
    if (!ROTORCRAFT.contains(heartbeat.type().value())) {
      return Optional.empty();
    }
    MavAutopilot autopilot = heartbeat.autopilot().entry();
    return autopilot == MavAutopilot.MAV_AUTOPILOT_PX4
        ? Optional.of(PX4)
        : autopilot == MavAutopilot.MAV_AUTOPILOT_ARDUPILOTMEGA
            ? Optional.of(ARDUCOPTER)
            : Optional.empty();
  }

  /** What pilots call {@link #mode}. */
  public String modeName() {
    return modeName;
  }

  /**
   * The heartbeat's custom mode in which the vehicle follows setpoints. In others it ignores them.
   */
  public long mode() {
    return mode;
  }

  public String title() {
    return title;
  }

  /** The first version with the setpoints and failsafes that the gateway relies on. */
  public Version oldest() {
    return switch (this) {
      case ARDUCOPTER -> new Version(4, 1, 0);
      case PX4 -> new Version(1, 14, 0);
    };
  }

  /** Whether this mode ends on the ground. */
  public boolean landsIn(long customMode) {
    return switch (this) {
      case ARDUCOPTER ->
          Set.of(ARDUCOPTER_RETURN, ARDUCOPTER_LAND, ARDUCOPTER_SMART_RETURN).contains(customMode);
      case PX4 -> customMode == PX4_RETURN || customMode == PX4_LAND;
    };
  }
}
