package dev.regroup.benchmarks.chaos;

import java.time.Duration;
import java.util.function.BooleanSupplier;

/** Waits for what must come about by itself. */
final class Wait {
  private static final Duration PATIENCE = Duration.ofMinutes(4);

  private Wait() {}

  static void until(String what, BooleanSupplier condition) throws InterruptedException {
    until(what, PATIENCE, condition);
  }

  static void until(String what, Duration patience, BooleanSupplier condition)
      throws InterruptedException {
    long deadline = System.nanoTime() + patience.toNanos();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - deadline > 0) {
        throw new IllegalStateException("gave up waiting until " + what);
      }
      Thread.sleep(200);
    }
  }
}
