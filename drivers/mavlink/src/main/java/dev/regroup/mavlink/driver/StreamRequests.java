package dev.regroup.mavlink.driver;

import dev.regroup.mavlink.wire.Frames;
import io.dronefleet.mavlink.common.ExtendedSysState;
import io.dronefleet.mavlink.common.GlobalPositionInt;
import io.dronefleet.mavlink.common.MavCmd;
import io.dronefleet.mavlink.common.SysStatus;
import java.util.List;

/**
 * Asks a vehicle for the messages that the gateway needs, and again whenever they may have stopped.
 */
final class StreamRequests {
  private static final double ASK_AGAIN_AFTER = 2;

  private record Rate(Class<?> message, double hertz) {}

  private static final List<Rate> RATES =
      List.of(
          new Rate(GlobalPositionInt.class, 5),
          new Rate(SysStatus.class, 2),
          new Rate(ExtendedSysState.class, 1));

  private final DroneState drone;
  private List<CommandChannel.Request> requests = List.of();
  private double pendingAt = Double.NEGATIVE_INFINITY;

  StreamRequests(DroneState drone) {
    this.drone = drone;
  }

  /** After a reboot, the vehicle knows nothing of what was asked. */
  void forget() {
    requests.forEach(CommandChannel.Request::withdraw);
    requests = List.of();
  }

  void keepUp(double now) {
    boolean missing = !drone.located(now) || drone.status.failedSensors().isEmpty();
    if (requests.stream().anyMatch(request -> !request.accepted() && !request.failed())) {
      pendingAt = now;
    } else if (requests.isEmpty() || (missing && now - pendingAt > ASK_AGAIN_AFTER)) {
      requests = RATES.stream().map(this::ask).toList();
    }
  }

  private CommandChannel.Request ask(Rate rate) {
    return drone.channel.submit(
        Command.of(
            MavCmd.MAV_CMD_SET_MESSAGE_INTERVAL,
            drone.status.component(),
            Frames.idOf(rate.message()),
            1e6 / rate.hertz()));
  }
}
