package dev.regroup.benchmarks.paper;

import static java.util.Objects.requireNonNull;

import dev.regroup.allocation.StepRepair;
import dev.regroup.allocation.Strategy;
import dev.regroup.benchmarks.load.SquadMissions;
import dev.regroup.benchmarks.planner.Hungarian;
import dev.regroup.benchmarks.planner.Planner;
import dev.regroup.event.HealthChanged;
import dev.regroup.geometry.Polygon;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Measures each experiment over seeded sets of failures, and draws it. */
public final class Experiments {
  private static final Path FIGURES = Path.of("docs", "figures");
  private static final int SEEDS = 40;
  private static final int WARM_UPS = 2500;
  private static final int[] FAILURES = {1, 3, 6, 9, 12, 14, 16, 18, 20, 22};
  private static final int[] OBSTACLES = {0, 2, 4, 6, 8, 10, 12};
  private static final int[] FAILURES_OF_250 = {1, 26, 51, 76, 101, 126, 151, 176, 201, 226};

  private Experiments() {}

  public static void main(String[] arguments) throws IOException {
    Mission factory = Planner.read(Planner.factoryFile());
    for (int i = 0; i < WARM_UPS; i++) {
      recoveryMs(factory, i % 2 == 0 ? Strategy.LOCAL : Strategy.GLOBAL, 1 + i % 22, i);
    }
    Files.createDirectories(FIGURES);
    drawViolation(factory);
    drawReplanning(factory);
    drawRepair(Planner.read(SquadMissions.oneTaskEach(250, true)));
  }

  private static void drawViolation(Mission factory) throws IOException {
    Map<Integer, double[]> sorted = new HashMap<>();
    for (int lost : FAILURES) {
      sorted.put(lost, violations(factory, lost).sorted().toArray());
    }
    IntFunction<IntToDoubleFunction> ranked =
        rank -> lost -> requireNonNull(sorted.get(lost))[rank];
    new Chart("Violation against failures", "robots lost, of 24", "violation", FAILURES, false)
        .add("worst of " + SEEDS + " sets", ranked.apply(SEEDS - 1))
        .add("median", ranked.apply(SEEDS / 2))
        .add("best", ranked.apply(0))
        .write(FIGURES.resolve("violation.svg"));
  }

  private static void drawReplanning(Mission factory) throws IOException {
    Chart byFailures =
        new Chart(
            "Replanning time against failures",
            "robots lost, of 24",
            "ms, median",
            FAILURES,
            false);
    Chart byObstacles =
        new Chart(
            "Replanning time against obstacles, 10 robots lost",
            "obstacles",
            "ms, median",
            OBSTACLES,
            false);
    for (Strategy strategy : Strategy.values()) {
      String name = strategy.name().toLowerCase(Locale.ROOT);
      byFailures.add(
          name,
          lost -> median(seeds().mapToDouble(seed -> recoveryMs(factory, strategy, lost, seed))));
      byObstacles.add(
          name,
          count ->
              median(
                  seeds()
                      .mapToDouble(
                          seed -> recoveryMs(withObstacles(factory, count), strategy, 10, seed))));
    }
    byFailures.write(FIGURES.resolve("replanning-by-failures.svg"));
    byObstacles.write(FIGURES.resolve("replanning-by-obstacles.svg"));
  }

  private static void drawRepair(Mission step) throws IOException {
    IntFunction<Supplier<StepRepair.Result>> ours =
        lost -> new StepRepair(step, Planner.failures(step, lost, lost))::run;
    IntFunction<Supplier<StepRepair.Result>> peer =
        lost -> new Hungarian(step, Planner.failures(step, lost, lost))::run;
    for (int lost : FAILURES_OF_250) {
      medianMs(ours.apply(lost), 200);
      if (ours.apply(lost).get().penalty() != peer.apply(lost).get().penalty()) {
        throw new IllegalStateException("the two methods disagree after " + lost + " failures");
      }
    }
    new Chart(
            "Repairing a step of 250 tasks: time",
            "robots lost, of 250",
            "ms, median",
            FAILURES_OF_250,
            true)
        .add("Regroup", lost -> medianMs(ours.apply(lost), 101))
        .add("Hungarian method", lost -> medianMs(peer.apply(lost), 5))
        .write(FIGURES.resolve("repair-time.svg"));
    new Chart(
            "Repairing a step of 250 tasks: tasks moved",
            "robots lost, of 250",
            "tasks moved",
            FAILURES_OF_250,
            false)
        .add("Regroup", lost -> ours.apply(lost).get().moved())
        .add("Hungarian method", lost -> peer.apply(lost).get().moved())
        .write(FIGURES.resolve("repair-moves.svg"));
  }

  private static DoubleStream violations(Mission mission, int lost) {
    return seeds()
        .mapToDouble(
            seed -> {
              Planner planner = new Planner(mission, Strategy.LOCAL);
              planner.recoverFrom(Planner.failures(mission, lost, seed));
              return planner.violation();
            });
  }

  private static double recoveryMs(Mission mission, Strategy strategy, int lost, long seed) {
    Planner planner = new Planner(mission, strategy);
    List<HealthChanged> failures = Planner.failures(mission, lost, seed);
    return medianMs(() -> planner.recoverFrom(failures), 1);
  }

  private static double medianMs(Supplier<?> work, int times) {
    return median(
        IntStream.range(0, times)
            .mapToDouble(
                unused -> {
                  long start = System.nanoTime();
                  requireNonNull(work.get());
                  return (System.nanoTime() - start) / 1e6;
                }));
  }

  private static Mission withObstacles(Mission mission, int count) {
    Workspace floor = mission.workspace();
    Map<String, Polygon> obstacles = new LinkedHashMap<>();
    floor.obstacles().entrySet().stream()
        .limit(count)
        .forEach(each -> obstacles.put(each.getKey(), each.getValue()));
    Workspace emptier =
        new Workspace(floor.bounds(), floor.clearance(), obstacles, floor.regions());
    return new Mission(
        mission.id(),
        "",
        emptier,
        mission.robots(),
        mission.tasks(),
        mission.rules(),
        mission.specification(),
        mission.waiveAfter(),
        List.of());
  }

  private static IntStream seeds() {
    return IntStream.range(0, SEEDS);
  }

  private static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return sorted[sorted.length / 2];
  }
}
