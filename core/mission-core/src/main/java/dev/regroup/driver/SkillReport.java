package dev.regroup.driver;

import dev.regroup.geometry.Point;
import java.util.List;
import org.jspecify.annotations.NullMarked;
import org.jspecify.annotations.Nullable;

/**
 * A robot says that it lost or regained skills, which counts at once.
 *
 * @param time as in {@link StatusReport}
 * @param injected whether someone caused this on purpose
 * @param reason for the operator, why the skills are lost, or empty
 */
@NullMarked
public record SkillReport(
    String robot,
    double time,
    List<String> lost,
    List<String> restored,
    @Nullable Point position,
    boolean injected,
    String reason) {

  public SkillReport(
      String robot,
      double time,
      List<String> lost,
      List<String> restored,
      @Nullable Point position,
      boolean injected) {
    this(robot, time, lost, restored, position, injected, "");
  }

  /** Stands for every skill of the robot. */
  public static final String ALL = "all";
}
