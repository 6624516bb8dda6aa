package dev.regroup.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.allocation.Strategy;
import dev.regroup.event.MissionChanged;
import dev.regroup.event.Status;
import dev.regroup.mission.Mission;
import dev.regroup.trace.Trace;
import dev.regroup.trace.TraceBuilder;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Try more seeds with {@code -Dregroup.seeds=N}, from {@code -Dregroup.seed=N} on. */
class RandomShiftTest {
  @TestFactory
  Stream<DynamicTest> deliveriesKeepToLoadsBatteriesAndClosures() {
    int first = Integer.getInteger("regroup.seed", 0);
    return IntStream.range(first, first + Integer.getInteger("regroup.seeds", 200))
        .mapToObj(
            seed ->
                DynamicTest.dynamicTest(
                    "seed " + seed,
                    () -> RandomMission.check(RandomFloor.shift(seed), RandomShiftTest::check)));
  }

  private static void check(Mission mission) {
    Trace trace = TraceBuilder.of(mission, Simulation.run(mission, Strategy.LOCAL, timing -> {}));
    new TraceOracle(mission, trace).assertValid();
    assertThat(trace.revisions())
        .noneMatch(
            revision ->
                String.valueOf(revision.plan().refusedBecause()).contains("failed its check"));
    assertThat(trace.changes()).map(MissionChanged::refusedBecause).containsOnlyNulls();
    assertThat(trace.status()).isEqualTo(Status.COMPLETED);
  }
}
