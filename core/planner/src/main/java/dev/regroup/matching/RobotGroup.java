package dev.regroup.matching;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Robots that can do exactly the same tasks of one skill. A search scans a group once instead of
 * once per task, which makes a repair linear in the fleet rather than quadratic.
 */
public final class RobotGroup {
  final int[] robots;

  // What the current search knows of the group.
  long search = -1;
  long cost;
  int via;
  boolean awaitsScan;

  public RobotGroup(int[] robots) {
    this.robots = robots.clone();
  }

  public int size() {
    return robots.length;
  }

  public int robot(int index) {
    return robots[index];
  }

  /** The very same group if all pass. */
  public RobotGroup filter(IntPredicate kept) {
    int[] left = Arrays.stream(robots).filter(kept).toArray();
    return left.length == robots.length ? this : new RobotGroup(left);
  }

  public IntStream robots() {
    return IntStream.range(0, size()).map(this::robot);
  }
}
