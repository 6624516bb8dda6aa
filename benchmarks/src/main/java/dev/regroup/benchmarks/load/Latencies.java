package dev.regroup.benchmarks.load;

import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.function.LongSupplier;
import java.util.stream.DoubleStream;

/** Percentiles of some times. */
final class Latencies {
  private final double[] sorted;

  Latencies(DoubleStream millis) {
    sorted = millis.sorted().toArray();
  }

  /**
   * Runs the trial, which returns nanoseconds, twice {@code count} times, and keeps the second
   * half. Seeded pauses keep it from locking onto a timer.
   */
  static Latencies of(int count, LongSupplier trial) throws InterruptedException {
    Random pauses = new Random(1);
    double[] all = new double[2 * count];
    for (int i = 0; i < all.length; i++) {
      Thread.sleep(pauses.nextInt(100, 200));
      all[i] = trial.getAsLong() / 1e6;
    }
    return new Latencies(Arrays.stream(all, count, all.length));
  }

  /** These times and their ratios to the baseline's. */
  String beside(Latencies baseline) {
    return String.format(
        Locale.ROOT,
        "%s   ratio: p50 %.2f, p99 %.2f",
        this,
        percentile(0.5) / baseline.percentile(0.5),
        percentile(0.99) / baseline.percentile(0.99));
  }

  private double percentile(double share) {
    return sorted[(int) Math.ceil(share * sorted.length) - 1];
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "p50 %5.1f ms   p90 %5.1f ms   p99 %5.1f ms   max %5.1f ms   (%d timed)",
        percentile(0.5),
        percentile(0.9),
        percentile(0.99),
        percentile(1),
        sorted.length);
  }
}
