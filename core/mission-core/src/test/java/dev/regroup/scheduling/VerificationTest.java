package dev.regroup.scheduling;

import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.event.Itinerary;
import dev.regroup.event.Jammed;
import dev.regroup.event.PlanRevision;
import dev.regroup.event.Reassignment;
import dev.regroup.event.RuleChange;
import dev.regroup.event.Step;
import dev.regroup.event.StepFinished;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Mission;
import dev.regroup.simulation.Field;
import dev.regroup.verification.RouteCheck;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The replanner is given wrong decisions, and must refuse each. */
class VerificationTest {
  private final Mission mission =
      new Field("!b U a & F b & r2_waits U a")
          .task("a", "skill: lift, region: west, robot: r1, penalty: required")
          .avoid("r2_waits: {robot: r2, region: door}")
          .mission();

  private static Step step(
      int id, Map<String, String> assigned, List<String> waived, Integer... after) {
    return new Step(
        id, assigned, waived, List.of(after), 0, true, false, RuleChange.NONE, List.of());
  }

  private String refusalOf(List<String> rulesInForce, Step... steps) {
    return refusalOf(new Replanner(mission), rulesInForce, steps);
  }

  private static String refusalOf(Replanner replanner, List<String> rulesInForce, Step... steps) {
    replanner.apply(
        new Reassignment(
            0,
            0,
            replanner.state().agenda().progressSeen(),
            0.0,
            true,
            null,
            false,
            List.of(steps),
            List.of(),
            rulesInForce,
            List.of(),
            List.of(),
            Map.of(),
            List.of(),
            List.of()));
    return replanner.revise().refusedBecause();
  }

  @Test
  void onlyARightPlanPasses() {
    List<String> rule = List.of("r2_waits");
    Step a = step(0, Map.of("a", "r1"), List.of());
    Step b = step(1, Map.of("b", "r2"), List.of(), 0);

    assertThat(refusalOf(rule, a, b)).isNull();
    assertThat(refusalOf(rule, a)).contains("does not satisfy F b");
    assertThat(refusalOf(List.of(), a, b)).contains("does not satisfy r2_waits U a");
    assertThat(
            refusalOf(rule, step(0, a.assigned(), List.of(), 1), step(1, b.assigned(), List.of())))
        .contains("!b U a");
    assertThat(refusalOf(rule, step(0, a.assigned(), List.of(), 1), b))
        .contains("wait for each other");
    assertThat(refusalOf(rule, step(0, Map.of("a", "r2"), List.of()), b))
        .contains("r2 lacks the skill");
    assertThat(refusalOf(rule, step(0, Map.of(), List.of("a")), b)).contains("required task a");
    assertThat(refusalOf(rule, step(0, Map.of("a", "r1", "b", "r1"), List.of())))
        .contains("two tasks");
  }

  @Test
  void aRobotWhoseTourFailsItsCheckHoldsAlone() {
    Mission loads =
        new Field("F(a & X F d) & F b")
            .task("d", "skill: lift, region: east, penalty: 5, sameRobotAs: a")
            .robot("r3", "at: [80, 5], speed: 8, skills: [lift]")
            .mission();
    Replanner replanner = new Replanner(loads);

    assertThat(
            refusalOf(
                replanner,
                List.of(),
                step(0, Map.of("a", "r1"), List.of()),
                step(1, Map.of("d", "r3"), List.of(), 0),
                step(2, Map.of("b", "r2"), List.of())))
        .isNull();

    PlanRevision plan = replanner.revise();
    assertThat(plan.jams())
        .extracting(Jammed::reason)
        .containsExactly("r3 would do d without the load of a");
    assertThat(plan.itineraries())
        .filteredOn(itinerary -> !itinerary.once().isEmpty())
        .extracting(Itinerary::robot)
        .containsExactlyInAnyOrder("r1", "r2");
  }

  @Test
  void aDebtFromLongAgoIsNotForgotten() {
    for (String formula : List.of("G(a -> X F b)", "G((a | b & c) -> F b)")) {
      Replanner replanner = new Replanner(new Field(formula).mission());
      replanner.apply(new StepFinished(0, 0, Map.of("a", "r1"), List.of(), List.of(), List.of()));
      for (int step = 1; step < 1000; step++) {
        replanner.apply(
            new StepFinished(step, step, Map.of("c", "r2"), List.of(), List.of(), List.of()));
      }
      Replanner paying = Replanner.restore(replanner.state().mission(), replanner.snapshot());

      assertThat(refusalOf(replanner, List.of())).contains("does not satisfy G");
      assertThat(refusalOf(paying, List.of(), step(0, Map.of("b", "r2"), List.of()))).isNull();
    }
  }

  @Test
  void aRouteThroughARulesRegionIsCaughtWhileTheRuleIsInForce() {
    RouteCheck check = new RouteCheck(new Replanner(mission).state());
    List<Point> route = List.of(new Point(50, 5), new Point(50, 90));

    assertThat(check.flaw("r2", route, "r2_waits"::equals))
        .contains("the route of r2 breaks the rule r2_waits");
    assertThat(check.flaw("r2", route, rule -> false)).isEmpty();
    assertThat(check.flaw("r1", route, "r2_waits"::equals)).isEmpty();
  }
}
