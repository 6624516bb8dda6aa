package dev.regroup.event;

import dev.regroup.geometry.Point;
import java.util.List;

/** Reported positions, in order of time for each robot. */
public record RobotsMoved(double time, List<Fix> fixes) implements MissionEvent {
  /** Where one robot was, and when. */
  public record Fix(String robot, double time, Point at) {}

  @Override
  public <R> R accept(EventVisitor<R> visitor) {
    return visitor.visit(this);
  }

  @Override
  public void accept(EventHandler handler) {
    handler.on(this);
  }
}
