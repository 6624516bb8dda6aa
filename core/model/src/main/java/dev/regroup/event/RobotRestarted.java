package dev.regroup.event;

import org.apiguardian.api.API;

/** A robot's software has started again, so it no longer carries out its command. */
@API(status = API.Status.INTERNAL)
public record RobotRestarted(double time, String robot) implements MissionEvent {

  @Override
  public <R> R accept(EventVisitor<R> visitor) {
    return visitor.visit(this);
  }

  @Override
  public void accept(EventHandler handler) {
    handler.on(this);
  }
}
