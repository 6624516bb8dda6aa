package dev.regroup.mavlink.driver;

import dev.regroup.geometry.Point;
import dev.regroup.mavlink.driver.DroneState.Spot;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.locationtech.jts.geom.LineSegment;

/**
 * Keeps a mission's drones apart where their altitudes do not: a climb and a landing cross the
 * altitudes below. A drone holds the way to its target, and another waits for it to be clear.
 *
 * <p>Our own method: two ways meet if their heights overlap and their ground tracks come within the
 * separation. Drones must fly straight to their targets. A check is linear in the drones.
 */
final class Airspace {
  private final double separation;
  private final List<DroneState> drones = new ArrayList<>();

  Airspace(double separation) {
    this.separation = separation;
  }

  void add(DroneState drone) {
    drones.add(drone);
  }

  /** A drone that is in the way. One that cannot be located is not waited for. */
  Optional<String> inTheWay(DroneState drone, Spot goal, double now) {
    return others(drone)
        .filter(other -> other.located(now) && (other.target != null || other.status.airborne()))
        .filter(
            other ->
                meet(
                    drone.spot(),
                    goal,
                    other.spot(),
                    Objects.requireNonNullElse(other.target, other.spot())))
        .map(other -> other.robot.name())
        .findFirst();
  }

  /** Whether no other drone stands below, or may come to: it is lower, or returns there. */
  boolean isFreeToLandHere(DroneState drone) {
    Point at = drone.spot().at();
    return others(drone)
        .noneMatch(
            other ->
                other.robot.at().distanceTo(at) < separation
                    || (other.spot().at().distanceTo(at) < separation
                        && other.spot().height() < drone.spot().height()));
  }

  boolean allReadyFor(int step) {
    return drones.stream().noneMatch(drone -> drone.preparing != null && drone.preparing == step);
  }

  private Stream<DroneState> others(DroneState drone) {
    return drones.stream().filter(other -> !other.equals(drone));
  }

  /** Half the vertical separation is left for the altimeters' errors. */
  private boolean meet(Spot from, Spot to, Spot otherFrom, Spot otherTo) {
    double above =
        Math.min(from.height(), to.height()) - Math.max(otherFrom.height(), otherTo.height());
    double below =
        Math.min(otherFrom.height(), otherTo.height()) - Math.max(from.height(), to.height());
    return Math.max(above, below) < separation / 2
        && track(from, to).distance(track(otherFrom, otherTo)) < separation;
  }

  private static LineSegment track(Spot from, Spot to) {
    return new LineSegment(from.at().x(), from.at().y(), to.at().x(), to.at().y());
  }
}
