package dev.regroup.benchmarks.planner;

import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.allocation.Strategy;
import dev.regroup.event.Reassignment;
import dev.regroup.event.StepFinished;
import dev.regroup.ltl.Evaluator;
import dev.regroup.mission.Mission;
import dev.regroup.simulation.Simulation;
import dev.regroup.trace.Trace;
import dev.regroup.trace.TraceBuilder;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The benchmark's missions, held to what they must cost. */
@Tag("long")
class PatternsTest {
  private static final int PLACES = 24;
  private static final Errands ERRANDS = Errands.scattered(3, PLACES);

  static Stream<Arguments> patterns() {
    return Stream.of(Patterns.catalogue(PLACES), Patterns.others(PLACES))
        .flatMap(patterns -> patterns.entrySet().stream())
        .map(pattern -> Arguments.of(Named.of(pattern.getKey(), pattern.getValue())));
  }

  @ParameterizedTest
  @MethodSource("patterns")
  void itCostsNothingUntilAllRobotsAreLostAndEachRevisionIsProven(String formula) {
    Mission mission = HardMissions.withLossesInFlight(ERRANDS.mission(formula, file -> {}));

    Trace trace = fly(mission);

    assertThat(trace.revisions()).hasSize(3).allMatch(revision -> revision.decision().optimal());
    assertThat(trace.revisions().subList(0, 2))
        .allMatch(revision -> revision.decision().violation() == 0);
    assertThat(trace.revisions().get(2).decision().violation()).isPositive();
  }

  @Test
  void theStepsOfTheChosenListRunSideBySide() {
    Mission mission = ERRANDS.mission(Patterns.others(PLACES).get("either list"), file -> {});

    Reassignment first = fly(mission).revisions().get(0).decision();

    assertThat(first.changed()).hasSize(PLACES / 2).allMatch(step -> step.after().isEmpty());
  }

  @Test
  void aSequenceOfTwoThousandStepsIsFlownInOrder() throws Exception {
    FutureTask<Trace> flight =
        new FutureTask<>(
            () -> fly(Errands.scattered(1, 2000).mission(Patterns.sequence(2000), file -> {})));
    new Thread(null, flight, "deep", 64L << 20).start();

    assertThat(flight.get().steps())
        .flatMap(step -> step.done().keySet())
        .isEqualTo(IntStream.range(0, 2000).mapToObj(i -> "t" + i).toList());
  }

  private static Trace fly(Mission mission) {
    Trace trace = TraceBuilder.of(mission, Simulation.run(mission, Strategy.LOCAL, timing -> {}));
    List<Set<String>> prefix = new ArrayList<>();
    List<Set<String>> loop = new ArrayList<>();
    for (StepFinished step : trace.steps()) {
      Set<String> tasks = new HashSet<>(step.done().keySet());
      tasks.addAll(step.waived());
      (trace.cycle() != null && step.time() > trace.cycle().from() ? loop : prefix)
          .addAll(List.of(Set.of(), tasks));
    }
    assertThat(
            Evaluator.holds(
                mission.specification(), prefix, loop.isEmpty() ? List.of(Set.of()) : loop))
        .isTrue();
    return trace;
  }
}
