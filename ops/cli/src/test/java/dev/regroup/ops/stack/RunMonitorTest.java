package dev.regroup.ops.stack;

import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.event.Halted;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.PlanRevision;
import dev.regroup.event.Reassignment;
import dev.regroup.event.RoundStarted;
import dev.regroup.event.RuleBroken;
import dev.regroup.event.StepFinished;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Mission;
import dev.regroup.reading.MissionReader;
import dev.regroup.schemas.log.Entry;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunMonitorTest {
  private static final Mission MISSION =
      MissionReader.read(
              "test",
              """
              id: patrol
              workspace: {bounds: [0, 0, 9, 9], regions: {post: {center: [5, 5], radius: 1}}}
              robots: {r: {at: [1, 1], speed: 1, skills: [look]}}
              tasks: {look: {skill: look, region: post, penalty: required}}
              formula: G F look
              """)
          .mission();

  private RunMonitor flight = new RunMonitor(MISSION, false);

  private void happen(MissionEvent event) {
    flight.apply(new Entry.Happened(event));
  }

  private void revise(int revision, Double violation) {
    happen(
        new Reassignment(
            0, revision, 0, violation, true, null, false, List.of(), List.of(), List.of(),
            List.of(), List.of(), Map.of(), List.of(), List.of()));
    happen(
        new PlanRevision(
            0, revision, PlanRevision.Mode.LOCAL, List.of(), List.of(), 0, null, List.of()));
  }

  @Test
  void aBlockedMissionIsWatchedUntilNoFaultIsLeftToCome() {
    revise(0, 0.0);
    flight.apply(new Entry.Calm(0, 0));
    happen(
        new HealthChanged(
            1,
            "r",
            List.of("look"),
            List.of(),
            new Point(1, 1),
            HealthChanged.Cause.REPORT,
            false));
    revise(1, null);
    assertThat(flight.over()).isFalse();

    flight.apply(new Entry.Calm(2, 0));
    assertThat(flight.over()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aBreachEndsTheRunOnlyIfNobodyCanResume(boolean attended) {
    flight = new RunMonitor(MISSION, attended);
    revise(0, 0.0);
    flight.apply(new Entry.Calm(0, 0));
    happen(new RuleBroken(1, "keep_off", "r", true));
    revise(1, null);
    assertThat(flight.over()).isFalse();

    happen(new Halted(1, Halted.Cause.BREACH, "r", "r broke the rule keep_off"));

    assertThat(flight.over()).isEqualTo(!attended);
    assertThat(flight.exitCode()).isEqualTo(attended ? 0 : 3);
  }

  @Test
  void aRoundIsNotEnoughWhileItsLastStepMaySetOffAFault() {
    revise(0, 0.0);
    flight.apply(new Entry.Calm(0, 0));
    happen(new RoundStarted(1, 0));
    happen(new StepFinished(2, 0, Map.of("look", "r"), List.of(), List.of(), List.of()));
    happen(new RoundStarted(3, 0));
    assertThat(flight.over()).isFalse();

    flight.apply(new Entry.Calm(3, 1));
    assertThat(flight.over()).isTrue();
  }
}
