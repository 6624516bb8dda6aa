package dev.regroup.mission;

import static java.util.Objects.requireNonNull;

import dev.regroup.geometry.Bounds;
import dev.regroup.geometry.Circle;
import dev.regroup.geometry.Lanes;
import dev.regroup.geometry.Polygon;
import dev.regroup.geometry.Shape;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * The floor: maps keep the order of the mission file.
 *
 * @param chargers regions, each of which charges one robot at a time
 * @param parking where robots wait for work
 */
@API(status = API.Status.INTERNAL)
public record Workspace(
    Bounds bounds,
    double clearance,
    Map<String, Polygon> obstacles,
    Map<String, Shape> regions,
    @Nullable Lanes lanes,
    List<String> chargers,
    Map<String, Shape> parking) {
  private static final double START_RADIUS = 0.05;

  /** In free space. */
  public Workspace(
      Bounds bounds, double clearance, Map<String, Polygon> obstacles, Map<String, Shape> regions) {
    this(bounds, clearance, obstacles, regions, null, List.of(), Map.of());
  }

  Workspace withRegions(Map<String, Shape> others) {
    return new Workspace(bounds, clearance, obstacles, others, lanes, chargers, parking);
  }

  /** Where it names no parking, robots with bodies can go back to where they started. */
  public Workspace parkingAtStarts(Collection<Robot> robots) {
    Map<String, Shape> starts = new LinkedHashMap<>();
    robots.stream()
        .filter(robot -> robot.radius() > 0 && robot.speed() > 0)
        .forEach(
            robot ->
                starts.put("the start of " + robot.name(), new Circle(robot.at(), START_RADIUS)));
    return !namesParking()
        ? new Workspace(
            bounds,
            clearance,
            obstacles,
            regions,
            lanes,
            chargers,
            Collections.unmodifiableMap(starts))
        : this;
  }

  /** Whether its parking is regions that its author chose. */
  public boolean namesParking() {
    return parking.keySet().stream().limit(1).anyMatch(regions::containsKey);
  }

  public Shape region(String name) {
    Shape region = regions.get(name);
    return region != null ? region : requireNonNull(parking.get(name), name);
  }
}
