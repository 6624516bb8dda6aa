package dev.regroup.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.regroup.allocation.Reallocator;
import dev.regroup.allocation.Strategy;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.Jammed;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.Order;
import dev.regroup.event.PlanRevision;
import dev.regroup.event.Reassignment;
import dev.regroup.event.RobotPlaced;
import dev.regroup.event.RobotsMoved;
import dev.regroup.event.Status;
import dev.regroup.event.StepFinished;
import dev.regroup.execution.Execution;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Mission;
import dev.regroup.narration.Explanation;
import dev.regroup.reading.MissionReader;
import dev.regroup.scheduling.Replanner;
import dev.regroup.trace.Trace;
import dev.regroup.trace.TraceBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Floors whose right outcome is known. Every trace is also judged from its positions. */
class TrafficTest {
  private static final String BAY = ".........../#####.#####";
  private static final String CORRIDOR = "....................";
  private static final String TWO_AISLES = ".........../.#########./...........";

  private List<MissionEvent> history;
  private Mission mission;

  private Trace fly(String yaml) {
    mission = MissionReader.read("m.yaml", yaml).mission();
    history = Simulation.run(mission, Strategy.LOCAL, timing -> {});
    Trace trace = TraceBuilder.of(mission, history);
    new TraceOracle(mission, trace).assertValid();
    return trace;
  }

  private static int[] robot(int... numbers) {
    return numbers;
  }

  /** r1 stands behind r0, and has its skill too. */
  private static String withUnderstudy(String drawing, String faults) {
    return GridTrips.of(drawing, robot(1, 0, 10, 0), robot(0, 0))
            .yaml()
            .replace("[s1]", "[s0]")
            .replace("penalty", "robot: r0, penalty")
        + "faults: "
        + faults;
  }

  @Test
  void oppositeOneWayEdgesAreOneLaneAndKeepTheirIds() {
    String floor =
        """
        id: pass
        workspace:
          bounds: [-1, -1, 21, 6]
          lanes:
            nodes: {a: [0, 0], b: [10, 0], c: [20, 0], bay: [10, 5]}
            edges: [{from: a, to: b}, {from: b, to: c}, {from: b, to: bay}]
          regions: {west: {center: [0, 0], radius: 0.1}, east: {center: [20, 0], radius: 0.1}}
        robots:
          r0: {at: [0, 0], speed: 1, radius: 0.4, skills: [s0]}
          r1: {at: [20, 0], speed: 1, radius: 0.4, skills: [s1]}
        tasks:
          t0: {skill: s0, region: east, penalty: 1}
          t1: {skill: s1, region: west, penalty: 1}
        """;
    Trace twoWay = fly(floor);

    Trace paired =
        fly(
            floor.replaceAll(
                "\\{from: (\\w+), to: (\\w+)}",
                "{id: $1-$2, from: $1, to: $2, oneWay: true}, {id: $2-$1, from: $2, to: $1, oneWay: true}"));

    assertThat(paired.status()).isEqualTo(Status.COMPLETED);
    assertThat(paired.paths()).isEqualTo(twoWay.paths());
    assertThat(mission.workspace().lanes().edges().stream().map(edge -> edge.id()))
        .containsExactly("a-b", "b-a", "b-c", "c-b", "b-bay", "bay-b");
  }

  @Test
  void eachDirectionOfALaneKeepsItsOwnSpeedLimit() {
    Trace trace =
        fly(
            """
            id: ramp
            workspace:
              bounds: [-1, -1, 11, 1]
              lanes:
                nodes: {a: [0, 0], b: [10, 0]}
                edges: [{from: a, to: b, oneWay: true}, {from: b, to: a, oneWay: true, speed: 0.5}]
              regions: {top: {center: [10, 0], radius: 0.1}, foot: {center: [0, 0], radius: 0.1}}
            robots: {r0: {at: [0, 0], speed: 1, radius: 0.4, skills: [s]}}
            tasks: {up: {skill: s, region: top, penalty: 1}, down: {skill: s, region: foot, penalty: 1}}
            formula: F(up & X F down)
            """);

    assertThat(trace.steps().get(0).time()).isCloseTo(11, within(0.1));
    assertThat(trace.steps().get(1).time()).isCloseTo(32, within(0.1));
  }

