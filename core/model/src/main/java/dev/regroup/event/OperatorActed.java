package dev.regroup.event;

import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * An operator's action. Those on one robot take effect through the {@link HealthChanged} that
 * follows.
 */
@API(status = API.Status.INTERNAL)
public record OperatorActed(
    double time, Action action, @Nullable String robot, String by, String reason)
    implements MissionEvent {
  public OperatorActed(double time, Action action, @Nullable String robot, String by) {
    this(time, action, robot, by, "");
  }

  /** What the operator did. */
  public enum Action {
    PAUSE,
    RESUME,
    ABORT,
    TAKE_OUT,
    PUT_BACK,

    /** An open mission is to end once its work and its scripted changes are done. */
    FINISH,
    /** A robot is to finish its order and park, and is then taken out. */
    WIND_DOWN
  }

  /** Pauses, resumes and aborts are execution's business alone. */
  public boolean concernsPlanners() {
    return switch (action) {
      case PAUSE, RESUME, ABORT -> false;
      case FINISH, TAKE_OUT, PUT_BACK, WIND_DOWN -> true;
    };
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
