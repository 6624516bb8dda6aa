package dev.regroup.mavlink.driver;

import dev.regroup.mavlink.vehicle.Firmware;
import dev.regroup.mavlink.vehicle.VehicleStatus;
import io.dronefleet.mavlink.minimal.Heartbeat;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Who flies a drone. The gateway commands an armed drone only in its firmware's one mode for that,
 * and never switches an armed drone into it. So a pilot hands a drone over, and takes it back, with
 * the mode switch.
 */
final class ControlAuthority {
  private final VehicleStatus status;
  private boolean mayArm;
  private boolean engaged;
  private boolean released;
  private @Nullable String takeOver;
  private boolean putBack;

  ControlAuthority(VehicleStatus status, boolean mayArm) {
    this.status = status;
    this.mayArm = mayArm;
  }

  Optional<Firmware> firmware() {
    return Optional.ofNullable(status.heartbeat()).flatMap(Firmware::of);
  }

  /** Whether it is in the gateway's mode, or on its way there after a take-off. */
  boolean inOurMode() {
    return isIn(Firmware::mode) || isIn(Firmware::takeOffMode);
  }

  boolean isIn(Function<Firmware, Long> mode) {
    Heartbeat heartbeat = status.heartbeat();
    return heartbeat != null
        && firmware().map(mode).filter(number -> number == heartbeat.customMode()).isPresent();
  }

  boolean ours() {
    return status.armed() && inOurMode() && !status.inFailsafe();
  }

  /** Once in a mission at most: whoever disarms a drone means it. */
  boolean mayArm() {
    return mayArm;
  }

  void forbidArming() {
    mayArm = false;
  }

  /** From now on, any change of mode is a take-over. */
  void engage() {
    engaged = true;
  }

  /** The gateway itself is about to change the mode, for good. */
  void release() {
    released = true;
  }

  /** Why the drone is out of the mission, if it is. */
  @Nullable String takeOver() {
    return takeOver;
  }

  /** Whether it was out under an earlier gateway. */
  void recall(boolean out) {
    loseControl("it was taken over");
    takeOver = out ? takeOver : null;
  }

  private void loseControl(String cause) {
    takeOver = takeOver == null ? cause : takeOver;
    mayArm = false;
    engaged = false;
    putBack = false;
  }

  /** An operator's leave for the drone to rejoin, once its pilot has handed it over again. */
  void putBack() {
    putBack = takeOver != null;
  }

  void heartbeatCame() {
    mayArm &= !status.armed();
    if (putBack && ours()) {
      takeOver = null;
      putBack = false;
    } else if (takeOver == null && ours()) {
      engaged |= status.airborne();
    } else if (engaged && !released) {
      loseControl(
          status.inFailsafe()
              ? "a failsafe has taken it over"
              : status.armed() ? "a pilot or a failsafe has changed its mode" : "it was disarmed");
    }
  }

  void rebootCame() {
    if (engaged) {
      loseControl("its autopilot has rebooted");
    }
  }
}
