package dev.regroup.mavlink.driver;

import static dev.regroup.mavlink.driver.Manoeuvre.NONE;
import static dev.regroup.mavlink.driver.Manoeuvre.inTurn;

import dev.regroup.event.CommandIssued;
import dev.regroup.event.Order;
import dev.regroup.geometry.Point;
import dev.regroup.mavlink.trajectory.SmoothRoute;
import dev.regroup.text.PlainText;
import java.util.ArrayList;
import java.util.List;

/** The manoeuvre for each order to one drone. */
final class FlightControl {
  /** Seconds of flight between two points of a path, and the least metres. */
  private static final double POINT_EVERY = 0.1;

  private final DroneState drone;
  private final FlightArea area;
  private final PreflightSequence preflight;

  FlightControl(DroneState drone) {
    this.drone = drone;
    area = drone.area;
    preflight = new PreflightSequence(drone, this);
  }

  Manoeuvre of(CommandIssued command) {
    return command
        .order()
        .match(
            move -> inTurn(List.of(preflight::getToKnow, () -> go(move))),
            work -> {
              if (work.charges()) {
                return inTurn(
                    List.of(
                        () -> new Landing(drone, this, true),
                        () -> Manoeuvre.pause(work.duration())));
              }
              drone.preparing = work.step();
              return inTurn(
                  List.of(preflight::begin, () -> new WorkManoeuvre(drone, work, command.id())));
            },
            hold -> hover(),
            finish -> land());
  }

  /** One that stands at its charger with a low battery must get there without a take-off. */
  private Manoeuvre go(Order.Move move) {
    boolean there =
        move.route().stream().allMatch(at -> at.distanceTo(drone.spot().at()) <= area.arrival());
    return there && drone.battery.low() && !drone.status.airborne()
        ? NONE
        : inTurn(List.of(preflight::launch, () -> follow(move.route(), move.speed())));
  }

  Manoeuvre fly(FlightPath path) {
    drone.guidance.follow(path);
    return new Arrival(drone, path.end());
  }

  /**
   * From a hover, joins the route where it is nearest, as after a restart. From further off, a
   * straight line to it is not known to be safe; the failure brings a route from where the drone
   * really is.
   */
  Manoeuvre follow(List<Point> route, double speed) {
    Spot from = drone.guidance.holding().orElse(drone.spot());
    Point at = from.at();
    // The route starts where the drone was last seen, which wanders about its setpoint.
    boolean atTheStart =
        Math.min(at.distanceTo(route.get(0)), drone.spot().at().distanceTo(route.get(0)))
            <= area.tolerance();
    int next = atTheStart ? Math.min(1, route.size() - 1) : at.nextCornerOf(route);
    double off = at.distanceTo(at.nearestOn(route.get(Math.max(0, next - 1)), route.get(next)));
    if (!atTheStart && off > area.tolerance()) {
      throw new ManoeuvreException("it is " + PlainText.number(off, 1) + " m off its route");
    }
    List<Point> corners = new ArrayList<>(route.subList(next, route.size()));
    corners.add(0, from.at());
    List<Point> curve =
        SmoothRoute.of(
            area.mission(),
            area.state().closures().outlines(0),
            drone.robot,
            corners,
            FlightPath.ACCELERATION,
            POINT_EVERY * Math.max(1, speed));
    return fly(FlightPath.level(curve, from.height(), speed));
  }

  /** Brakes on its path. A climb goes on to its end, and a drone on the ground stays there. */
  Manoeuvre hover() {
    drone.guidance.brake();
    return drone.authority.ours() && drone.status.airborne() ? new Arrival(drone, null) : NONE;
  }

  Manoeuvre land() {
    return new Landing(drone, this, false);
  }
}
