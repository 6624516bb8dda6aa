package dev.regroup.replanner;

import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.allocation.Reallocator;
import dev.regroup.allocation.Strategy;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.Itinerary;
import dev.regroup.event.MissionEnded;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.PlanRevision;
import dev.regroup.event.RobotsMoved;
import dev.regroup.geometry.Point;
import dev.regroup.reading.MissionReader;
import dev.regroup.schemas.Topic;
import dev.regroup.streams.MissionProcessor;
import dev.regroup.streams.bench.TestBench;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ReplanningTest {
  private static final String MISSION =
      """
      id: m
      workspace:
        bounds: [0, 0, 100, 100]
        regions: {dock: {center: [90, 90], radius: 1}, gate: {center: [90, 10], radius: 1}}
      robots:
        r1: {at: [1, 1], speed: 1, skills: [lift]}
        r2: {at: [5, 5], speed: 1, skills: [lift]}
        guard: {at: [9, 9], speed: 1, skills: [look]}
      tasks:
        load: {skill: lift, region: dock, robot: r1, penalty: 7}
        watch: {skill: look, region: gate, robot: guard, penalty: 3}
      formula: F load & F watch
      """;

  private final Reallocator reallocator =
      new Reallocator(MissionReader.read("m", MISSION).mission(), Strategy.LOCAL);
  private final TestBench bench =
      new TestBench(
          ReplannerService.REPLANNING,
          wire ->
              new MissionProcessor(
                  ReplannerService.REPLANNING,
                  (submitted, positions) -> new ReplanningMachine(submitted),
                  wire,
                  new SimpleMeterRegistry()));

  @BeforeEach
  void start() {
    bench.send(Topic.REASSIGNMENTS, "m", TestBench.submission(MISSION, "real"));
    log(reallocator.decide(0));
  }

  @AfterEach
  void close() {
    bench.close();
  }

  private void log(MissionEvent event) {
    reallocator.apply(event);
    bench.send(Topic.REASSIGNMENTS, "m", event);
    bench.settle();
  }

  @Test
  void aSuccessorRevisesLocallyAndPassesTheLogOnInOrder() {
    bench.crash();
    log(
        new HealthChanged(
            1,
            "r1",
            List.of("lift"),
            List.of(),
            new Point(1, 1),
            HealthChanged.Cause.REPORT,
            false));
    log(new RobotsMoved(1, List.of(new RobotsMoved.Fix("r2", 1, new Point(6, 6)))));
    log(reallocator.decide(1));

    assertThat(bench.all(MissionEvent.class, Topic.PLANS, "m"))
        .extracting(event -> event.getClass().getSimpleName())
        .containsExactly(
            "Reassignment", "PlanRevision", "HealthChanged", "Reassignment", "PlanRevision");
    PlanRevision second = bench.all(PlanRevision.class, Topic.PLANS, "m").get(1);
    assertThat(second.mode()).isEqualTo(PlanRevision.Mode.LOCAL);
    assertThat(second.itineraries())
        .extracting(Itinerary::robot)
        .contains("r2")
        .doesNotContain("guard");
  }

  @Test
  void anEndedMissionLeavesOnlyItsBookmark() {
    log(new MissionEnded(2, true));

    assertThat(bench.store()).hasSize(1);
  }
}
