package dev.regroup.trace;

import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.event.MissionEnded;
import dev.regroup.event.OperatorActed;
import dev.regroup.event.PlanRevision;
import dev.regroup.event.Reassignment;
import dev.regroup.event.RobotsMoved;
import dev.regroup.event.RoundStarted;
import dev.regroup.event.Status;
import dev.regroup.event.StepFinished;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Mission;
import dev.regroup.reading.MissionReader;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TraceBuilderTest {
  private static final Mission MISSION =
      MissionReader.read(
              "m",
              """
              id: m
              workspace: {bounds: [0, 0, 9, 9], regions: {a: {center: [5, 5], radius: 1}}}
              robots: {"r\\"ë": {at: [1, 1], speed: 1, skills: s}}
              tasks: {t: {skill: s, region: a, penalty: 0.1}, u: {skill: s, region: a, penalty: 0.2}}
              formula: G F t & F u
              """)
          .mission();
  private static final String ROBOT = "r\"ë";

  private final TraceBuilder builder = new TraceBuilder(MISSION);

  @Test
  void endsARepeatingTraceWithItsLastWholeRound() {
    revise(0, 0.3);
    waive(1, "u");
    builder.apply(new RoundStarted(2, 0));
    waive(3, "t");
    assertThat(builder.status()).isEqualTo(Status.RUNNING);
    builder.apply(new RoundStarted(4, 0));
    waive(5, "t");
    move(8, 1, 9);
    assertThat(TraceJson.toString(builder.build()))
        .isEqualToIgnoringWhitespace(
            """
            {"mission": "m", "status": "repeating", "violation": {"total": 0.3, "prefix": 0.2, "cycle": 0.1},
             "steps": [{"time": 1, "done": {}, "waived": ["u"]}, {"time": 3, "done": {}, "waived": ["t"]}],
             "cycle": {"from": 2, "to": 4}, "paths": {"r\\"\\u00EB": [[0, 1, 1], [4, 1, 5]]}, "faults": [],
             "revisions": [{"time": 0, "violation": 0.3, "optimal": true, "mode": "local", "reassigned": []}]}
            """);
  }

  @Test
  void countsOnlyRoundsOfTheLatestRevision() {
    revise(0, 0.0);
    builder.apply(new RoundStarted(1, 0));
    revise(1, 0.0);
    builder.apply(new RoundStarted(2, 0));
    builder.apply(new RoundStarted(3, 1));
    assertThat(builder.hasFlownRound()).isFalse();
  }

  @Test
  void followsBlocksPausesAndTheEnd() {
    revise(0, null);
    assertThat(builder.status()).isEqualTo(Status.BLOCKED);
    builder.apply(new OperatorActed(1, OperatorActed.Action.PAUSE, null, "ada"));
    revise(1, 0.0);
    assertThat(builder.status()).isEqualTo(Status.PAUSED);
    builder.apply(new OperatorActed(2, OperatorActed.Action.RESUME, null, "ada"));
    assertThat(builder.status()).isEqualTo(Status.RUNNING);
    builder.apply(new MissionEnded(3, true));
    assertThat(builder.status()).isEqualTo(Status.ABORTED);
  }

  @Test
  void keepsBothEndsOfAStandstillAndDropsLateFixes() {
    move(1, 1, 1);
    move(2, 1, 1);
    move(4, 3, 1);
    move(3, 9, 9);
    move(6, 3, 1);
    assertThat(builder.build().paths().get(ROBOT))
        .map(Trace.Waypoint::time)
        .containsExactly(0.0, 2.0, 4.0);
    assertThat(builder.positionAt(ROBOT, 3)).isEqualTo(new Point(2, 1));
  }

  private void revise(int number, Double violation) {
    builder.apply(
        new Reassignment(
            0,
            number,
            0,
            violation,
            true,
            violation == null ? "why" : null,
            false,
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            Map.of(),
            List.of(),
            List.of()));
    builder.apply(
        new PlanRevision(
            0, number, PlanRevision.Mode.LOCAL, List.of(), List.of(), 0, null, List.of()));
  }

  private void waive(double time, String task) {
    builder.apply(new StepFinished(time, 0, Map.of(), List.of(task), List.of(), List.of()));
  }

  private void move(double time, double x, double y) {
    builder.apply(
        new RobotsMoved(time, List.of(new RobotsMoved.Fix(ROBOT, time, new Point(x, y)))));
  }
}
