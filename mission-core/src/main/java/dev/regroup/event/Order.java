package dev.regroup.event;

import dev.regroup.geometry.Point;
import java.util.List;

/** What a command tells a robot to do. A new command replaces the one before. */
public sealed interface Order {
  /** Follow the route, whose first point is where the robot stands, and report DONE at its end. */
  record Move(long leg, List<Point> route, double speed) implements Order {
    /**
     * Stands for a leg where a robot leaves a rule's region that the plan did not know it was in.
     */
    public static final long STEP_ASIDE = 0;
  }

  /** Wait {@code delay} seconds, apply the skill for {@code duration}, and report DONE. */
  record Work(int step, String task, String skill, double delay, double duration)
      implements Order {}

  /** Stop, and report DONE from where the robot stands. */
  record Hold() implements Order {}

  /** The mission is over: a drone lands or returns. */
  record Finish() implements Order {}
}
