package dev.regroup.routing;

import dev.regroup.geometry.Polygon;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The routers with closed areas, which one workspace builds as they are asked for. */
final class ClosedFloors {
  /**
   * Machines that share a router may each be at another point of the history, with a few margins.
   */
  private static final int KEPT = 8;

  private final Function<List<Polygon>, Router> build;
  private final Map<List<Polygon>, Router> built = new LinkedHashMap<>();

  ClosedFloors(Function<List<Polygon>, Router> build) {
    this.build = build;
  }

  Router apply(List<Polygon> areas) {
    if (!built.containsKey(areas) && built.size() == KEPT) {
      built.remove(built.keySet().iterator().next());
    }
    return built.computeIfAbsent(areas, build);
  }
}
