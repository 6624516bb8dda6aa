package dev.regroup.mavlink.driver;

import dev.regroup.geometry.Point;
import dev.regroup.mavlink.section.DroneSetup;
import dev.regroup.mission.Robot;
import dev.regroup.mission.Rule;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where a drone is to land, and how it gets there. The autopilot's own return would cross other
 * drones' altitudes, and knows no obstacle or rule.
 */
final class LandingSite {
  private static final int RINGS = 3;
  private static final int PLACES_IN_A_RING = 8;

  private LandingSite() {}

  /** The route to the first place that is free: where it is, its start, or one nearby. */
  static Optional<List<Point>> routeFor(DroneState drone) {
    Point at = drone.guidance.holding().orElse(drone.spot()).at();
    Point home = drone.robot.at();
    boolean returns =
        drone.area.setup().ending() == DroneSetup.Ending.RETURN
            && drone.lacking(Robot.MOVE).isEmpty();
    return Stream.concat(
            returns ? Stream.of(home, at) : Stream.of(at, home),
            around(at, drone.area.airspace().landingRoom()))
        .filter(site -> drone.area.airspace().isFreeToLand(drone, site))
        .flatMap(
            site -> (site.equals(at) ? Optional.of(List.of(at)) : route(drone, at, site)).stream())
        .findFirst();
  }

  private static Stream<Point> around(Point centre, double pitch) {
    return IntStream.range(0, RINGS * PLACES_IN_A_RING)
        .mapToObj(
            i -> {
              int ring = 1 + i / PLACES_IN_A_RING;
              double angle = 2 * Math.PI * i / PLACES_IN_A_RING;
              double radius = 1.1 * pitch * ring;
              return new Point(
                  centre.x() + radius * Math.cos(angle), centre.y() + radius * Math.sin(angle));
            });
  }

  /**
   * It keeps out of every region that a rule could bar, except one that it is in or, once the
   * mission is over, started in.
   */
  private static Optional<List<Point>> route(DroneState drone, Point from, Point to) {
    FlightArea area = drone.area;
    List<Point> exempt =
        area.state().ended() && to.equals(drone.robot.at()) ? List.of(from, to) : List.of(from);
    List<String> barred =
        area.mission().rules().values().stream()
            .filter(rule -> rule.bars(drone.robot))
            .map(Rule::region)
            .filter(
                region ->
                    exempt.stream()
                        .allMatch(
                            end ->
                                area.mission().workspace().region(region).depth(end)
                                    < area.tolerance()))
            .toList();
    return area.state().floors().of(0).keepingOutOf(barred).route(from, to);
  }
}