  @Test
  void twoRobotsSwapTheEndsOfACorridorByItsBay() {
    Trace trace = fly(GridTrips.of(BAY, robot(0, 0, 10, 0), robot(10, 0, 0, 0)).yaml());

    assertThat(trace.steps().get(0).time()).isCloseTo(15, within(0.1));
  }

  @Test
  void withNoBayTheTaskIsWaivedAndTheMissionSaysWhoBlocksWhom() {
    Trace trace = fly(GridTrips.of("....", robot(0, 0, 3, 0), robot(3, 0)).yaml());

    assertThat(trace.steps()).flatMap(StepFinished::waived).containsExactly("t0");
    assertThat(trace.revisions().get(1).decision().optimal()).isFalse();
    assertThat(Explanation.of(mission, history))
        .anyMatch(line -> line.contains("r1 cannot get out of the way to g0"));
    assertThat(Explanation.of(mission, history))
        .anyMatch(
            line -> line.matches(".*r0 at \\[., 0] finds no way to t0 past r1 at \\[3, 0].*"));
  }

  @Test
  void aRobotWithAFreeWayNeverStopsBetweenItsGrants() {
    Trace trace = fly(GridTrips.of(CORRIDOR + CORRIDOR, robot(0, 0, 39, 0)).yaml());

    assertThat(history)
        .filteredOn(
            event ->
                event instanceof CommandIssued command && command.order() instanceof Order.Move)
        .hasSizeGreaterThan(4);
    assertThat(trace.steps().get(0).time()).isCloseTo(40, within(1e-6));
  }

  @Test
  void aFollowerWaitsBehindAStalledLeaderAndSaysSo() {
    fly(
        GridTrips.of(CORRIDOR, robot(1, 0, 19, 0), robot(0, 0, 18, 0)).yaml()
            + "faults: [{time: 3.5, robot: r0, stall: 7}]");

    assertThat(Explanation.of(mission, history))
        .anyMatch(line -> line.endsWith("r1 waits for r0."));
  }

  @Test
  void aDeadRobotIsGoneRound() {
    Trace trace = fly(withUnderstudy(TWO_AISLES, "[{time: 2.5, robot: r0, lose: all}]"));

    assertThat(trace.steps().get(0).done()).isEqualTo(Map.of("t0", "r1"));
  }

  @Test
  void whatADeadRobotCutsOffIsWaivedOnceTheLossIsOldEnough() {
    Trace trace = fly(withUnderstudy(CORRIDOR, "[{time: 2.5, robot: r0, lose: [move]}]"));

    assertThat(trace.steps().get(0).time()).isEqualTo(12.5);
    assertThat(trace.revisions().get(1).decision().optimal()).isTrue();
    assertThat(Explanation.of(mission, history)).contains("    r0 cannot get out of the way to g0");
  }

  @Test
  void tasksOnABrokenRingAreDoneInTheOrderOfTravel() {
    Trace trace =
        fly(
            """
        id: ring
        workspace:
          bounds: [0, 0, 9, 9]
          lanes:
            nodes: {a: [0, 0], b: [9, 0], c: [9, 9], d: [0, 9]}
            edges: [{from: a, to: b, oneWay: true}, {from: b, to: c, oneWay: true}, {from: c, to: d, oneWay: true}, {from: d, to: a, oneWay: true}]
          regions: {b: {center: [9, 0], radius: 1}, c: {center: [9, 9], radius: 1}}
        robots:
          runner: {at: [0, 0], speed: 1, radius: 0.3, skills: [look]}
          wreck: {at: [0, 9], speed: 0, radius: 0.3}
        tasks: {far: {skill: look, region: c, penalty: 1}, near: {skill: look, region: b, penalty: 1}}
        formula: F far & F near
        """);

    assertThat(trace.steps()).flatMap(step -> step.done().keySet()).containsExactly("near", "far");
  }

