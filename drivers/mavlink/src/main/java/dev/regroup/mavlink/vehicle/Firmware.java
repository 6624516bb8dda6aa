package dev.regroup.mavlink.vehicle;

import io.dronefleet.mavlink.minimal.Heartbeat;
import io.dronefleet.mavlink.minimal.MavAutopilot;
import java.util.Optional;
import java.util.Set;

/** The autopilots that the gateway flies. MAVLink leaves flight modes to each of them. */
public enum Firmware {
  /** Takes orders in Guided. */
  ARDUCOPTER("Guided", 4, 4),
  /** Takes orders in Hold, and goes through Takeoff on the way there. */
  PX4("Hold", 0x0304_0000, 0x0204_0000);

  /** The MAV_TYPEs that hover. A plane or a rover gives the same mode numbers other meanings. */
  private static final Set<Integer> ROTORCRAFT = Set.of(2, 3, 4, 13, 14, 15, 29, 35, 43);

  private final String modeName;
  private final long mode;
  private final long takeOffMode;

  Firmware(String modeName, long mode, long takeOffMode) {
    this.modeName = modeName;
    this.mode = mode;
    this.takeOffMode = takeOffMode;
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

  /** The heartbeat's custom mode in which the vehicle is the gateway's to command. */
  public long mode() {
    return mode;
  }

  public long takeOffMode() {
    return takeOffMode;
  }
}
