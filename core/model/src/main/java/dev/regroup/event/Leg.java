package dev.regroup.event;

import dev.regroup.geometry.Point;
import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * One stretch of a robot's travel towards a step.
 *
 * @param id stays the same while the route does, so that its robot gets no new command
 * @param step the step that waits for the robot, or {@link #ROUND_START}
 * @param task what the robot does at the end, or null if it only has to be there
 * @param after the steps that must finish before it sets out
 * @param route from start to goal; a single point if the robot stays
 * @param avoids the rules whose regions the route keeps out of
 */
@API(status = API.Status.INTERNAL)
public record Leg(
    long id,
    int step,
    @Nullable String task,
    List<Integer> after,
    List<Point> route,
    List<String> avoids) {
  /** Stands for a step where the robot goes to its place for the next round. */
  public static final int ROUND_START = -1;

  public Point goal() {
    return route.get(route.size() - 1);
  }
}
