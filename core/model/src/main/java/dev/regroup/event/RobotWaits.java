package dev.regroup.event;

import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A robot has stood for a while because of another, until its next move.
 *
 * @param behind null if it has stopped waiting without a move
 */
@API(status = API.Status.INTERNAL)
public record RobotWaits(double time, String robot, @Nullable String behind)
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
