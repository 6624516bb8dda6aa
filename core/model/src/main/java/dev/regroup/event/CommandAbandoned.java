package dev.regroup.event;

import org.apiguardian.api.API;

/** Execution gave up on a robot's skill. Failure detection turns this into a loss. */
@API(status = API.Status.INTERNAL)
public record CommandAbandoned(double time, String robot, String skill, String reason)
    implements MissionEvent {
  @Override
  public <R> R accept(EventVisitor<R> visitor) {
    return visitor.visit(this);
  }

  @Override
  public void accept(EventHandler handler) {
    handler.on(this);
  }
}
