package dev.regroup.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.allocation.Strategy;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.PlanRevision;
import dev.regroup.event.Status;
import dev.regroup.event.TrafficPlanned;
import dev.regroup.mission.Mission;
import dev.regroup.trace.Trace;
import dev.regroup.trace.TraceBuilder;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Try more seeds with {@code -Dregroup.seeds=N}, from {@code -Dregroup.seed=N} on. */
class RandomTrafficTest {
  private static IntStream seeds() {
    int first = Integer.getInteger("regroup.seed", 0);
    return IntStream.range(first, first + Integer.getInteger("regroup.seeds", 300));
  }

  @Test
  void robotsKeepApartAndTheMissionEndsHoweverEventsAreDelayed() {
    assertThat(seeds().mapToObj(RandomTrafficTest::flyFloor).flatMap(Optional::stream))
        .contains(Status.COMPLETED, Status.REPEATING);
  }

  /** Every task here has a penalty, so only a rule that cannot be kept may leave no plan. */
  private static void assertValidAndNotJammed(Mission mission, Trace trace) {
    new TraceOracle(mission, trace).assertValid();
    if (trace.status() == Status.BLOCKED) {
      assertThat(trace.revisions().get(trace.revisions().size() - 1).decision().blockedBecause())
          .containsPattern("\\bk\\b");
    }
  }

  static Optional<Status> flyFloor(int seed) {
    String yaml = RandomFloor.of(seed);
    try {
      return RandomMission.read(yaml)
          .map(
              mission -> {
                List<MissionEvent> simulated =
                    Simulation.run(mission, Strategy.LOCAL, timing -> {});
                assertValidAndNotJammed(mission, TraceBuilder.of(mission, simulated));
                Random random = new Random(seed);
                UnreliableNetwork network =
                    new UnreliableNetwork(mission, seed).restoring(() -> random.nextInt(400) == 0);
                Trace trace = network.fly();
                assertValidAndNotJammed(mission, trace);
                assertThat(
                        Stream.concat(simulated.stream(), network.history().stream())
                            .filter(
                                event ->
                                    event instanceof TrafficPlanned
                                        || event instanceof PlanRevision)
                            .map(Object::toString))
                    .noneMatch(text -> text.contains("failed its check"));
                return trace.status();
              });
    } catch (AssertionError | RuntimeException failure) {
      throw new AssertionError("seed " + seed + " fails on\n" + yaml, failure);
    }
  }

  @Test
  void aTripOnAGridIsWaivedOnlyWhereNoOrderOfMovesExists() {
    assertThat(seeds().mapToObj(RandomTrafficTest::flyGrid).toList()).contains(true, false);
  }

  static boolean flyGrid(int seed) {
    GridTrips grid = GridTrips.random(seed);
    boolean solvable = grid.isSolvable();
    RandomMission.check(
        grid.yaml(),
        mission -> {
          Trace trace =
              TraceBuilder.of(mission, Simulation.run(mission, Strategy.LOCAL, timing -> {}));
          new TraceOracle(mission, trace).assertValid();
          assertThat(trace.status()).as("seed " + seed).isEqualTo(Status.COMPLETED);
          assertThat(trace.violation().total() == 0).as("seed " + seed).isEqualTo(solvable);
        });
    return solvable;
  }
}
