package dev.regroup.event;

import org.apiguardian.api.API;

/** A robot kept failing one task, which is not given to it again. */
@API(status = API.Status.INTERNAL)
public record TaskFailed(double time, String task, String robot, String reason)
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
