package dev.regroup.event;

import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * An operator's action. Those on one robot take effect through the {@link HealthChanged} that
 * follows.
 */
@API(status = API.Status.INTERNAL)
public record OperatorActed(double time, Action action, @Nullable String robot, String by)
    implements MissionEvent {

  /** What the operator did. */
  public enum Action {
    PAUSE,
    RESUME,
    ABORT,
    TAKE_OUT,
    PUT_BACK,

    /** An open mission is to end once its work and its scripted changes are done. */
    FINISH
  }

  @Override
  public <R> R accept(EventVisitor<R> visitor) {
    return visitor.visit(this);
  }

  @Override
  public void accept(EventHandler handler) {
    handler.on(this);
  }
}
