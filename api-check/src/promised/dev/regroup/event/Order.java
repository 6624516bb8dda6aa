package dev.regroup.event;

import dev.regroup.geometry.Point;
import java.util.List;

public sealed interface Order {
  public record Finish() implements Order {}

  public record Hold() implements Order {}

  public record Move(long leg, List<Point> route, double speed) implements Order {
    public static final long STEP_ASIDE = 0;
  }

  public record Work(int step, String task, String skill, double delay, double duration)
      implements Order {}
}
