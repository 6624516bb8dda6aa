package dev.regroup.routing;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** What routes may still cost. A charge must be the same whether or not a cache spares the work. */
final class Effort {
  private long left = Long.MAX_VALUE;
  private BooleanSupplier urgent = () -> false;

  <T> T within(long effort, Supplier<T> work) {
    long outer = left;
    left = effort;
    try {
      return work.get();
    } finally {
      left = outer;
    }
  }

  private static final class Interrupted extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  <T> Optional<T> unless(BooleanSupplier condition, Supplier<T> search) {
    urgent = condition;
    try {
      spend(0);
      return Optional.of(search.get());
    } catch (Interrupted givenUp) {
      return Optional.empty();
    } finally {
      urgent = () -> false;
    }
  }

  void spend(long effort) {
    if (urgent.getAsBoolean()) {
      throw new Interrupted();
    }
    left -= effort;
    if (left < 0) {
      throw new Router.OverBudget(
          "the routes are too intricate for the planner's budget; draw the floor with fewer corners");
    }
  }
}
