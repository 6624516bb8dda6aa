package dev.regroup.event;

import dev.regroup.geometry.Point;

public record CommandReported(
    double time, long id, String robot, CommandReported.Outcome outcome, Point at, String detail)
    implements MissionEvent {
  public enum Outcome {
    ACCEPTED,
    DONE,
    FAILED;
  }
}
