package dev.regroup.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.allocation.Strategy;
import dev.regroup.event.Status;
import dev.regroup.mission.Mission;
import dev.regroup.reading.MissionReader;
import dev.regroup.state.OrderState;
import dev.regroup.trace.Trace;
import dev.regroup.trace.TraceBuilder;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Try more seeds with {@code -Dregroup.seeds=N}, from {@code -Dregroup.seed=N} on. */
class EveryFeatureTest {
  private static Stream<DynamicTest> plants(
      int count, boolean changes, boolean orders, BiFunction<Mission, Integer, Trace> flight) {
    int first = Integer.getInteger("regroup.seed", 0);
    return IntStream.range(first, first + Integer.getInteger("regroup.seeds", count))
        .mapToObj(
            seed ->
                DynamicTest.dynamicTest(
                    "seed " + seed,
                    () -> {
                      RandomPlant plant = new RandomPlant(seed, changes, orders);
                      Mission mission = MissionReader.read("plant.yaml", plant.yaml()).mission();
                      try {
                        judge(plant, mission, flight.apply(mission, seed));
                      } catch (AssertionError | RuntimeException failure) {
                        throw new AssertionError(
                            "seed "
                                + seed
                                + " fails: "
                                + failure.getMessage()
                                + "\n"
                                + plant.yaml(),
                            failure);
                      }
                    }));
  }

  @TestFactory
  Stream<DynamicTest> noShiftIsEverBlocked() {
    return plants(400, true, false, EveryFeatureTest::simulate);
  }

  @TestFactory
  Stream<DynamicTest> norIsAnOrderLost() {
    return plants(300, true, true, EveryFeatureTest::simulate);
  }

  @TestFactory
  Stream<DynamicTest> norWithLateAndRepeatedMessagesAndRestarts() {
    return Stream.concat(
        plants(40, false, false, EveryFeatureTest::flyUnreliably),
        plants(20, false, true, EveryFeatureTest::flyUnreliably));
  }

  private static Trace simulate(Mission mission, int seed) {
    return TraceBuilder.of(mission, Simulation.run(mission, Strategy.LOCAL, timing -> {}));
  }

  private static Trace flyUnreliably(Mission mission, int seed) {
    Random random = new Random(seed);
    return new UnreliableNetwork(mission, seed).restoring(() -> random.nextInt(2000) == 0).fly();
  }

  private static void judge(RandomPlant plant, Mission mission, Trace trace) {
    new TraceOracle(mission, trace).assertValid();
    assertThat(trace.status())
        .isEqualTo(
            plant.features.contains(RandomPlant.Feature.PATROL)
                ? Status.REPEATING
                : Status.COMPLETED);
    for (Trace.Revision revision : trace.revisions()) {
      assertThat(revision.decision().blockedBecause()).isNull();
      assertThat(revision.plan().refusedBecause()).isNull();
    }
    if (!plant.features.contains(RandomPlant.Feature.DEATH)) {
      assertThat(trace.violation().total()).isZero();
      assertThat(trace.orders())
          .allMatch(
              order ->
                  order.phase() == OrderState.Phase.DONE
                      || (order.cancelled() && order.phase() == OrderState.Phase.CANCELLED));
    }
  }
}
