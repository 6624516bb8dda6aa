package dev.regroup.mission;

import static java.util.Objects.requireNonNull;

import dev.regroup.geometry.Bounds;
import dev.regroup.geometry.Lanes;
import dev.regroup.geometry.Polygon;
import dev.regroup.geometry.Shape;
import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * The floor: maps keep the order of the mission file.
 *
 * @param chargers regions, each of which charges one robot at a time
 */
@API(status = API.Status.INTERNAL)
public record Workspace(
    Bounds bounds,
    double clearance,
    Map<String, Polygon> obstacles,
    Map<String, Shape> regions,
    @Nullable Lanes lanes,
    List<String> chargers) {
  /** In free space. */
  public Workspace(
      Bounds bounds, double clearance, Map<String, Polygon> obstacles, Map<String, Shape> regions) {
    this(bounds, clearance, obstacles, regions, null, List.of());
  }

  Workspace withRegions(Map<String, Shape> others) {
    return new Workspace(bounds, clearance, obstacles, others, lanes, chargers);
  }

  public Shape region(String name) {
    return requireNonNull(regions.get(name), name);
  }
}
