package dev.regroup.event;

import org.apiguardian.api.API;

/**
 * A robot has made a stop of an order, or has parked.
 *
 * @param last whether that ends an order
 */
@API(status = API.Status.INTERNAL)
public record StopMade(double time, int step, String task, String robot, boolean last)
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
