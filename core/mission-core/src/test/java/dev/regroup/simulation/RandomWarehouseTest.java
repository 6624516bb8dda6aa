package dev.regroup.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.allocation.Strategy;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.Status;
import dev.regroup.event.TrafficPlanned;
import dev.regroup.mission.Mission;
import dev.regroup.reading.MissionReader;
import dev.regroup.state.OrderState;
import dev.regroup.trace.Trace;
import dev.regroup.trace.TraceBuilder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Seeded streams of orders on crowded grids, where robots are planned through each other's
 * stations.
 */
class RandomWarehouseTest {
  private record Warehouse(int width, int height, int robots, int orders, boolean changes) {
    /**
     * Shelves of three cells stand in every fourth row. Stations lie beside them, and some floors
     * have no lanes.
     */
    String yaml(Random random) {
      List<String> nodes = new ArrayList<>();
      List<String> edges = new ArrayList<>();
      List<String> places = new ArrayList<>();
      List<String> regions = new ArrayList<>();
      for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
          if (isFree(x, y)) {
            nodes.add("n%1$s_%2$s: [%1$s, %2$s]".formatted(x, y));
            places.add("[%s, %s]".formatted(x, y));
            edges.addAll(
                x > 0 && isFree(x - 1, y)
                    ? List.of("{from: n%s_%s, to: n%s_%2$s}".formatted(x - 1, y, x))
                    : List.of());
            edges.addAll(
                y > 0 && isFree(x, y - 1)
                    ? List.of("{from: n%1$s_%2$s, to: n%1$s_%3$s}".formatted(x, y - 1, y))
                    : List.of());
            if (!isFree(x, y - 1) || !isFree(x, y + 1)) {
              regions.add("s%s: {center: [%s, %s], radius: 0.1}".formatted(regions.size(), x, y));
            }
          }
        }
      }
      Collections.shuffle(places, random);
      List<String> fleet =
          IntStream.range(0, robots)
              .mapToObj(
                  i ->
                      "r%s: {at: %s, speed: %s, radius: 0.3, skills: [lift]}"
                          .formatted(i, places.get(i), 1 + random.nextInt(2)))
              .toList();
      List<String> work =
          IntStream.range(0, orders)
              .mapToObj(
                  i ->
                      "o%s: {from: s%s, to: s%s, skill: lift, duration: %s}"
                          .formatted(
                              i,
                              random.nextInt(regions.size()),
                              random.nextInt(regions.size()),
                              List.of(0.01, 1, 6).get(random.nextInt(3))))
              .toList();
      return
"""
id: warehouse
workspace: {bounds: [-1, -1, %s, %s], regions: {%s}%s}
robots: {%s}
faults: %s
"""
              .formatted(
                  width,
                  height,
                  String.join(", ", regions),
                  random.nextInt(5) == 0
                      ? ""
                      : ", lanes: {nodes: {"
                          + String.join(", ", nodes)
                          + "}, edges: "
                          + edges
                          + "}",
                  String.join(", ", fleet),
                  faults(random))
          + (changes
              ? "open: true\nchanges: " + changesOf(work, random)
              : "waiveAfter: 300\norders: {" + String.join(", ", work) + "}");
    }

    private boolean isFree(int x, int y) {
      return Math.floorMod(y, 4) != 2 || x % 4 == 0 || x >= width - 1;
    }

    private List<String> faults(Random random) {
      List<String> faults = new ArrayList<>();
      for (int robot = 0; robot < 4; robot++) {
        double time = 40 * random.nextDouble();
        faults.add(
            robot < 2
                ? "{time: %s, robot: r%s, stall: %s}".formatted(time, robot, 1 + random.nextInt(15))
                : "{time: %s, robot: r%s, lose: %s}, {time: %s, robot: r%2$s, restore: all}"
                    .formatted(
                        time,
                        robot,
                        List.of("all", "move", "lift").get(random.nextInt(3)),
                        time + 1 + random.nextInt(30)));
      }
      return faults;
    }

    private List<String> changesOf(List<String> work, Random random) {
      List<String> script = new ArrayList<>();
      work.forEach(
          order ->
              script.add(
                  "{time: %s, add: {orders: {%s}}}".formatted(random.nextInt(300) / 10.0, order)));
      script.add("{time: 31.0137, cancel: [o0, o1, o2]}");
      script.add(
          "{time: %s, close: {spill: [[3.6, 2.6], [5.4, 2.6], [5.4, 4.4], [3.6, 4.4]]}}"
              .formatted(30 * random.nextDouble()));
      script.add("{time: 50, reopen: [spill]}");
      return script;
    }
  }

  private static void judge(Warehouse warehouse, int seed, Function<Mission, Trace> flight) {
    String yaml = warehouse.yaml(new Random(new SplittableRandom(seed).nextLong()));
    Mission mission = MissionReader.read("warehouse.yaml", yaml).mission();
    try {
      Trace trace = flight.apply(mission);
      assertThat(trace.status()).isEqualTo(Status.COMPLETED);
      assertThat(trace.orders())
          .hasSize(warehouse.orders())
          .allMatch(order -> order.phase() == OrderState.Phase.DONE || order.cancelled());
      new TraceOracle(mission, trace).assertValid();
    } catch (AssertionError | RuntimeException failure) {
      throw new AssertionError(
          "seed " + seed + " fails: " + failure.getMessage() + "\n" + yaml, failure);
    }
  }

  private static Trace simulate(Mission mission) {
    List<MissionEvent> history = Simulation.run(mission, Strategy.LOCAL, timing -> {});
    assertThat(history)
        .noneMatch(
            event -> event instanceof TrafficPlanned planned && planned.blockedBecause() != null);
    return TraceBuilder.of(mission, history);
  }

  static IntStream seeds() {
    int first = Integer.getInteger("regroup.seed", 0);
    return IntStream.range(first, first + Integer.getInteger("regroup.seeds", 40));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyOrderIsDoneAndNoTwoRobotsMeet(int seed) {
    judge(new Warehouse(13, 9, 6 + seed % 20, 40, true), seed, RandomWarehouseTest::simulate);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void alsoWithLateAndRepeatedMessagesAndRestarts(int seed) {
    Random when = new Random(seed);
    judge(
        new Warehouse(13, 9, 10, 20, false),
        seed,
        mission ->
            new UnreliableNetwork(mission, seed).restoring(() -> when.nextInt(3000) == 0).fly());
  }

  @Test
  void alsoWhereOneRevisionAnswersManyRobots() {
    judge(new Warehouse(29, 21, 110, 150, true), 1, RandomWarehouseTest::simulate);
  }

  @Test
  void aRobotDoesNotWaitForOneThatWillPassItsStationLater() {
    Mission mission =
        MissionReader.read(
                "hall.yaml",
"""
id: hall
open: true
workspace:
  bounds: [-5, -10, 120, 10]
  regions:
    far: {center: [110, 0], radius: 0.1}
    shelf: {center: [100, 0], radius: 0.1}
robots:
  slow: {at: [0, 0], speed: 1, radius: 0.3, skills: [scan]}
  near: {at: [100, 5], speed: 1, radius: 0.3, skills: [lift]}
orders: {across: {stops: [{region: far, skill: scan}]}}
changes: [{time: 1, add: {orders: {quick: {stops: [{region: shelf, skill: lift}]}}}}]
""")
            .mission();
    Trace trace = simulate(mission);
    new TraceOracle(mission, trace).assertValid();
    assertThat(trace.orders().get(0).end().time()).isLessThan(113);
    assertThat(trace.orders().get(1).end().time()).isLessThan(8);
  }
}
