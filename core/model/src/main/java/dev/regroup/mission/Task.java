package dev.regroup.mission;

import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A skill to apply in a region.
 *
 * @param robot the first assignment, if any
 * @param penalty the price of waiving it, or {@link #REQUIRED}
 * @param sameRobotAs the task that picks up the load that this one drops, if any
 */
@API(status = API.Status.INTERNAL)
public record Task(
    String name,
    String skill,
    String region,
    @Nullable String robot,
    double penalty,
    double duration,
    @Nullable String sameRobotAs) {
  public static final double REQUIRED = Double.POSITIVE_INFINITY;

  /** Skills are few and compared all the time, which is quickest between identical strings. */
  public Task {
    skill = skill.intern();
  }

  public Task(
      String name,
      String skill,
      String region,
      @Nullable String robot,
      double penalty,
      double duration) {
    this(name, skill, region, robot, penalty, duration, null);
  }

  public boolean required() {
    return penalty == REQUIRED;
  }
}