  @Test
  void onlyTheRobotThatFitsIsSentThroughANarrowDoor() {
    Trace trace =
        fly(
            """
        id: door
        workspace:
          bounds: [0, 0, 20, 10]
          obstacles: {south: [[9, 0], [11, 0], [11, 4.7], [9, 4.7]], north: [[9, 5.3], [11, 5.3], [11, 10], [9, 10]]}
          regions: {east: {center: [17, 5], radius: 1}}
        robots:
          wide: {at: [7, 5], speed: 2, radius: 0.4, skills: [look]}
          slim: {at: [1, 1], speed: 1, radius: 0.25, skills: [look]}
          idle: {at: [10, 5], speed: 1, radius: 0.25}
        tasks: {look: {skill: look, region: east, robot: wide, penalty: 1}}
        formula: F look
        """);

    assertThat(trace.steps().get(0).done()).isEqualTo(Map.of("look", "slim"));
  }

  @Test
  void aSilentRobotKeepsItsGrantUntilAnOperatorSaysWhereItIs() {
    mission =
        MissionReader.read(
                "m.yaml",
                GridTrips.of(".........../###.#######", robot(0, 0, 10, 0), robot(3, 1))
                    .yaml()
                    .replace("[s1]", "[s0]")
                    .replace("penalty", "robot: r0, penalty"))
            .mission();
    Reallocator reallocator = new Reallocator(mission, Strategy.LOCAL);
    Replanner replanner = new Replanner(mission);
    Execution execution = new Execution(mission, 0.5);
    Function<MissionEvent, List<MissionEvent>> answer =
        input -> {
          Stream.<Consumer<MissionEvent>>of(reallocator::apply, replanner::apply, execution::apply)
              .forEach(machine -> machine.accept(input));
          Reassignment decision = reallocator.decide(input.time());
          Stream.<Consumer<MissionEvent>>of(reallocator::apply, replanner::apply, execution::apply)
              .forEach(machine -> machine.accept(decision));
          PlanRevision plan = replanner.revise();
          replanner.apply(plan);
          execution.apply(plan);
          List<MissionEvent> all = new ArrayList<>();
          for (var events = execution.advance(input.time());
              !events.isEmpty();
              events = execution.advance(input.time())) {
            events.forEach(execution::apply);
            all.addAll(events);
          }
          return all;
        };
    Predicate<MissionEvent> movesR1 =
        event ->
            event instanceof CommandIssued command
                && command.robot().equals("r1")
                && command.order() instanceof Order.Move move
                && move.goal().y() == 0;
    assertThat(answer.apply(new RobotsMoved(0, List.of())))
        .anyMatch(CommandIssued.class::isInstance);

    List<MissionEvent> afterSilence =
        answer.apply(
            new HealthChanged(
                6,
                "r0",
                List.of("s0", "move"),
                List.of(),
                new Point(1, 0),
                HealthChanged.Cause.SILENCE,
                false));
    Jammed jam = (Jammed) afterSilence.get(afterSilence.size() - 1);
    assertThat(afterSilence).noneMatch(movesR1);
    assertThat(jam.reason()).contains("r0 (silent, and anywhere from [0, 0] to [8, 0]");

    reallocator.apply(jam);
    replanner.apply(jam);
    assertThat(answer.apply(new RobotsMoved(7, List.of()))).noneMatch(movesR1);
    assertThat(reallocator.state().floors().of(0.3).allows(new Point(7, 0)))
        .as("the planner shuts the whole grant too")
        .isFalse();
    assertThat(execution.state().violationAhead()).isEqualTo(10);

    assertThat(answer.apply(new RobotPlaced(9, "r0", new Point(1.5, 0), "ann"))).anyMatch(movesR1);
    assertThat(execution.status()).isEqualTo(Status.RUNNING);
  }
}
