package dev.regroup.event;

import dev.regroup.geometry.Point;
import org.apiguardian.api.API;

/**
 * The level that plans are to count on for a robot at this place.
 *
 * @param low whether it should hand over its work and charge
 * @param replan whether that calls for a revision
 */
@API(status = API.Status.INTERNAL)
public record BatteryChanged(
    double time, String robot, double level, Point at, boolean low, boolean replan)
    implements Progress {

  @Override
  public <R> R accept(EventVisitor<R> visitor) {
    return visitor.visit(this);
  }

  @Override
  public void accept(ProgressHandler handler) {
    handler.on(this);
  }
}
