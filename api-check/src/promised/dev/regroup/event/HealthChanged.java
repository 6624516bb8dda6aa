package dev.regroup.event;

import dev.regroup.geometry.Point;
import java.util.List;

public record HealthChanged(
    double time,
    String robot,
    List<String> lost,
    List<String> restored,
    Point at,
    HealthChanged.Cause cause,
    boolean injected)
    implements MissionEvent {
  public enum Cause {
    REPORT,
    TELEMETRY,
    SILENCE,
    BATTERY,
    UNRESPONSIVE,
    OPERATOR;
  }
}
