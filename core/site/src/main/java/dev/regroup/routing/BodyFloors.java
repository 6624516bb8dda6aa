package dev.regroup.routing;

import dev.regroup.geometry.Circle;
import dev.regroup.geometry.Shape;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/** The routers for robots with bodies, which one workspace builds as they are asked for. */
final class BodyFloors {
  /** Machines that share a router may each be at another point of the history. */
  private static final int ARRANGEMENTS_KEPT = 3;

  private final double clearance;
  private final List<Shape> obstacles;
  private final BiFunction<Double, List<Shape>, Router> build;
  private final Map<List<Circle>, Map<Double, Router>> built = new LinkedHashMap<>();

  /** {@code build} takes a clearance and all that is in the way. */
  BodyFloors(
      double clearance, List<Shape> obstacles, BiFunction<Double, List<Shape>, Router> build) {
    this.clearance = clearance;
    this.obstacles = obstacles;
    this.build = build;
  }

  Optional<Router> of(double radius, List<Circle> standing) {
    if (radius == 0 || (standing.isEmpty() && (radius <= clearance || obstacles.isEmpty()))) {
      return Optional.empty();
    } else if (!built.containsKey(standing) && built.size() == ARRANGEMENTS_KEPT) {
      built.remove(built.keySet().iterator().next());
    }
    return Optional.of(
        built
            .computeIfAbsent(standing, unused -> new HashMap<>())
            .computeIfAbsent(
                radius,
                unused -> {
                  double kept = Math.max(clearance, radius);
                  List<Shape> all = new ArrayList<>(obstacles);
                  // The clearance is for obstacles, so it is taken off again here.
                  standing.forEach(
                      body -> all.add(new Circle(body.center(), body.radius() + radius - kept)));
                  return build.apply(kept, all);
                }));
  }
}
