package dev.regroup.execution;

import dev.regroup.event.Order;
import dev.regroup.geometry.Point;
import dev.regroup.routing.Target;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one robot is after, from which its trip is planned.
 *
 * @param leg its id, or one of the constants
 * @param target null if any place will do
 * @param barred the regions that it may not enter
 */
record Errand(long leg, int step, @Nullable Target target, List<String> barred) {
  static final long NONE = Order.Move.STEP_ASIDE;
  static final long LEAVE = -1;
  static final long HOME = -2;

  /** Stands for a step where a robot has none to go to. */
  static final int NO_STEP = -2;

  boolean accepts(Point end) {
    return target == null || target.accepts().test(end);
  }

  /** Whether it would rather be near its aim, though other places will do. */
  boolean isApproach() {
    return leg > NONE && target != null && target.region() == null;
  }
}
