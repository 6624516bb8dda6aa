package dev.regroup.snapshot;

import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.allocation.Reallocator;
import dev.regroup.allocation.Strategy;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.HandOver;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.Reassignment;
import dev.regroup.event.Status;
import dev.regroup.event.StepFinished;
import dev.regroup.execution.Execution;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Mission;
import dev.regroup.reading.MissionReader;
import dev.regroup.scheduling.Replanner;
import dev.regroup.state.MissionState;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/**
 * Snapshots of version 1, from the 171st second of a patrol. Every later release must read them.
 */
class StoredSnapshotTest {
  private static final Path STORED = Path.of("src/test/resources/snapshots/version-1");

  private final Mission mission =
      MissionReader.readStored("mission.yaml", stored("mission.yaml"), 1).mission();

  StoredSnapshotTest() throws IOException {}

  private static byte[] stored(String name) throws IOException {
    return Files.readAllBytes(STORED.resolve(name));
  }

  @Test
  void theStateIsAsItWas() throws IOException {
    MissionState state = MissionState.restore(mission, stored("state.gz"));

    assertThat(state.revision()).isEqualTo(26);
    assertThat(state.status()).isEqualTo(Status.RUNNING);
    assertThat(state.fleet().names()).containsExactly("r1", "r2", "spare170");
    assertThat(state.fleet().get("r1").lostAt()).isEqualTo(Map.of("lift", 154.0));
    assertThat(state.agenda().rulesInForce()).containsExactly("k");
    assertThat(state.brokenRules().inLeg()).containsExactly("idle");
    assertThat(state.totals().stepsFinished()).isEqualTo(54);
    assertThat(state.totals().roundsStarted()).isEqualTo(18);
    assertThat(state.totals().penaltiesPaid()).isEqualTo(100);
  }

  @Test
  void executionFinishesTheStepThatWasUnderWay() throws IOException {
    Execution execution = Execution.restore(mission, 0.5, stored("execution.gz"));

    assertThat(execution.outstanding()).map(CommandIssued::id).containsExactly(104L);
    assertThat(execution.advance(171))
        .containsExactly(
            new StepFinished(171, 39, Map.of("c", "r2"), List.of(), List.of("idle"), List.of()));
  }

  @Test
  void thePlannersAnswerTheNextLoss() throws IOException {
    Reallocator reallocator =
        Reallocator.restore(mission, Strategy.LOCAL, stored("reallocator.gz"));
    Replanner replanner = Replanner.restore(mission, stored("replanner.gz"));
    HealthChanged loss =
        new HealthChanged(
            172,
            "r2",
            List.of("scan"),
            List.of(),
            new Point(78, 90),
            HealthChanged.Cause.REPORT,
            false);
    reallocator.apply(loss);
    replanner.apply(loss);

    Reassignment decision = reallocator.decide(172);
    replanner.apply(decision);

    assertThat(decision.revision()).isEqualTo(27);
    assertThat(decision.violation()).isZero();
    assertThat(decision.handOvers()).containsExactly(new HandOver("c", "r2", "r1"));
    assertThat(replanner.revise().refusedBecause()).isNull();
  }
}
