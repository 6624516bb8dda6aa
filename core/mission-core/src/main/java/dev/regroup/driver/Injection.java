package dev.regroup.driver;

import dev.regroup.geometry.Point;
import java.util.List;
import org.jspecify.annotations.NullMarked;
import org.jspecify.annotations.Nullable;

/**
 * Someone breaks, or mends, a robot on purpose.
 *
 * @param skills for LOSE, RESTORE and FLAP; may hold {@link SkillReport#ALL}
 * @param amount for FLAP the seconds between changes, for DRAIN the charge left, for SLOW the share
 *     of its speed, for BLOCK the radius
 * @param duration seconds until it ends by itself, or 0 for until all is restored
 * @param task for FAIL_WORK, the task that every robot fails; null if this robot fails any
 * @param at for BLOCK, CARRY and MISREPORT, the place
 */
@NullMarked
public record Injection(
    double time,
    Kind kind,
    String robot,
    List<String> skills,
    double amount,
    double duration,
    @Nullable String task,
    @Nullable Point at) {
  public Injection(
      double time, Kind kind, String robot, List<String> skills, double amount, double duration) {
    this(time, kind, robot, skills, amount, duration, null, null);
  }

  /** A later release may add kinds. */
  public enum Kind {
    LOSE,
    RESTORE,
    SILENCE,
    FLAP,
    DRAIN,
    SLOW,
    DROP_COMMANDS,
    HANG,
    FAIL_WORK,
    BLOCK,
    CARRY,
    REBOOT,
    MISREPORT
  }
}
