package dev.regroup.event;

import org.apiguardian.api.API;

/**
 * What a robot says of its battery, each time that this has changed by a hundredth.
 *
 * @param low whether that is below the level at which a robot should stop working
 */
@API(status = API.Status.INTERNAL)
public record BatteryReported(double time, String robot, double level, boolean low)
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
