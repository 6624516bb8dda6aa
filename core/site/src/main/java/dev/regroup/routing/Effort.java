package dev.regroup.routing;

import java.util.function.Supplier;

/** What routes may still cost. A charge must be the same whether or not a cache spares the work. */
final class Effort {
  private long left = Long.MAX_VALUE;

  <T> T within(long effort, Supplier<T> work) {
    left = effort;
    try {
      return work.get();
    } finally {
      left = Long.MAX_VALUE;
    }
  }

  void spend(long effort) {
    left -= effort;
    if (left < 0) {
      throw new Router.OverBudget(
          "the routes are too intricate for the planner's budget; draw the floor with fewer corners");
    }
  }
}
