package dev.regroup.execution;

import dev.regroup.event.Order;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Robot;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A robot's failed commands in a row, all for one task or all for moving.
 *
 * @param task null for moves and holds
 * @param refusedRoute the route of the last, if the robot itself said that it failed a move
 */
record Failures(
    int count,
    String skill,
    @Nullable String task,
    List<Point> refusedRoute,
    String reason,
    double retryAt) {
  static final Failures NONE =
      new Failures(0, Robot.MOVE, null, List.of(), "", Double.NEGATIVE_INFINITY);

  private static final int TRIES = 3;
  private static final int TRIES_OF_A_ROUTE = 2;
  private static final double SECONDS_BETWEEN_TRIES = 1;

  boolean exhausted() {
    return count >= (refusedRoute.isEmpty() ? TRIES : TRIES_OF_A_ROUTE);
  }

  String describe() {
    return "it failed " + count + " times: " + reason;
  }

  /** {@code admitted} says whether the robot reported the failure. */
  Failures afterFailure(Order order, boolean admitted, double time, String why) {
    List<Point> route = admitted && order instanceof Order.Move move ? move.route() : List.of();
    return new Failures(
        (concerns(order) ? count : 0) + 1,
        skillOf(order),
        taskOf(order),
        route,
        why,
        time + SECONDS_BETWEEN_TRIES);
  }

  /** A failed task is followed by moves and holds that prove nothing about it. */
  Failures afterSuccess(Order order) {
    return order instanceof Order.Hold || !concerns(order)
        ? this
        : new Failures(0, skill, task, List.of(), reason, retryAt);
  }

  Failures afterLoss(String lost) {
    return skill.equals(lost) ? explained() : this;
  }

  /** The task or the route has taken the blame. */
  Failures explained() {
    return new Failures(0, skill, task, List.of(), reason, Double.NEGATIVE_INFINITY);
  }

  private boolean concerns(Order order) {
    return Objects.equals(task, taskOf(order));
  }

  private static String skillOf(Order order) {
    return order instanceof Order.Work work ? work.skillNeeded() : Robot.MOVE;
  }

  private static @Nullable String taskOf(Order order) {
    return order instanceof Order.Work work ? work.task() : null;
  }
}
