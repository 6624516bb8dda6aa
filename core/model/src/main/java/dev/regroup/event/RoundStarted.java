package dev.regroup.event;

import org.apiguardian.api.API;

/** Every robot of a repeating mission is in its place, and the cycle starts over. */
@API(status = API.Status.INTERNAL)
public record RoundStarted(double time, int revision) implements Progress {
  @Override
  public <R> R accept(EventVisitor<R> visitor) {
    return visitor.visit(this);
  }

  @Override
  public void accept(ProgressHandler handler) {
    handler.on(this);
  }
}
