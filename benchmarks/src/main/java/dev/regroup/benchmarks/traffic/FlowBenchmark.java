package dev.regroup.benchmarks.traffic;

import static java.util.Objects.requireNonNull;

import dev.regroup.allocation.Strategy;
import dev.regroup.benchmarks.planner.Planner;
import dev.regroup.event.MissionEvent;
import dev.regroup.mission.Fault;
import dev.regroup.mission.Mission;
import dev.regroup.reading.MissionReader;
import dev.regroup.report.ShiftLog;
import dev.regroup.report.ShiftReport;
import dev.regroup.simulation.Simulation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/**
 * Lead times of robots with bodies under a stream of orders, beside PIBT's. The arguments are
 * mission files, or {@code huge} for 10,000 robots. With none, it uses warehouses of its own.
 */
public final class FlowBenchmark {
  /** A stall lasts from 1 to 3 s, and comes every 100 s on average. */
  private static final double SECONDS_BETWEEN_STALLS = 100;

  /** Stalls make a simulation far slower, so larger fleets go without. */
  private static final int MOST_STALLED = 500;

  private static final int MINUTE = 60;
  private static final int HUGE_MINUTES = 6;

  private FlowBenchmark() {}

  public static void main(String[] arguments) throws IOException {
    if (List.of(arguments).equals(List.of("huge"))) {
      keepUp(GridMissions.stream(30, 90, 10_000, 30 * MINUTE * HUGE_MINUTES, 30));
      return;
    }
    System.out.printf(
        "%-18s %6s %8s %8s %6s %11s %7s %11s%n",
        "", "robots", "lead, s", "PIBT, s", "ratio", "stalled, s", "CPU, s", "PIBT CPU, s");
    for (String file : arguments) {
      compare(Path.of(file).getFileName().toString(), MissionReader.read(Path.of(file)).mission());
    }
    if (arguments.length == 0) {
      compare("small", Planner.read(GridMissions.stream(2, 5, 50, 500, 1)));
      compare("middling", Planner.read(GridMissions.stream(6, 10, 200, 2000, 2)));
      compare("large", Planner.read(GridMissions.stream(7, 20, 500, 2000, 5)));
    }
  }

  private static void compare(String name, Mission mission) {
    double start = cpuSeconds();
    double peer = Pibt.meanLeadTime(mission);
    double between = cpuSeconds();
    List<MissionEvent> history = Simulation.run(mission, Strategy.LOCAL, timing -> {});
    double end = cpuSeconds();
    double lead = leadOf(mission, history);
    Mission stalling = withStalls(mission, history.get(history.size() - 1).time());
    System.out.printf(
        Locale.ROOT,
        "%-18s %6d %8.1f %8.1f %6.2f %11.1f %7.1f %11.2f%n",
        name,
        mission.robots().size(),
        lead,
        peer,
        lead / peer,
        mission.robots().size() > MOST_STALLED
            ? Double.NaN
            : leadOf(stalling, Simulation.run(stalling, Strategy.LOCAL, timing -> {})),
        end - between,
        between - start);
  }

  private static double leadOf(Mission mission, List<MissionEvent> history) {
    ShiftReport report = ShiftLog.of(mission, history).report();
    if (report.orders().done() < report.orders().all()) {
      throw new IllegalStateException("orders were left undone: " + report.orders());
    }
    return requireNonNull(report.lead()).mean();
  }

  private static Mission withStalls(Mission mission, double until) {
    Random random = new Random(1);
    List<Fault> stalls = new ArrayList<>();
    for (String robot : mission.robots().keySet()) {
      for (double time = SECONDS_BETWEEN_STALLS * random.nextExponential();
          time < until;
          time += SECONDS_BETWEEN_STALLS * random.nextExponential()) {
        stalls.add(
            new Fault(null, Math.rint(time), robot, List.of(), List.of(), random.nextDouble(1, 3)));
      }
    }
    return mission.withFaults(stalls);
  }

  /** The clock's seconds for each simulated minute. */
  private static void keepUp(byte[] file) {
    long start = System.nanoTime();
    Flight flight = new Flight(Planner.read(file));
    int ticks = 0;
    for (; flight.moving().isEmpty(); ticks++) {
      flight.tick();
    }
    System.out.printf(
        Locale.ROOT, "First commands %.1f s after the file%n", (System.nanoTime() - start) / 1e9);
    for (int minute = 1; minute <= HUGE_MINUTES; minute++) {
      long began = System.nanoTime();
      for (; ticks * Flight.TICK < minute * MINUTE; ticks++) {
        flight.tick();
      }
      System.out.printf(
          Locale.ROOT,
          "  minute %d took %5.1f s; %d robots drive, %d orders are open%n",
          minute,
          (System.nanoTime() - began) / 1e9,
          flight.moving().size(),
          flight.ordersOpen());
    }
  }

  /** Of the whole process, with its compiler and its collector. */
  private static double cpuSeconds() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis() / 1e3;
  }
}
