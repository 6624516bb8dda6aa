package dev.regroup.vda5050.driver;

import dev.regroup.vda5050.protocol.Action;
import dev.regroup.vda5050.protocol.VehicleState;
import org.jspecify.annotations.Nullable;

/**
 * Pauses a vehicle with its mission. One that a person has paused is left for a person to resume.
 */
final class Pause {
  /** Seconds for which a paused action waits for the command that takes it up again. */
  private static final double RESUME_WITHIN = 2;

  /** A vehicle that has not paused after so many seconds has its order cancelled instead. */
  private static final double PAUSE_WITHIN = 2;

  private final InstantActions instant;
  private boolean missionPaused;
  private boolean ours;
  private boolean commandedSince;
  private double changedAt = Double.NEGATIVE_INFINITY;

  Pause(InstantActions instant) {
    this.instant = instant;
  }

  /** {@code last} is null before the first state. */
  void follow(boolean paused, @Nullable VehicleState last, double now) {
    if (paused != missionPaused) {
      missionPaused = paused;
      ours |= paused && (last == null || !last.paused());
      changedAt = now;
      commandedSince = false;
    }
  }

  void commanded() {
    commandedSince = !missionPaused;
  }

  /**
   * A move that was given and made since the mission went on shows that any later pause is not
   * ours.
   */
  void moved() {
    ours &= !commandedSince;
  }

  void enforce(VehicleState state, double now) {
    if (missionPaused && !state.paused()) {
      ours = true;
      instant.request(Action.START_PAUSE, state, now);
    }
  }

  /** Takes a state that has just come. */
  void observe(VehicleState state, double now) {
    ours &= missionPaused || state.paused() || now - changedAt <= PAUSE_WITHIN;
  }

  /**
   * Whether the vehicle stands for the mission's pause, or soon will, and so may keep its order.
   */
  boolean holds(VehicleState state, double now) {
    return missionPaused
        ? state.paused() || now - changedAt < PAUSE_WITHIN
        : ours && state.paused() && now - changedAt < RESUME_WITHIN;
  }

  /**
   * Call only when the vehicle has no order but one that is wanted. Says whether it is free to go.
   */
  boolean lift(VehicleState state, double now) {
    if (!missionPaused && ours && state.paused()) {
      instant.request(Action.STOP_PAUSE, state, now);
    }
    return !missionPaused && !state.paused();
  }

  boolean isLifted(VehicleState state) {
    return !ours || !state.paused();
  }
}
