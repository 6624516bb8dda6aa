package dev.regroup.event;

import dev.regroup.geometry.Point;

/** A robot's word on a command, with where it stood. */
public record CommandReported(
    double time, long id, String robot, Outcome outcome, Point at, String detail)
    implements MissionEvent {

  /** ACCEPTED acknowledges the command; the others end it. */
  public enum Outcome {
    ACCEPTED,
    DONE,
    FAILED
  }

  @Override
  public <R> R accept(EventVisitor<R> visitor) {
    return visitor.visit(this);
  }

  @Override
  public void accept(EventHandler handler) {
    handler.on(this);
  }
}
