package dev.regroup.benchmarks.planner;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.regroup.allocation.Strategy;
import dev.regroup.benchmarks.load.SquadMissions;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Fault;
import dev.regroup.mission.Mission;
import dev.regroup.simulation.Simulation;
import dev.regroup.simulation.Timing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Each mission beside a plain one of its size. Times are medians, from the read file to the
 * verified plan.
 */
public final class HardMissions {
  private static final int RUNS = 3;
  private static final int WARM_RUNS = 8;
  private static final int PLACES = 50;
  private static final int FAILURES = 25;

  private HardMissions() {}

  /** Takes the groups to run: patterns, sequence, rules, obstacles and local. All by default. */
  public static void main(String[] groups) {
    Map<String, Runnable> all = new LinkedHashMap<>();
    all.put("patterns", HardMissions::patterns);
    all.put("sequence", HardMissions::sequence);
    all.put("rules", HardMissions::rules);
    all.put("obstacles", HardMissions::obstacles);
    all.put("local", HardMissions::local);
    all.keySet().removeIf(group -> groups.length > 0 && !List.of(groups).contains(group));
    all.values().forEach(Runnable::run);
  }

  private static void patterns() {
    Errands errands = Errands.scattered(3, PLACES);
    double plain = firstPlan(errands.mission());
    Map<String, String> patterns = Patterns.catalogue(PLACES);
    patterns.putAll(Patterns.others(PLACES));
    patterns.forEach(
        (name, formula) -> {
          Mission mission = errands.mission(formula, file -> {});
          double[] first = new double[RUNS];
          double[] revised = new double[RUNS];
          for (int run = 0; run < RUNS; run++) {
            List<Timing> each = new ArrayList<>();
            Simulation.run(withLossesInFlight(mission), Strategy.LOCAL, each::add);
            first[run] = millisOf(each.get(0));
            revised[run] =
                each.stream().skip(1).mapToDouble(HardMissions::millisOf).max().orElseThrow();
          }
          print(name, median(first), plain);
          print("  its slowest revision", median(revised), plain);
        });
  }

  /** One robot is lost after a few steps, and then all the others at once. */
  static Mission withLossesInFlight(Mission mission) {
    return mission.withFaults(
        mission.robots().values().stream()
            .map(
                robot ->
                    new Fault(
                        null,
                        robot.name().equals("r0") ? 700 : 900,
                        robot.name(),
                        robot.skills(),
                        List.of(),
                        0))
            .toList());
  }

  private static void sequence() {
    Errands errands = Errands.scattered(3, 2000);
    print(
        "a sequence of 2,000 steps",
        firstPlan(errands.mission(Patterns.sequence(2000), file -> {})),
        firstPlan(errands.mission()));
  }

  private static void rules() {
    for (int count : new int[] {100, 1000}) {
      Errands errands = Errands.scattered(count, 2 * count);
      String formula =
          Errands.each(2 * count, "F t#", " & ")
              + " & "
              + Errands.each(count, "barred# U t#", " & ");
      Mission mission =
          errands.mission(
              formula,
              file -> {
                for (int i = 0; i < count; i++) {
                  file.withObjectProperty("avoid")
                      .putObject("barred" + i)
                      .put("team", "work")
                      .put("region", "at" + (count + i));
                }
              });
      print(count + " temporary rules", firstPlan(mission), firstPlan(errands.mission()));
    }
  }

  private static void obstacles() {
    Errands errands = Errands.scattered(10, 50);
    for (int count : new int[] {1000, 5000}) {
      Mission mission =
          errands.mission(
              Errands.each(50, "F t#", " & "), file -> addPillars(file, errands, count));
      print(count + " obstacles", firstPlan(mission), firstPlan(errands.mission()));
    }
  }

  /** Squares that cover a tenth of the floor, clear of every robot and task. */
  private static void addPillars(ObjectNode file, Errands errands, int count) {
    double half = Errands.SIDE * Math.sqrt(0.1 / count) / 2;
    List<Point> taken =
        Stream.concat(errands.starts().stream(), errands.places().stream()).toList();
    ObjectNode obstacles = file.withObjectProperty("workspace").putObject("obstacles");
    Random random = new Random(2);
    while (obstacles.size() < count) {
      Point at = new Point(Errands.SIDE * random.nextDouble(), Errands.SIDE * random.nextDouble());
      if (taken.stream().allMatch(point -> point.distanceTo(at) > 2 * half)) {
        ArrayNode corners = obstacles.putArray("o" + obstacles.size());
        for (int[] sign : new int[][] {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}}) {
          corners.addArray().add(at.x() + sign[0] * half).add(at.y() + sign[1] * half);
        }
      }
    }
  }

  private static void local() {
    double plain = revision("");
    print("a failure among 10,000", plain, plain);
    print("  with a temporary rule", revision(" & barred U t0"), plain);
    print("  with an X", revision(" & G(t0 -> X X u0)"), plain);
  }

  private static double revision(String conjunct) {
    Mission mission = Planner.read(SquadMissions.twoSteps(10_000, conjunct));
    double[] samples = {};
    // A fleet that has lost few robots each time. All runs but the last only warm up.
    for (int run = 0; run < WARM_RUNS; run++) {
      Planner planner = new Planner(mission, Strategy.LOCAL);
      samples =
          Planner.failures(mission, FAILURES, run).stream()
              .mapToDouble(loss -> millis(() -> planner.recoverFrom(List.of(loss))))
              .toArray();
    }
    return median(samples);
  }

  private static double firstPlan(Mission mission) {
    return median(
        IntStream.range(0, RUNS)
            .mapToDouble(run -> millis(() -> new Planner(mission, Strategy.LOCAL).violation()))
            .toArray());
  }

  private static double millisOf(Timing timing) {
    return timing.reallocateMs() + timing.replanMs();
  }

  private static double millis(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e6;
  }

  private static double median(double[] samples) {
    Arrays.sort(samples);
    return samples[samples.length / 2];
  }

  private static void print(String what, double millis, double baseline) {
    System.out.printf(
        Locale.ROOT,
        "%-28s %8.1f ms %7.2f times the plain mission%n",
        what,
        millis,
        millis / baseline);
  }
}
