package dev.regroup.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.regroup.allocation.Reallocator;
import dev.regroup.allocation.Strategy;
import dev.regroup.automata.Translation;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.RoundStarted;
import dev.regroup.execution.Execution;
import dev.regroup.ltl.Formula;
import dev.regroup.mission.Fault;
import dev.regroup.mission.Mission;
import dev.regroup.narration.Narrator;
import dev.regroup.scheduling.Replanner;
import dev.regroup.state.Agenda;
import dev.regroup.state.MissionState;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.junit.jupiter.api.Test;

class SnapshotTest {
  private static final Mission PATROL =
      new Field("G F a & G F b & G(a -> X(k U c)) & G(b -> F c)")
          .avoid("k: {robot: r1, region: door}")
          .mission();

  private static void restore(ErraticRun run) {
    Mission mission = run.execution.state().mission();
    run.reallocator = Reallocator.restore(mission, Strategy.LOCAL, run.reallocator.snapshot());
    run.replanner = Replanner.restore(mission, run.replanner.snapshot());
    run.execution = Execution.restore(mission, 0.5, run.execution.snapshot());
  }

  private static void assertRestoringChangesNothing(Mission mission, long seed) {
    Random when = new Random(seed);
    ErraticRun restored =
        new ErraticRun(
            mission,
            seed,
            run -> {
              if (when.nextInt(25) == 0) {
                restore(run);
              }
            });

    assertThat(restored.fly(200).history)
        .isEqualTo(new ErraticRun(mission, seed, run -> {}).fly(200).history);
  }

  @Property(tries = 150, seed = "21")
  void restoringChangesNothingHoweverEventsAreDelayed(@ForAll long seed) {
    RandomMission.check(
        RandomMission.cluttered(seed),
        mission -> {
          Random when = new Random(seed);
          UnreliableNetwork plain = new UnreliableNetwork(mission, seed);
          UnreliableNetwork restored =
              new UnreliableNetwork(mission, seed).restoring(() -> when.nextInt(60) == 0);
          plain.fly();
          restored.fly();

          assertThat(restored.history()).isEqualTo(plain.history());
        });
  }

  @Property(tries = 200, seed = "22")
  void restoringChangesNothingUnderFailuresPausesAndSpares(@ForAll long seed) {
    RandomMission.check(
        RandomMission.cluttered(seed), mission -> assertRestoringChangesNothing(mission, seed));
  }

  @Tag("long")
  @Property(tries = 10, seed = "23")
  void restoringChangesNothingUnderASuppliedAutomaton(@ForAll long seed) {
    Mission field = new Field("G F a & G(a -> F b) & F c").mission();
    assertRestoringChangesNothing(
        new Mission(
            field.id(),
            "",
            field.workspace(),
            field.robots(),
            field.tasks(),
            field.rules(),
            Translation.toBuchi((Formula) field.specification()),
            field.waiveAfter(),
            List.of()),
        seed);
  }

  @Property(tries = 400, seed = "24")
  void executionEndsUpWithTheReallocatorsAgendaHoweverLateItsDecisionsCome(@ForAll long seed) {
    RandomMission.check(
        RandomMission.cluttered(seed),
        mission -> {
          ErraticRun run = new ErraticRun(mission, seed, unused -> {}).fly(400);
          Agenda flown = run.execution.state().agenda();
          Agenda planned = run.reallocator.state().agenda();

          if (!run.reallocator.ended()) {
            assertThat(flown.outOfDate()).isFalse();
            assertThat(flown.steps()).containsExactlyElementsOf(planned.steps());
            assertThat(flown.rulesInForce()).isEqualTo(planned.rulesInForce());
          }
        });
  }

  @Test
  void snapshotsDoNotGrowWithAPatrolsAge() {
    ErraticRun young = patrolUntil(300);
    ErraticRun old = patrolUntil(30_000);

    assertThat(old.execution.state().totals().roundsStarted()).isGreaterThan(1000);
    assertThat(old.reallocator.snapshot())
        .hasSizeLessThan(young.reallocator.snapshot().length * 6 / 5);
    assertThat(old.replanner.snapshot()).hasSizeLessThan(young.replanner.snapshot().length * 6 / 5);
    assertThat(old.execution.snapshot()).hasSizeLessThan(young.execution.snapshot().length * 6 / 5);
  }

  /** The machines after a simulated patrol with no decision but the first. */
  private static ErraticRun patrolUntil(double time) {
    ErraticRun run = new ErraticRun(PATROL, 0, unused -> {});
    Fault unharmed = new Fault(null, time + 1, "r1", List.of(), List.of("lift"), 0);
    for (MissionEvent event :
        Simulation.run(PATROL.withFaults(List.of(unharmed)), Strategy.LOCAL, timing -> {})) {
      if (event.time() <= time) {
        run.reallocator.apply(event);
        run.replanner.apply(event);
        run.execution.apply(event);
      }
    }
    return run;
  }

  @Test
  void aNarratorGoesOnFromASnapshot() {
    List<MissionEvent> history = new ErraticRun(PATROL, 3, run -> {}).fly(600).history;
    MissionState state = new MissionState(PATROL);
    Narrator unbroken = new Narrator(state);
    history.subList(0, history.size() / 2).forEach(unbroken::tell);
    Narrator resumed = new Narrator(MissionState.restore(PATROL, state.snapshot()));
    List<MissionEvent> rest = history.subList(history.size() / 2, history.size());

    assertThat(state.totals().roundsStarted()).isPositive();
    assertThat(rest).anyMatch(RoundStarted.class::isInstance);
    assertThat(rest.stream().map(resumed::tell).toList())
        .isEqualTo(rest.stream().map(unbroken::tell).toList());
  }

  @Test
  void aSnapshotThatIsNotWhatItShouldBeIsRefused() throws IOException {
    byte[] snapshot = new Replanner(PATROL).snapshot();
    byte[] flipped = snapshot.clone();
    flipped[flipped.length / 2] ^= 1;
    ByteArrayOutputStream later = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(later)) {
      out.write(new byte[] {'3', ' ', '{', '}'});
    }
    Mission other = RandomMission.read(RandomMission.plain(1)).orElseThrow();

    assertThatThrownBy(() -> Replanner.restore(PATROL, flipped)).hasMessageContaining("damaged");
    assertThatThrownBy(
            () -> Replanner.restore(PATROL, Arrays.copyOf(snapshot, snapshot.length - 1)))
        .hasMessageContaining("damaged");
    assertThatThrownBy(() -> Replanner.restore(PATROL, later.toByteArray()))
        .hasMessageContaining("has version 3");
    assertThatThrownBy(() -> Replanner.restore(other, snapshot))
        .hasMessageContaining("not of the replanner of the mission random");
    assertThatThrownBy(() -> Execution.restore(PATROL, 0.5, snapshot))
        .hasMessageContaining("not of the execution");
    assertThatThrownBy(() -> Replanner.restore(new Field("F a").mission(), snapshot))
        .hasMessageContaining("another formula");
  }
}
