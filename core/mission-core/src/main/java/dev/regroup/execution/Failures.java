package dev.regroup.execution;

import dev.regroup.event.Order;
import dev.regroup.mission.Robot;

/** A robot's failed commands in a row, all for one skill. */
record Failures(int count, String skill, String reason, double retryAt) {
  static final Failures NONE = new Failures(0, Robot.MOVE, "", Double.NEGATIVE_INFINITY);

  private static final int TRIES = 3;
  private static final double SECONDS_BETWEEN_TRIES = 1;

  boolean exhausted() {
    return count >= TRIES;
  }

  String describe() {
    return "it failed " + TRIES + " times: " + reason;
  }

  Failures afterFailure(Order order, double time, String why) {
    String needed = skillOf(order);
    return new Failures(
        (skill.equals(needed) ? count : 0) + 1, needed, why, time + SECONDS_BETWEEN_TRIES);
  }

  /** A failed task is followed by moves and holds that prove nothing about its skill. */
  Failures afterSuccess(Order order) {
    return order instanceof Order.Hold || !skill.equals(skillOf(order))
        ? this
        : new Failures(0, skill, reason, retryAt);
  }

  Failures afterLoss(String lost) {
    return skill.equals(lost) ? new Failures(0, skill, reason, Double.NEGATIVE_INFINITY) : this;
  }

  private static String skillOf(Order order) {
    return order.match(
        move -> Robot.MOVE, Order.Work::skill, hold -> Robot.MOVE, finish -> Robot.MOVE);
  }
}
