package dev.regroup.event;

import dev.regroup.geometry.Point;
import java.util.List;

/**
 * A robot lost or regained skills.
 *
 * @param at where the robot was last seen
 * @param injected whether someone caused this on purpose
 * @param reason what the robot or its driver said of the loss, or empty
 */
public record HealthChanged(
    double time,
    String robot,
    List<String> lost,
    List<String> restored,
    Point at,
    Cause cause,
    boolean injected,
    String reason)
    implements MissionEvent {

  public HealthChanged(
      double time,
      String robot,
      List<String> lost,
      List<String> restored,
      Point at,
      Cause cause,
      boolean injected) {
    this(time, robot, lost, restored, at, cause, injected, "");
  }

  /** How the change became known. */
  public enum Cause {
    REPORT,
    TELEMETRY,
    SILENCE,
    BATTERY,
    UNRESPONSIVE,
    OPERATOR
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
