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

  /** The skill in the command for a stay at a charger. No robot has to declare it. */
  public static final String CHARGE = "charge";

  /** No task of a formula has a space in its name. */
  private static final String CHARGE_AT = CHARGE + " at ";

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

  /** The name under which a stay at this charger stands in steps, legs and commands. */
  public static String chargingAt(String region) {
    return CHARGE_AT + region;
  }

  public static boolean isCharging(String name) {
    return name.startsWith(CHARGE_AT);
  }

  /** It is for any robot that can move, and takes as long as its battery needs. */
  static Task charging(String name) {
    return new Task(name, Robot.MOVE, name.substring(CHARGE_AT.length()), null, REQUIRED, 1);
  }

  public boolean required() {
    return penalty == REQUIRED;
  }
}
