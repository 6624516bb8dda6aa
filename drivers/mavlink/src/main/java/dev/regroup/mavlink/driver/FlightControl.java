package dev.regroup.mavlink.driver;

import static dev.regroup.mavlink.driver.Manoeuvre.NONE;
import static dev.regroup.mavlink.driver.Manoeuvre.await;
import static dev.regroup.mavlink.driver.Manoeuvre.doing;
import static dev.regroup.mavlink.driver.Manoeuvre.inTurn;

import dev.regroup.drone.DroneSetup;
import dev.regroup.event.CommandIssued;
import dev.regroup.geometry.Point;
import dev.regroup.mavlink.driver.DroneState.Spot;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Rule;
import dev.regroup.text.PlainText;
import io.dronefleet.mavlink.common.MavCmd;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The manoeuvre for each order to one drone. */
final class FlightControl {
  private static final double SECONDS_FOR_A_POSITION = 15;
  private static final double SECONDS_FOR_THE_WAY = 60;
  private static final double SLOWEST_DESCENT = 0.2;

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
            move -> inTurn(List.of(preflight::begin, () -> follow(move.route(), move.speed()))),
            work -> {
              drone.preparing = work.step();
              return inTurn(
                  List.of(preflight::begin, () -> new WorkManoeuvre(drone, work, command.id())));
            },
            hold -> hover(),
            finish -> finish());
  }

  Manoeuvre awaitPosition() {
    return await(drone::located, SECONDS_FOR_A_POSITION, () -> "it reports no position");
  }

  /** Waits until the way to the spot is clear, and holds it. */
  Manoeuvre claim(Spot goal) {
    StringBuilder blocker = new StringBuilder();
    return inTurn(
        List.of(
            () ->
                await(
                    now -> {
                      Optional<String> other = area.airspace().inTheWay(drone, goal, now);
                      other.ifPresent(name -> blocker.replace(0, blocker.length(), name));
                      return other.isEmpty();
                    },
                    SECONDS_FOR_THE_WAY,
                    () -> blocker + " stays in its way"),
            () -> doing(() -> drone.target = goal)));
  }

  Manoeuvre fly(Spot goal, double speed, boolean stops) {
    return inTurn(
        List.of(() -> claim(goal), () -> new WaypointManoeuvre(drone, goal, speed, stops)));
  }

  /**
   * Joins the route where it is nearest, as after a restart. From further off, a straight line to
   * it is not known to be safe; the failure brings a route from where the drone really is.
   */
  private Manoeuvre follow(List<Point> route, double speed) {
    Point at = drone.spot().at();
    boolean atTheStart = at.distanceTo(route.get(0)) <= area.tolerance();
    int next = atTheStart ? Math.min(1, route.size() - 1) : at.nextCornerOf(route);
    double off = at.distanceTo(at.nearestOn(route.get(Math.max(0, next - 1)), route.get(next)));
    if (off > area.tolerance()) {
      throw new ManoeuvreException("it is " + PlainText.number(off, 1) + " m off its route");
    }
    List<Supplier<Manoeuvre>> waypoints = new ArrayList<>();
    for (int i = next; i < route.size(); i++) {
      Spot goal = new Spot(route.get(i), drone.setup.altitude());
      boolean last = i == route.size() - 1;
      waypoints.add(() -> fly(goal, speed, last));
    }
    return inTurn(waypoints);
  }

  /** Stops where it is. A take-off goes on to its end, and a drone on the ground stays there. */
  Manoeuvre hover() {
    if (!drone.authority.ours() || !drone.status.airborne()) {
      drone.target = drone.climbing ? drone.target : null;
      return NONE;
    }

    return inTurn(
        List.of(
            preflight::finishClimb,
            this::awaitPosition,
            () -> {
              double height = Objects.requireNonNullElse(drone.target, drone.spot()).height();
              return new WaypointManoeuvre(
                  drone, new Spot(drone.spot().at(), height), drone.robot.speed(), true);
            }));
  }

  private Manoeuvre finish() {
    if (!drone.authority.ours()) {
      return NONE;
    }
    return inTurn(List.of(this::hover, () -> drone.status.airborne() ? leave() : NONE, this::land));
  }

  /**
   * The autopilot's own return would cross other drones' altitudes, and knows no obstacle or rule.
   */
  private Manoeuvre leave() {
    if (area.setup().ending() == DroneSetup.Ending.LAND
        && area.airspace().isFreeToLandHere(drone)) {
      return NONE;
    }
    Mission mission = area.mission();
    Point at = drone.spot().at();
    Point home = drone.robot.at();
    List<Rule> barred =
        mission.rules().values().stream()
            .filter(rule -> rule.bars(drone.robot))
            .filter(
                rule ->
                    Stream.of(at, home)
                        .allMatch(
                            end ->
                                mission.workspace().region(rule.region()).depth(end)
                                    < area.tolerance()))
            .toList();
    return area.state()
        .router()
        .keepingOutOf(barred.stream().map(Rule::region).toList())
        .route(at, home)
        .map(route -> follow(route, drone.robot.speed()))
        .orElse(NONE);
  }

  Manoeuvre land() {
    Command land =
        Command.of(
            MavCmd.MAV_CMD_NAV_LAND,
            drone.status.component(),
            0,
            0,
            0,
            Double.NaN,
            Double.NaN,
            Double.NaN,
            Double.NaN);
    return inTurn(
        List.of(
            () -> claim(new Spot(drone.spot().at(), -drone.aboveHome(0))),
            () -> doing(drone.authority::release),
            () -> new CommandExchange(drone, land, () -> !drone.authority.ours()),
            () ->
                await(
                    now -> !drone.status.airborne(),
                    SECONDS_FOR_THE_WAY
                        + Math.abs(drone.aboveHome(drone.spot().height())) / SLOWEST_DESCENT,
                    () -> "it has not landed"),
            () -> doing(() -> drone.target = null)));
  }
}
