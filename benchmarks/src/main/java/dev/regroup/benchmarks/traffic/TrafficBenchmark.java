package dev.regroup.benchmarks.traffic;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.regroup.allocation.Strategy;
import dev.regroup.benchmarks.load.SquadMissions;
import dev.regroup.benchmarks.planner.Planner;
import dev.regroup.mission.Mission;
import dev.regroup.simulation.Simulation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Times robots with bodies, each beside the same mission without radii. The arguments are {@code
 * squads N}, or a MovingAI map, its scenario and a number of robots. With none, it uses its own
 * floors.
 */
public final class TrafficBenchmark {
  private static final int RUNS = 3;
  private static final int DEATHS = 40;
  private static final double BATCH = 1000;

  private TrafficBenchmark() {}

  public static void main(String[] arguments) throws IOException {
    if (arguments.length == 3) {
      onLanes(
          arguments[0],
          GridMissions.read(
              Path.of(arguments[0]), Path.of(arguments[1]), Integer.parseInt(arguments[2])));
    } else if (arguments.length == 2) {
      inSquads(Integer.parseInt(arguments[1]));
    } else {
      onLanes("A warehouse with aisles for one", GridMissions.warehouse(10, 20, 1, 400));
      onLanes("A warehouse with aisles for two", GridMissions.warehouse(20, 40, 2, 1000));
      inSquads(1000);
    }
  }

  private static List<Mission> withAndWithoutRadii(byte[] file) {
    return List.of(
        Planner.read(file),
        Planner.read(
            new String(file, UTF_8).replace("\"radius\":0.3", "\"radius\":0").getBytes(UTF_8)));
  }

  private static void onLanes(String name, byte[] file) {
    List<double[]> times = new ArrayList<>();
    for (Mission mission : withAndWithoutRadii(file)) {
      double first =
          IntStream.range(0, RUNS)
              .mapToDouble(run -> seconds(() -> new Flight(mission)))
              .min()
              .orElseThrow();
      double[] repairs = repairs(mission);
      System.out.printf(
          "%s, %d robots of radius %.1f: first commands in %.2f s; repair p50 %.0f ms, p90 %.0f ms%n",
          name,
          mission.robots().size(),
          mission.largestRadius(),
          first,
          1e3 * repairs[DEATHS / 2],
          1e3 * repairs[DEATHS * 9 / 10]);
      times.add(new double[] {first, repairs[DEATHS / 2], repairs[DEATHS * 9 / 10]});
    }
    printRatios(times);
  }

  private static void printRatios(List<double[]> withAndWithout) {
    System.out.println(
        IntStream.range(0, withAndWithout.get(0).length)
            .mapToObj(i -> "%.1f".formatted(withAndWithout.get(0)[i] / withAndWithout.get(1)[i]))
            .collect(Collectors.joining(", ", "  ratios: ", "")));
  }

  /** A robot under way dies each second, and comes back before the next. The first ten warm up. */
  private static double[] repairs(Mission mission) {
    Flight flight = new Flight(mission);
    Random random = new Random(1);
    double[] times = new double[10 + DEATHS];
    for (int i = 0; i < times.length; i++) {
      IntStream.range(0, (int) (1 / Flight.TICK)).forEach(tick -> flight.tick());
      List<String> moving = flight.moving();
      String victim = moving.get(random.nextInt(moving.size()));
      times[i] = seconds(() -> flight.setAlive(victim, false));
      flight.setAlive(victim, true);
    }
    return Arrays.stream(times).skip(10).sorted().toArray();
  }

  private static void inSquads(int robots) {
    Simulation.run(
        Planner.read(SquadMissions.withBodies(SquadMissions.twoSteps(200), 0.3)),
        Strategy.LOCAL,
        timing -> {});
    List<double[]> times = new ArrayList<>();
    for (Mission mission :
        withAndWithoutRadii(SquadMissions.withBodies(SquadMissions.twoSteps(robots), 0.3))) {
      long start = System.nanoTime();
      Flight flight = new Flight(mission);
      double first = (System.nanoTime() - start) / 1e9;
      System.out.printf(
          "Squads, %d robots of radius %.1f: first commands in %.2f s;",
          robots, mission.largestRadius(), first);
      IntStream.range(1, (int) Math.ceil(robots / BATCH)).forEach(batch -> flight.tick());
      System.out.printf(" every robot's first trip in %.2f s%n", (System.nanoTime() - start) / 1e9);
      times.add(new double[] {first, (System.nanoTime() - start) / 1e9});
    }
    printRatios(times);
  }

  private static double seconds(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e9;
  }
}
