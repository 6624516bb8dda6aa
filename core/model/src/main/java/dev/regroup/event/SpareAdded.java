package dev.regroup.event;

import dev.regroup.mission.Robot;

/** An operator added a robot in mid-mission. */
public record SpareAdded(double time, Robot robot, String by) implements MissionEvent {
  @Override
  public <R> R accept(EventVisitor<R> visitor) {
    return visitor.visit(this);
  }

  @Override
  public void accept(EventHandler handler) {
    handler.on(this);
  }
}
