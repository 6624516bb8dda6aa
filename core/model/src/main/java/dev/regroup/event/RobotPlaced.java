package dev.regroup.event;

import dev.regroup.geometry.Point;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * An operator said where a robot stands that cannot move, which releases the rest of its grant.
 *
 * @param at null if it has been carried off
 */
@API(status = API.Status.INTERNAL)
public record RobotPlaced(double time, String robot, @Nullable Point at, String by)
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
