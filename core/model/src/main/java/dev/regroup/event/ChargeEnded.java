package dev.regroup.event;

import dev.regroup.geometry.Point;
import org.apiguardian.api.API;

/**
 * A robot's stay at a charger is over.
 *
 * @param full whether its step is finished; if not, it was broken off
 */
@API(status = API.Status.INTERNAL)
public record ChargeEnded(
    double time,
    int step,
    String robot,
    String region,
    double since,
    double level,
    Point at,
    boolean full)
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
