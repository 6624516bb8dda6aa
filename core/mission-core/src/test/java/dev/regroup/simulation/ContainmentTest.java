package dev.regroup.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.allocation.Strategy;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.RobotDisplaced;
import dev.regroup.event.Status;
import dev.regroup.event.StepFinished;
import dev.regroup.mission.Mission;
import dev.regroup.reading.MissionReader;
import dev.regroup.trace.Trace;
import dev.regroup.trace.TraceBuilder;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * What one robot cannot do goes to another, waits or is waived, and the rest of the fleet works on.
 */
class ContainmentTest {
  private static final String CORRIDOR = "{from: a, to: b}, {from: b, to: c}";
  private static final String RING =
      "{from: a, to: b, oneWay: true}, {from: b, to: c, oneWay: true}, {from: c, to: d, oneWay: true}, {from: d, to: e, oneWay: true}, {from: e, to: a, oneWay: true}";

  private List<MissionEvent> history;

  private Trace fly(String edges, String chargers, String rest) {
    String places = "a: [0, 0], b: [10, 0], c: [20, 0], d: [20, 10], e: [0, 10]";
    Mission mission =
        MissionReader.read(
                "floor.yaml",
                """
        id: floor
        workspace:
          bounds: [-3, -3, 23, 13]
          lanes: {nodes: {%s}, edges: [%s]}
          regions: {%s}
          chargers: [%s]
        """
                        .formatted(
                            places,
                            edges,
                            places.replaceAll("(\\[.*?])", "{center: $1, radius: 0.2}"),
                            chargers)
                    + rest)
            .mission();
    history = Simulation.run(mission, Strategy.LOCAL, timing -> {});
    Trace trace = TraceBuilder.of(mission, history);
    new TraceOracle(mission, trace).assertValid();
    return trace;
  }

  private static StepFinished stepOf(Trace trace, String task) {
    return trace.steps().stream()
        .filter(step -> step.tasks().contains(task))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void theRobotThatCannotGetOutOfTheWayDoesTheTask() {
    Trace trace =
        fly(
            CORRIDOR,
            "",
            """
        robots: {r1: {at: [0, 0], speed: 1, radius: 0.4, skills: [w]}, r2: {at: [20, 0], speed: 1, radius: 0.4, skills: [w]}}
        tasks: {t: {skill: w, region: c, penalty: required, robot: r1}}
        """);

    assertThat(stepOf(trace, "t").done()).containsEntry("t", "r2");
  }

  @Test
  void aJamOverARequiredTaskBlocksWithItsCause() {
    Trace trace =
        fly(
            CORRIDOR,
            "",
            """
        robots: {r1: {at: [0, 0], speed: 1, radius: 0.4, skills: [w]}, r2: {at: [20, 0], speed: 1, radius: 0.4, skills: [x]}}
        tasks: {t: {skill: w, region: c, penalty: required}}
        """);

    assertThat(trace.status()).isEqualTo(Status.BLOCKED);
    assertThat(trace.revisions().get(1).decision().blockedBecause()).contains("required task t");
  }

  @Test
  void aJamIsAnsweredWhileOthersWorkOn() {
    Trace trace =
        fly(
            CORRIDOR + ", {from: d, to: e}",
            "",
            """
        robots:
          r1: {at: [0, 0], speed: 1, radius: 0.4, skills: [w]}
          r2: {at: [20, 0], speed: 1, radius: 0.4, skills: [w]}
          r3: {at: [20, 10], speed: 1, radius: 0.4, skills: [x]}
        tasks: {t: {skill: w, region: c, penalty: 5, robot: r1}, long: {skill: x, region: e, penalty: 5, duration: 900}}
        """);

    assertThat(stepOf(trace, "t").time()).isLessThan(60);
    assertThat(trace.violation().total()).isZero();
  }

  @Test
  void aRobotThatIsPushedRoundARingChargesOnTheWay() {
    Trace trace =
        fly(
            RING,
            "b",
            """
        robots:
          r1: {at: [0, 0], speed: 1, radius: 0.4, skills: [w]}
          idle: {at: [20, 0], speed: 1, radius: 0.4, skills: [x], battery: {range: 130, chargeTime: 20, level: 0.5}}
        tasks: {t1: {skill: w, region: e, penalty: 5}, t2: {skill: w, region: d, penalty: 5}}
        formula: F(t1 & X F(t2 & X F(t1 & X F(t2 & X F(t1 & X F t2)))))
        """);

    assertThat(trace.violation().total()).isZero();
    assertThat(trace.charges()).extracting(Trace.Charge::robot).containsOnly("idle");
  }

  @Test
  void aPatrolPutsBackWhatGivingWayTakes() {
    Trace trace =
        fly(
            RING,
            "b",
            """
        robots:
          r1: {at: [0, 0], speed: 1, radius: 0.4, skills: [w]}
          idle: {at: [20, 0], speed: 1, radius: 0.4, skills: [x], battery: {range: 1000, chargeTime: 20}}
        tasks: {t1: {skill: w, region: e, penalty: 5}, t2: {skill: w, region: d, penalty: 5}}
        formula: G F t1 & G F t2
        """);

    assertThat(trace.charges())
        .anyMatch(charge -> charge.robot().equals("idle") && charge.from() >= trace.cycle().from());
  }

  @Test
  void aLoadStaysWhereItIsWhileItsDropIsCutOff() {
    Trace trace =
        fly(
            CORRIDOR,
            "",
            """
        robots: {r1: {at: [0, 0], speed: 1, skills: [w]}}
        tasks: {p: {skill: w, region: b, penalty: 5}, q: {skill: w, region: c, penalty: 7, sameRobotAs: p}}
        changes: [{time: 1, close: {spill: [[14, -1], [16, -1], [16, 1], [14, 1]]}}]
        """);

    assertThat(trace.steps()).flatMap(StepFinished::waived).containsExactly("p", "q");
    assertThat(trace.revisions().get(1).decision().optimal()).isTrue();
  }

  @Test
  void whereTheToursHaveNoPlaceForOneAlternativeTheOtherIsTaken() {
    Trace trace =
        fly(
            "{from: b, to: a, oneWay: true}, {from: b, to: c, oneWay: true}, {from: c, to: d}",
            "",
            """
        robots: {r1: {at: [10, 0], speed: 1, skills: [w]}}
        tasks: {must: {skill: w, region: c, penalty: 50}, near: {skill: w, region: a, penalty: 5}, far: {skill: w, region: d, penalty: 5}}
        formula: F must & (F near | F far)
        """);

    assertThat(trace.steps())
        .flatMap(step -> step.done().keySet())
        .containsExactlyInAnyOrder("must", "far");
    assertThat(trace.revisions())
        .singleElement()
        .matches(revision -> revision.decision().optimal());
  }

  @Test
  void aRobotBetweenTwoGrantsIsNotTakenForDisplaced() {
    fly(
        RING,
        "",
        """
        robots: {r1: {at: [0, 0], speed: 3, radius: 0.4, skills: [w]}}
        tasks: {t1: {skill: w, region: e, penalty: 5}, t2: {skill: w, region: d, penalty: 5}}
        formula: F(t1 & X F t2)
        changes: [{time: 9.7, close: {spill: [[9, 9], [11, 9], [11, 11], [9, 11]]}}, {time: 14, reopen: [spill]}]
        """);

    assertThat(history).noneMatch(RobotDisplaced.class::isInstance);
  }
}
