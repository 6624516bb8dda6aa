package dev.regroup.mission;

import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A scripted fault, with {@code all} already spelled out as skills.
 *
 * @param after the task whose first step starts the delay, or null for the mission's start
 * @param stall the seconds for which the robot stays where it is and says nothing of it
 * @param staged what the robot acts out if this is no lasting loss, restoration or stall
 */
public record Fault(
    @Nullable String after,
    double delay,
    String robot,
    List<String> lose,
    List<String> restore,
    double stall,
    @API(status = API.Status.INTERNAL) @Nullable StagedFault staged) {
  public Fault(
      @Nullable String after,
      double delay,
      String robot,
      List<String> lose,
      List<String> restore,
      double stall) {
    this(after, delay, robot, lose, restore, stall, null);
  }
}
