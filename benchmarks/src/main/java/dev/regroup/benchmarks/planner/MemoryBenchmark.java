package dev.regroup.benchmarks.planner;

import dev.regroup.allocation.Strategy;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;

/** The heap that a mission and its first plan hold after a full collection. */
public final class MemoryBenchmark {
  private MemoryBenchmark() {}

  public static void main(String[] arguments) {
    heldBy("squads", 100);
    for (String shape : List.of("squads", "independent", "together")) {
      double small = heldBy(shape, 1_000);
      double large = heldBy(shape, 10_000);
      System.out.printf(
          Locale.ROOT,
          "%-12s 1,000 robots: %5.1f MiB   10,000: %5.1f MiB   ratio %.1f%n",
          shape,
          small,
          large,
          large / small);
    }
  }

  private static double heldBy(String shape, int robots) {
    byte[] file = Planner.fleetFile(shape, robots);
    long before = liveBytes();
    Planner planner = new Planner(Planner.read(file), Strategy.LOCAL);
    try {
      return (liveBytes() - before) / (double) (1 << 20);
    } finally {
      Reference.reachabilityFence(planner);
      Reference.reachabilityFence(file);
    }
  }

  public static long liveBytes() {
    // The serial collector leaves some dead objects in place on all but every fourth collection.
    return LongStream.range(0, 4)
        .map(
            i -> {
              System.gc();
              return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
            })
        .min()
        .orElseThrow();
  }
}
