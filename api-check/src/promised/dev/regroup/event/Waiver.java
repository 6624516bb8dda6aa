package dev.regroup.event;

import java.util.List;

public record Waiver(String task, double penalty, List<Waiver.Obstacle> obstacles, int others) {
  public record Obstacle(String robot, Waiver.Reason reason, String subject) {}

  public enum Reason {
    NO_SKILL,
    RULE,
    NO_ROUTE,
    BUSY;
  }
}
