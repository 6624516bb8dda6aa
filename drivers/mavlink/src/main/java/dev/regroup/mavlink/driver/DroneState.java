package dev.regroup.mavlink.driver;

import static java.util.Objects.requireNonNull;

import dev.regroup.drone.DroneSetup;
import dev.regroup.drone.Sensor;
import dev.regroup.geometry.Bounds;
import dev.regroup.geometry.Point;
import dev.regroup.mavlink.vehicle.Firmware;
import dev.regroup.mavlink.vehicle.VehicleStatus;
import dev.regroup.mission.Robot;
import dev.regroup.text.PlainText;
import io.dronefleet.mavlink.common.GlobalPositionInt;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Where one drone is and where it is going, in the workspace's terms. Heights count from the datum.
 */
final class DroneState {
  /** A position that is older, in seconds, is frozen or lost. */
  static final double STALE_AFTER = 3;

  /**
   * Metres outside the bounds, and between take-off point and datum, that only a mistake explains.
   */
  private static final double FAR_OUTSIDE = 5;

  private static final double FAR_FROM_DATUM = 30;
  private static final double LOWEST_FLIGHT = 0.4;

  /** A place in the air. */
  record Spot(Point at, double height) {
    double distanceTo(Spot other) {
      return Math.hypot(at.distanceTo(other.at), height - other.height);
    }
  }

  final Robot robot;
  final DroneSetup.Drone setup;
  final FlightArea area;
  final VehicleStatus status = new VehicleStatus();
  final ControlAuthority authority;
  final CommandChannel channel;

  /** Where it was last sent. It goes on there if its manoeuvre is broken off. */
  @Nullable Spot target;

  /** Whether a take-off may still be under way, which a waypoint would cut short. */
  boolean climbing;

  /** Whether its firmware knows DO_REPOSITION only with the flag that changes the mode. */
  boolean needsModeFlag;

  /** The step for whose work it is not ready yet. */
  @Nullable Integer preparing;

  private Spot spot;
  private double speed;
  private double homeAltitude;

  DroneState(Robot robot, DroneSetup.Drone setup, FlightArea area, boolean mayArm) {
    this.robot = robot;
    this.setup = setup;
    this.area = area;
    authority = new ControlAuthority(status, mayArm);
    channel = new CommandChannel(setup.system());
    spot = new Spot(robot.at(), 0);
  }

  void positionCame() {
    GlobalPositionInt fix = requireNonNull(status.fix());
    homeAltitude = ((double) fix.alt() - fix.relativeAlt()) / 1000;
    spot = new Spot(area.plane().pointOf(fix.lat(), fix.lon()), fix.alt() / 1000.0 - datum());
    speed = Math.hypot(fix.vx(), fix.vy()) / 100;
  }

  boolean located(double now) {
    return status.fix() != null && now - status.fixAt() <= STALE_AFTER;
  }

  /** The last that is known. */
  Spot spot() {
    return spot;
  }

  double groundSpeed() {
    return speed;
  }

  /** At its own altitude, above where it is. */
  Spot level() {
    return new Spot(spot.at(), setup.altitude());
  }

  double aboveSea(double height) {
    return datum() + height;
  }

  double aboveHome(double height) {
    return aboveSea(height) - homeAltitude;
  }

  private double datum() {
    return Objects.requireNonNullElse(area.setup().origin().altitude(), homeAltitude);
  }

  Firmware firmware() {
    return authority
        .firmware()
        .orElseThrow(() -> new ManoeuvreException(objection().orElse("it has sent no heartbeat")));
  }

  /** Why it must not be flown, whatever the command. */
  Optional<String> objection() {
    if (authority.takeOver() != null) {
      return Optional.of(authority.takeOver());
    } else if (status.heartbeat() != null && authority.firmware().isEmpty()) {
      return Optional.of("it is no PX4 or ArduPilot rotorcraft");
    } else if (isFarOutside()) {
      return Optional.of(
          "it is " + PlainText.number(outside(), 0) + " m outside the workspace; check the origin");
    } else if (status.fix() != null
        && (Math.abs(aboveHome(0)) > FAR_FROM_DATUM
            || aboveHome(setup.altitude()) < LOWEST_FLIGHT)) {
      return Optional.of(
          "its take-off point is at "
              + PlainText.number(homeAltitude, 1)
              + " m above sea level; check the origin's altitude");
    }
    return Optional.empty();
  }

  boolean isFarOutside() {
    return outside() > FAR_OUTSIDE + area.tolerance();
  }

  private double outside() {
    Bounds bounds = area.mission().workspace().bounds();
    Point at = spot.at();
    return Math.hypot(
        Math.max(0, Math.max(bounds.minX() - at.x(), at.x() - bounds.maxX())),
        Math.max(0, Math.max(bounds.minY() - at.y(), at.y() - bounds.maxY())));
  }

  /** The failed sensors that the skill needs. */
  List<String> lacking(String skill) {
    return status.failedSensors().stream()
        .flatMap(Set::stream)
        .filter(area.setup().skill(skill).sensors()::contains)
        .map(Sensor::word)
        .toList();
  }
}
