package dev.regroup.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.Order;
import dev.regroup.event.StepFinished;
import dev.regroup.mission.Mission;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Run one seed with {@code -Dregroup.seed=N}, or more of them with {@code -Dregroup.seeds=N}. */
class InterleavingTest {
  @Test
  void everyTraceSatisfiesItsMissionHoweverEventsAreDelayed() {
    Integer only = Integer.getInteger("regroup.seed");
    int overtaken = 0;
    for (int seed :
        only == null
            ? IntStream.range(0, Integer.getInteger("regroup.seeds", 600)).toArray()
            : new int[] {only}) {
      String yaml = RandomMission.cluttered(seed);
      Optional<Mission> mission = RandomMission.read(yaml);
      if (mission.isPresent()) {
        overtaken += fly(mission.get(), seed, yaml);
      }
    }
    assertThat(only != null || overtaken > 20).as("steps finished during revisions").isTrue();
  }

  @Test
  void aSeedGivesTheSameHistoryAgain() {
    Mission mission =
        IntStream.range(0, 20)
            .mapToObj(seed -> RandomMission.read(RandomMission.cluttered(seed)))
            .flatMap(Optional::stream)
            .findFirst()
            .orElseThrow();
    UnreliableNetwork first = new UnreliableNetwork(mission, 1);
    UnreliableNetwork second = new UnreliableNetwork(mission, 1);
    first.fly();
    second.fly();
    assertThat(second.history()).isNotEmpty().isEqualTo(first.history());
  }

  static int fly(Mission mission, int seed, String yaml) {
    UnreliableNetwork network = new UnreliableNetwork(mission, seed);
    try {
      new TraceOracle(mission, network.fly()).assertValid();
      assertEachStepRestsOnItsOwnWork(network.history());
    } catch (AssertionError | RuntimeException failure) {
      throw new AssertionError("seed " + seed + " fails on\n" + yaml, failure);
    }
    return network.overtakenRevisions();
  }

  private static void assertEachStepRestsOnItsOwnWork(List<MissionEvent> history) {
    Map<Long, List<String>> asked = new HashMap<>();
    Set<List<String>> done = new HashSet<>();
    for (MissionEvent event : history) {
      if (event instanceof CommandIssued command && command.order() instanceof Order.Work work) {
        asked.put(command.id(), List.of(command.robot(), work.task()));
      } else if (event instanceof CommandReported report
          && report.outcome() == CommandReported.Outcome.DONE) {
        // Work counts once, even if a hold has replaced its command by then.
        Optional.ofNullable(asked.remove(report.id())).ifPresent(done::add);
      } else if (event instanceof StepFinished step) {
        step.done()
            .forEach(
                (task, robot) ->
                    assertThat(done.remove(List.of(robot, task)))
                        .as("%s has done %s", robot, task)
                        .isTrue());
      }
    }
  }
}
