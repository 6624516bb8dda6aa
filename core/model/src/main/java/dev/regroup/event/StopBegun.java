package dev.regroup.event;

import org.apiguardian.api.API;

/** A robot has been told to work at a stop of an order, which now stays with it. */
@API(status = API.Status.INTERNAL)
public record StopBegun(double time, int step, String task, String robot) implements Progress {
  @Override
  public <R> R accept(EventVisitor<R> visitor) {
    return visitor.visit(this);
  }

  @Override
  public void accept(ProgressHandler handler) {
    handler.on(this);
  }
}
