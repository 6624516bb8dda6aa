package dev.regroup.mavlink.driver;

import dev.regroup.text.PlainText;
import java.util.Optional;

/**
 * Judges the altitude that a drone gives for its take-off point. Where that is not the origin's,
 * either the ground is uneven or the altimeter is wrong. Nothing tells which, so the drones must
 * stay apart in both cases.
 */
final class AltitudeCheck {
  /** Metres between take-off point and datum that only a mistake explains. */
  private static final double FAR_FROM_DATUM = 30;

  private static final double LOWEST_FLIGHT = 0.4;

  private AltitudeCheck() {}

  /** Why it must not take off. */
  static Optional<String> objection(DroneState drone) {
    String reading =
        "it puts its take-off point %s m %s the origin's altitude"
            .formatted(
                PlainText.number(Math.abs(offset(drone)), 1),
                offset(drone) > 0 ? "above" : "below");
    if (Math.abs(offset(drone)) > FAR_FROM_DATUM || heightIfLevel(drone) < LOWEST_FLIGHT) {
      return Optional.of(reading + "; check that altitude");
    }
    return drone
        .area
        .airspace()
        .others(drone)
        .filter(other -> other.warm() && other.status.fix() != null)
        // Of two on the ground, the one that agrees better with the origin flies.
        .filter(
            other ->
                other.authority.engaged() || Math.abs(offset(other)) <= Math.abs(offset(drone)))
        .filter(other -> gapIfLevel(drone, other) < drone.area.setup().separation() / 2)
        .findFirst()
        .map(
            other ->
                reading
                    + ", so on level ground it would not be kept apart from "
                    + other.robot.name()
                    + "; check its altimeter, or set their altitudes further apart");
  }

  private static double offset(DroneState drone) {
    return -drone.aboveHome(0);
  }

  private static double heightIfLevel(DroneState drone) {
    return drone.aboveHome(drone.setup.altitude());
  }

  /** Negative if the two would change places. */
  private static double gapIfLevel(DroneState drone, DroneState other) {
    return (heightIfLevel(drone) - heightIfLevel(other))
        * Math.signum(drone.setup.altitude() - other.setup.altitude());
  }
}
