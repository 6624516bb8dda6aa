package dev.regroup.event;

import dev.regroup.geometry.Point;
import dev.regroup.mission.Charger;
import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Where one robot must be for a step, and what it must wait for and keep out of on the way. How it
 * gets there is left to its trip.
 *
 * @param id stays the same while the robot has this to do
 * @param step the step that waits for the robot, or {@link #ROUND_START}
 * @param task what the robot does at the end, or null if it only has to be there
 * @param after the steps that must finish before it sets out
 * @param goal one place that will do; for a task, so will any on the same side of every door
 * @param avoids the rules whose regions it keeps out of
 */
@API(status = API.Status.INTERNAL)
public record Leg(
    long id,
    int step,
    @Nullable String task,
    List<Integer> after,
    Point goal,
    List<String> avoids) {
  /** Stands for a step where the robot goes to its place for the next round. */
  public static final int ROUND_START = -1;

  public boolean charges() {
    return task != null && Charger.named(task).isPresent();
  }
}
