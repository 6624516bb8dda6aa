package dev.regroup.mavlink.driver;

import dev.regroup.mavlink.driver.DroneState.Spot;
import dev.regroup.mavlink.vehicle.Firmware;
import dev.regroup.text.PlainText;
import io.dronefleet.mavlink.common.MavCmd;
import io.dronefleet.mavlink.common.MavResult;
import org.jspecify.annotations.Nullable;

/** Flies straight to a spot. Accepted is not arrived: only a later position says that. */
final class WaypointManoeuvre implements Manoeuvre {
  /** Seconds without coming nearer, after which the command is sent anew, and is given up. */
  private static final double REMIND_AFTER = 3;

  private static final double GIVE_UP_AFTER = 15;
  private static final double NEARER = 0.1;
  private static final double STANDSTILL = 0.3;
  private static final double GROUND_SPEED = 1;

  private final DroneState drone;
  private final Spot goal;
  private final double speed;
  private final boolean stops;
  private CommandChannel.Request request;
  private boolean flagged;
  private @Nullable Manoeuvre pace;
  private boolean paced;
  private double acceptedAt = Double.POSITIVE_INFINITY;
  private double nearest = Double.POSITIVE_INFINITY;
  private double nearerAt = Double.NaN;

  /** Unless it {@code stops}, it is complete as soon as it is near. */
  WaypointManoeuvre(DroneState drone, Spot goal, double speed, boolean stops) {
    this.drone = drone;
    this.goal = goal;
    this.speed = speed;
    this.stops = stops;
    drone.target = goal;
    request = reposition();
  }

  /**
   * Without the flag that changes the mode, a drone that a pilot has just taken refuses the command
   * and stays the pilot's. Some versions of PX4 insist on the flag.
   */
  private CommandChannel.Request reposition() {
    flagged = drone.needsModeFlag;
    acceptedAt = Double.POSITIVE_INFINITY;
    return drone.channel.submit(
        Command.of(
                MavCmd.MAV_CMD_DO_REPOSITION,
                drone.status.component(),
                speed,
                flagged ? 1 : 0,
                0,
                Double.NaN,
                0,
                0,
                drone.aboveSea(goal.height()))
            .at(drone.area.plane().coordinatesOf(goal.at())));
  }

  @Override
  public boolean advance(double now) {
    watchProgress(now);
    if (request.answered(MavResult.MAV_RESULT_UNSUPPORTED)
        && !flagged
        && drone.firmware() == Firmware.PX4) {
      drone.needsModeFlag = true;
      request = reposition();
    } else if (request.failed()) {
      throw new ManoeuvreException(request.failure());
    } else if (request.accepted()) {
      acceptedAt = Math.min(acceptedAt, now);
      if (keepPace(now) && hasArrived(now)) {
        return true;
      } else if (now - Math.max(acceptedAt, nearerAt) > REMIND_AFTER) {
        request = reposition();
      }
    }
    return false;
  }

  /** ArduCopter ignores the speed in DO_REPOSITION, and may reset its own on the first one. */
  private boolean keepPace(double now) {
    if (pace == null) {
      pace =
          drone.firmware() == Firmware.PX4
              ? NONE
              : new CommandExchange(
                  drone,
                  Command.of(
                      MavCmd.MAV_CMD_DO_CHANGE_SPEED,
                      drone.status.component(),
                      GROUND_SPEED,
                      speed,
                      -1));
    }
    paced = paced || pace.advance(now);
    return paced;
  }

  private void watchProgress(double now) {
    double distance = drone.spot().distanceTo(goal);
    if (distance < nearest - Math.min(NEARER, speed)) {
      nearest = distance;
      nearerAt = now;
    } else if (now - nearerAt > GIVE_UP_AFTER) {
      throw new ManoeuvreException(
          drone.located(now)
              ? "it comes no nearer to its waypoint than " + PlainText.number(distance, 1) + " m"
              : "it reports no position");
    }
  }

  private boolean hasArrived(double now) {
    Spot spot = drone.spot();
    return drone.located(now)
        && drone.status.fixAt() >= acceptedAt
        && spot.at().distanceTo(goal.at()) <= drone.area.arrival()
        && Math.abs(spot.height() - goal.height()) <= drone.area.band()
        && (!stops
            || drone.groundSpeed() <= Math.min(STANDSTILL, Math.max(speed / 2, STANDSTILL / 2)));
  }

  @Override
  public void breakOff() {
    request.withdraw();
    if (pace != null) {
      pace.breakOff();
    }
  }
}
