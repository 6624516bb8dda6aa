package dev.regroup.state;

import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.event.HealthChanged;
import dev.regroup.event.Reassignment;
import dev.regroup.event.RoundStarted;
import dev.regroup.event.RuleChange;
import dev.regroup.event.Step;
import dev.regroup.event.StepFinished;
import dev.regroup.geometry.Point;
import dev.regroup.simulation.Field;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MissionStateTest {
  private static final RuleChange IMPOSE = new RuleChange(List.of("k"), List.of("k"), List.of());
  private static final RuleChange LIFT = new RuleChange(List.of(), List.of(), List.of("k"));

  private final MissionState state =
      new MissionState(
          new Field("G F a & G(a -> X(k U b))").avoid("k: {robot: r2, region: door}").mission());

  @Test
  void countsRobotsThatLackSomeSkillsAndThoseThatLackAll() {
    changeHealth("r1", List.of("lift"), List.of());
    changeHealth("r2", List.of("scan", "move"), List.of());
    changeHealth("stranger", List.of("scan"), List.of());
    assertThat(List.of(state.fleet().impaired(), state.fleet().lost())).containsExactly(2, 1);

    changeHealth("r1", List.of(), List.of("lift"));
    changeHealth("r2", List.of(), List.of("move"));
    assertThat(List.of(state.fleet().impaired(), state.fleet().lost())).containsExactly(1, 0);
  }

  @Test
  void aCopyGoesItsOwnWay() {
    startPatrol();
    MissionState copy = state.copy();
    changeHealth("r1", List.of("lift"), List.of());
    finish(0, "a", "r1");

    assertThat(copy.fleet().impaired()).isZero();
    assertThat(copy.agenda().isDue(0)).isTrue();
    assertThat(copy.agenda().rulesInForce()).isEmpty();
    assertThat(copy.totals().tasksEnded()).isEmpty();
  }

  @Test
  void aStepThatOvertookADecisionWhichMovedItIsUnplanned() {
    startPatrol();
    finish(0, "a", "r1");

    decide(1, 0, false, List.of(), step(0, "a", "r2", IMPOSE));

    assertThat(state.agenda().unplannedTasks()).containsExactly("a");
    assertThat(state.robotsMustHold()).isTrue();
  }

  @Test
  void aDecisionFromManyRoundsAgoThatChangesNothingStopsNobody() {
    startPatrol();
    flyRounds(10);
    // The rule is not in force at this step, though it was when the decision was made.
    state.apply(new StepFinished(0, 2, Map.of("c", "r2"), List.of(), List.of("k"), List.of()));

    decide(1, 2, false, List.of("k"));

    assertThat(state.robotsMustHold()).isFalse();
    assertThat(state.agenda().rulesInForce()).isEmpty();
  }

  @Test
  void aDecisionFromManyRoundsAgoThatChangesAStepHoldsTheRobotsUntilAllAreReplaced() {
    startPatrol();
    flyRounds(10);

    decide(1, 1, false, List.of(), step(1, "b", "r1", LIFT));
    assertThat(state.agenda().invalidated()).isTrue();

    decide(2, 40, true, List.of(), step(3, "a", "r1", RuleChange.NONE));
    assertThat(state.robotsMustHold()).isFalse();
    assertThat(state.agenda().steps()).map(Step::id).containsExactly(3);
  }

  private void startPatrol() {
    decide(
        0,
        0,
        false,
        List.of(),
        step(0, "a", "r1", IMPOSE),
        step(1, "b", "r2", LIFT),
        step(2, "c", "r2", RuleChange.NONE));
  }

  private void flyRounds(int rounds) {
    for (int round = 0; round < rounds; round++) {
      state.apply(new StepFinished(0, 2, Map.of("c", "r2"), List.of(), List.of("k"), List.of()));
      finish(0, "a", "r1");
      finish(1, "b", "r2");
      state.apply(new RoundStarted(0, 0));
    }
  }

  private static Step step(int id, String task, String robot, RuleChange rules) {
    return new Step(id, Map.of(task, robot), List.of(), List.of(), 0, true, true, rules, List.of());
  }

  private void decide(int revision, long seen, boolean afresh, List<String> rules, Step... steps) {
    state.apply(
        new Reassignment(
            0,
            revision,
            seen,
            0.0,
            true,
            null,
            afresh,
            List.of(steps),
            List.of(),
            rules,
            List.of(),
            List.of(),
            Map.of(),
            List.of(),
            List.of()));
  }

  private void finish(int step, String task, String robot) {
    state.apply(new StepFinished(0, step, Map.of(task, robot), List.of(), List.of(), List.of()));
  }

  private void changeHealth(String robot, List<String> lost, List<String> restored) {
    state.apply(
        new HealthChanged(
            0, robot, lost, restored, new Point(0, 0), HealthChanged.Cause.REPORT, false));
  }
}
