package dev.regroup.mavlink.driver;

import dev.regroup.mavlink.vehicle.Firmware;
import dev.regroup.mavlink.wire.Frames;
import io.dronefleet.mavlink.common.CommandAck;
import io.dronefleet.mavlink.common.MavCmd;
import io.dronefleet.mavlink.common.MavResult;
import io.dronefleet.mavlink.common.PositionTargetGlobalInt;
import io.dronefleet.mavlink.protocol.MavlinkPacket;
import java.util.Optional;
import java.util.Set;

/** Notices a ground station that steers or pauses an ArduCopter, whose mode stays Guided. */
final class ForeignSteering {
  private static final Set<MavCmd> COMMANDS =
      Set.of(MavCmd.MAV_CMD_DO_REPOSITION, MavCmd.MAV_CMD_DO_PAUSE_CONTINUE);

  private ForeignSteering() {}

  /** By the answer to its command, where the link is shared, or by the target that it has set. */
  static boolean shows(MavlinkPacket frame, DroneState drone) {
    if (!drone.authority.engaged()
        || !drone.authority.firmware().equals(Optional.of(Firmware.ARDUCOPTER))) {
      return false;
    }
    return Frames.read(frame, CommandAck.class).filter(ForeignSteering::acceptsSteering).isPresent()
        || Frames.read(frame, PositionTargetGlobalInt.class)
            .map(target -> drone.spotOf(target.latInt(), target.lonInt(), target.alt()))
            .filter(drone.guidance::isForeign)
            .isPresent();
  }

  private static boolean acceptsSteering(CommandAck ack) {
    MavCmd kind = ack.command().entry();
    return kind != null
        && COMMANDS.contains(kind)
        && ack.result().entry() == MavResult.MAV_RESULT_ACCEPTED;
  }
}
