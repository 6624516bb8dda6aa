package dev.regroup.driver;

import dev.regroup.geometry.Point;
import java.util.List;

public record SkillReport(
    String robot,
    double time,
    List<String> lost,
    List<String> restored,
    Point position,
    boolean injected,
    String reason) {
  public static final String ALL = "all";

  public SkillReport(
      String robot,
      double time,
      List<String> lost,
      List<String> restored,
      Point position,
      boolean injected) {
    this(robot, time, lost, restored, position, injected, "");
  }
}
