package dev.regroup.benchmarks.planner;

import dev.regroup.allocation.Strategy;
import dev.regroup.mission.Mission;
import dev.regroup.simulation.Simulation;
import dev.regroup.simulation.Timing;
import dev.regroup.trace.Trace;
import dev.regroup.trace.TraceBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Our first plan, flown in the simulation, beside what jsprit finds in ten seconds. */
public final class TourBenchmark {
  private static final Duration PEER_TIME = Duration.ofSeconds(Long.getLong("peer.seconds", 10));

  private TourBenchmark() {}

  public static void main(String[] tsplibFiles) throws IOException {
    Map<String, Errands> cases = new LinkedHashMap<>();
    for (int[] size : new int[][] {{5, 50}, {10, 100}, {20, 400}}) {
      cases.put(
          "%d scattered, %d robots".formatted(size[1], size[0]),
          Errands.scattered(size[0], size[1]));
    }
    for (int capacity : new int[] {1, 3}) {
      cases.put(
          "40 deliveries, 5 robots × " + capacity, Errands.scattered(5, 80).asDeliveries(capacity));
    }
    for (String file : tsplibFiles) {
      for (int robots : new int[] {2, 3, 5, 7}) {
        cases.put(
            Path.of(file).getFileName() + ", " + robots + " robots",
            Errands.fromTsplib(Path.of(file), robots));
      }
    }
    Errands warmUp = Errands.scattered(4, 60);
    new Planner(warmUp.mission(), Strategy.LOCAL).violation();
    JspritTours.earliestFinish(warmUp, Duration.ofSeconds(3));
    System.out.printf("%-26s %9s %7s %9s %6s%n", "", "finish, s", "in ms", "jsprit, s", "ratio");
    cases.forEach(TourBenchmark::compare);
  }

  private static void compare(String name, Errands errands) {
    Mission mission = errands.mission();
    List<Timing> timings = new ArrayList<>();
    Trace trace = TraceBuilder.of(mission, Simulation.run(mission, Strategy.LOCAL, timings::add));
    double finish = trace.steps().get(errands.places().size() - 1).time();
    double millis = timings.get(0).reallocateMs() + timings.get(0).replanMs();
    double peer = JspritTours.earliestFinish(errands, PEER_TIME);
    System.out.printf(
        Locale.ROOT, "%-26s %9.1f %7.0f %9.1f %6.3f%n", name, finish, millis, peer, finish / peer);
  }
}
