package dev.regroup.mission;

import org.jspecify.annotations.Nullable;

/**
 * A skill to apply in a region.
 *
 * @param robot the first assignment, if any
 * @param penalty the price of waiving it, or {@link #REQUIRED}
 */
public record Task(
    String name,
    String skill,
    String region,
    @Nullable String robot,
    double penalty,
    double duration) {
  public static final double REQUIRED = Double.POSITIVE_INFINITY;

  /** Skills are few and compared all the time, which is quickest between identical strings. */
  public Task {
    skill = skill.intern();
  }

  public boolean required() {
    return penalty == REQUIRED;
  }
}
