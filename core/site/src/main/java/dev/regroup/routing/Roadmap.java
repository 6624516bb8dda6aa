package dev.regroup.routing;

import dev.regroup.geometry.Point;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The graph of short, straight moves on which one robot's trip is searched. Nodes count from 0. */
public interface Roadmap {
  int NONE = -1;

  /** On lanes, the moves between their own nodes, which have the lowest numbers. */
  default @Nullable LaneMoves lanes() {
    return null;
  }

  /** How many of its kind may be held at once, since each may have a table of all nodes. */
  default int mostAtOnce() {
    return Integer.MAX_VALUE;
  }

  /** The node at which the robot stands. */
  int start();

  Point pointOf(int node);

  /** The node at just this point, if the roadmap has met one. */
  int nodeAt(Point point);

  /** The move to try before all others, if there is one. */
  int ahead(int node);

  /** About how many moves its shortest way has. */
  int movesAhead();

  /** The nodes that may be one move away. The array must not be changed. */
  int[] successors(int node);

  /** The speed of the move to a successor, or 0 if it turns out to be blocked. */
  double speed(int from, int to);

  /** Every node is one where there is no target. */
  boolean isGoal(int node);

  /** Whether any goal passes the test. It may say yes unasked where goals are many. */
  boolean anyGoal(IntPredicate test);

  /** A quick guess at the seconds to the target, which is infinite if there is no way. */
  double estimate(int node);

  /** The seconds to the target on an empty floor. */
  double secondsFrom(int node);
}
