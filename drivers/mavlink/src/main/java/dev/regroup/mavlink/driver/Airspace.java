package dev.regroup.mavlink.driver;

import dev.regroup.geometry.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.locationtech.jts.geom.LineSegment;

/**
 * Keeps a mission's drones apart where their altitudes do not: in a climb, in a landing, and when
 * one is off its altitude. A drone holds the way to its target, and another waits for it to be
 * clear.
 *
 * <p>Our own method: two ways meet if their heights overlap and their ground tracks come within the
 * separation. It goes by the heights that the drones report. A check is linear in the drones.
 */
final class Airspace {
  static final double SECONDS_FOR_THE_WAY = 60;

  /** Metres that an airframe and its downwash need, whatever the separation. */
  private static final double LEAST_LANDING_ROOM = 1;

  /** A share of the way that is small enough to show in which direction it sets out. */
  private static final double OUTSET = 1e-3;

  private final double separation;
  private final double landingRoom;
  private final List<DroneState> drones = new ArrayList<>();

  Airspace(double separation, double tolerance) {
    this.separation = separation;
    landingRoom = Math.max(separation, LEAST_LANDING_ROOM) + tolerance;
  }

  void add(DroneState drone) {
    drones.add(drone);
  }

  /** The metres between a landing drone and any other. */
  double landingRoom() {
    return landingRoom;
  }

  /** A drone that is in the way. One that is not heard is not waited for. */
  Optional<String> inTheWay(DroneState drone, Spot goal, double now) {
    return inTheWay(drone, goal, separation, now);
  }

  Optional<String> inTheWayDown(DroneState drone, double now) {
    return inTheWay(drone, new Spot(drone.spot().at(), -drone.aboveHome(0)), landingRoom, now);
  }

  Optional<String> standingBelow(DroneState drone) {
    return others(drone)
        .filter(
            other ->
                !other.status.airborne()
                    && other.spot().at().distanceTo(drone.spot().at()) < landingRoom)
        .map(other -> other.robot.name())
        .findFirst();
  }

  private Optional<String> inTheWay(DroneState drone, Spot goal, double room, double now) {
    return others(drone)
        .filter(other -> other.heard(now) && (other.target != null || other.status.airborne()))
        .filter(
            other ->
                meet(
                    drone.spot(),
                    goal,
                    other.spot(),
                    Objects.requireNonNullElse(other.target, other.spot()),
                    other.guidance.descending() ? landingRoom : room))
        .filter(other -> !isLeaving(drone, goal, other, room))
        .map(other -> other.robot.name())
        .findFirst();
  }

  /** Two that are too near already would wait for each other for ever. */
  private boolean isLeaving(DroneState drone, Spot goal, DroneState other, double room) {
    Spot from = drone.spot();
    return other.target == null
        && meet(from, from, other.spot(), other.spot(), room)
        && from.towards(goal, OUTSET).distanceTo(other.spot()) >= from.distanceTo(other.spot());
  }

  /** A drone that is nearer to this one than the separation allows, with both in the air. */
  Optional<DroneState> tooNear(DroneState drone, double now) {
    return others(drone)
        .filter(other -> meet(drone.spot(), drone.spot(), other.spot(), other.spot(), separation))
        .filter(other -> other.located(now) && other.status.airborne())
        .findFirst();
  }

  /**
   * Whether no other drone is below that place, or may come to be. Starting places are as far apart
   * as their operator thought right.
   */
  boolean isFreeToLand(DroneState drone, Point site) {
    boolean home = site.equals(drone.robot.at());
    return others(drone)
        .noneMatch(
            other ->
                placesOf(other, drone)
                    .anyMatch(
                        place ->
                            place.distanceTo(site) < landingRoom
                                && !(home
                                    && place.distanceTo(other.robot.at())
                                        <= drone.area.tolerance())));
  }

  private static Stream<Point> placesOf(DroneState other, DroneState lander) {
    // One that is not heard may be coming down.
    boolean staysAbove =
        other.spot().height() > lander.spot().height()
            && other.authority.ours()
            && other.heard(lander.heardAt());
    return Stream.of(
            Stream.of(other.robot.at()),
            Stream.ofNullable(other.landingSite),
            staysAbove ? Stream.<Point>empty() : Stream.of(other.spot().at()))
        .flatMap(places -> places);
  }

  boolean allReadyFor(int step) {
    return drones.stream().noneMatch(drone -> drone.preparing != null && drone.preparing == step);
  }

  Stream<DroneState> others(DroneState drone) {
    return drones.stream().filter(other -> !other.equals(drone));
  }

  /** Half the vertical separation is left for the altimeters' errors. */
  private boolean meet(Spot from, Spot to, Spot otherFrom, Spot otherTo, double room) {
    double above =
        Math.min(from.height(), to.height()) - Math.max(otherFrom.height(), otherTo.height());
    double below =
        Math.min(otherFrom.height(), otherTo.height()) - Math.max(from.height(), to.height());
    return Math.max(above, below) < separation / 2
        && track(from, to).distance(track(otherFrom, otherTo)) < room;
  }

  private static LineSegment track(Spot from, Spot to) {
    return new LineSegment(from.at().x(), from.at().y(), to.at().x(), to.at().y());
  }
}
