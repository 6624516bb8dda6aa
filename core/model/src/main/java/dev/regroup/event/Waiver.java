package dev.regroup.event;

import java.util.List;
import org.apiguardian.api.API;

/**
 * A task that is given up, and why.
 *
 * @param obstacles what stands in the way of the robots declared with the skill; a sample of them
 *     where they are many, and empty where there is none. Losses that make another way to finish
 *     the dearer one come last.
 * @param others how many more such robots the sample leaves out
 */
@API(status = API.Status.INTERNAL)
public record Waiver(String task, double penalty, List<Obstacle> obstacles, int others) {

  /**
   * Why one robot cannot take the task.
   *
   * @param subject the lost skill, the rule, the region or the other task
   */
  public record Obstacle(String robot, Reason reason, String subject) {}

  /** The kinds of {@link Obstacle}. */
  public enum Reason {
    NO_SKILL,
    RULE,
    NO_ROUTE,
    BUSY,
    /** It cannot move, and stands between another robot and the region. */
    IN_THE_WAY,

    /** It tried the task, or others did, and failed. */
    FAILED,

    /** It does not have the load of the pick that is named. */
    NO_LOAD,

    /** The load that is named is aboard this robot, and is in the way. */
    LOADED,

    /** Its battery does not last to the region. */
    BATTERY,

    /** The closed area that is named lies on its way. */
    CLOSED,
    /** It takes no new work, as it is to be taken out of service. */
    WINDING_DOWN
  }
}
