package dev.regroup.driver;

import java.util.List;

public record Injection(
    double time, Kind kind, String robot, List<String> skills, double amount, double duration) {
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
