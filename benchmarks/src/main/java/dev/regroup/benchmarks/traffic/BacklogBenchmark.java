package dev.regroup.benchmarks.traffic;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.regroup.benchmarks.planner.MemoryBenchmark;
import dev.regroup.benchmarks.planner.Planner;
import dev.regroup.mission.TransportOrder;
import dev.regroup.ops.http.Json;
import java.lang.ref.Reference;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/** What a long queue of orders costs 200 robots with bodies, beside one a tenth as long. */
public final class BacklogBenchmark {
  private static final int ROBOTS = 200;
  private static final int TIMED = 200;

  private BacklogBenchmark() {}

  public static void main(String[] arguments) {
    measure(1_000);
    double[] small = measure(1_000);
    double[] large = measure(10_000);
    System.out.printf(
        "%-14s %18s %22s %10s%n", "", "first commands, s", "one more, p50/p99 ms", "heap, MiB");
    for (double[] row : List.of(small, large)) {
      System.out.printf(
          Locale.ROOT,
          "%,7.0f orders %18.2f %15.1f /%5.1f %10.1f%n",
          row[0],
          row[1],
          row[2],
          row[3],
          row[4]);
    }
  }

  private static double[] measure(int backlog) {
    ObjectNode depot = GridMissions.depot(6, 10, ROBOTS);
    List<String> stations = GridMissions.stationsOf(depot);
    Random random = new Random(1);
    for (int i = 0; i < backlog + 2 * TIMED; i++) {
      depot.withObjectProperty("orders").set("PO-" + i, GridMissions.order(stations, random));
    }
    List<TransportOrder> later =
        Planner.read(Json.bytes(depot)).orders().values().stream().skip(backlog).toList();
    later.forEach(order -> depot.withObjectProperty("orders").remove(order.name()));
    byte[] file = Json.bytes(depot);

    Flight flight;
    double first;
    double held;
    long start;
    try {
      long before = MemoryBenchmark.liveBytes();
      start = System.nanoTime();
      flight = new Flight(Planner.read(file));
      first = (System.nanoTime() - start) / 1e9;
      held = (MemoryBenchmark.liveBytes() - before) / (double) (1 << 20);
    } finally {
      Reference.reachabilityFence(depot);
      Reference.reachabilityFence(file);
    }
    double[] millis = new double[later.size()];
    for (int i = 0; i < millis.length; i++) {
      flight.tick();
      start = System.nanoTime();
      flight.add(List.of(later.get(i)));
      millis[i] = (System.nanoTime() - start) / 1e6;
    }
    Arrays.sort(millis, TIMED, millis.length);
    return new double[] {
      backlog, first, millis[TIMED + TIMED / 2], millis[TIMED + TIMED * 99 / 100 - 1], held
    };
  }
}
