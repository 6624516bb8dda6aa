package dev.regroup.driver;

import java.util.List;

/**
 * Someone breaks, or mends, a robot on purpose.
 *
 * @param skills for LOSE, RESTORE and FLAP; may hold {@link SkillReport#ALL}
 * @param amount for FLAP the seconds between changes, for DRAIN the charge left, for SLOW the share
 *     of its speed
 * @param duration seconds until it ends by itself, or 0 for until all is restored
 */
public record Injection(
    double time, Kind kind, String robot, List<String> skills, double amount, double duration) {
  /** A later release may add kinds. */
  public enum Kind {
    LOSE,
    RESTORE,
    SILENCE,
    FLAP,
    DRAIN,
    SLOW,
    DROP_COMMANDS
  }
}
