package dev.regroup.allocation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.event.Itinerary;
import dev.regroup.simulation.Field;
import dev.regroup.trace.Trace;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ToursTest {
  private static final String AT_ORIGIN = "at: [1, 1], speed: 1, skills: [scan]";

  private static Field twoPairs(String formula) {
    return new Field(formula)
        .regions(
            "p: {center: [95, 2], radius: 0.1}",
            "q: {center: [95, 6], radius: 0.1}",
            "s: {center: [2, 95], radius: 0.1}",
            "t: {center: [6, 95], radius: 0.1}")
        .robot("r1", AT_ORIGIN)
        .robot("r2", AT_ORIGIN)
        .task("a", "skill: scan, region: p, penalty: 1")
        .task("b", "skill: scan, region: s, penalty: 1")
        .task("c", "skill: scan, region: q, penalty: 1")
        .task("d", "skill: scan, region: t, penalty: 1");
  }

  private static double finishOf(Trace trace) {
    return trace.steps().get(trace.steps().size() - 1).time();
  }

  @Test
  void eachRobotTakesOnePair() {
    assertThat(finishOf(twoPairs("F a & F b & F c & F d").fly())).isBetween(99.0, 101.0);

    Trace patrol = twoPairs("GF a & GF b & GF c & GF d").fly();
    assertThat(patrol.cycle().to() - patrol.cycle().from()).isBetween(9.0, 10.5);
  }

  @Test
  void aDeclaredRobotHoldsUnlessSpeedIsPreferred() {
    Field field =
        twoPairs("F a & F b")
            .task("a", "skill: scan, region: p, robot: r1, penalty: 1")
            .task("b", "skill: scan, region: s, robot: r1, penalty: 1");

    assertThat(finishOf(field.fly())).isGreaterThan(220);
    Trace quick = field.with("prefer: speed").fly();
    assertThat(finishOf(quick)).isLessThan(96);
    assertThat(quick.revisions().get(0).decision().handOvers()).hasSize(1);
  }

  @Test
  void anOrderFollowsTheRoutesAndNotTheStraightLines() {
    Trace trace =
        new Field("F a & F b & F c")
            .regions(
                "p: {center: [14, 5], radius: 0.1}",
                "q: {center: [4, 30], radius: 0.1}",
                "s: {center: [14, 60], radius: 0.1}")
            .obstacles("{fence: [[9, 0], [10, 0], [10, 70], [9, 70]]}")
            .robot("r1", "at: [4, 5], speed: 1, skills: [lift]")
            .task("a", "skill: lift, region: p, penalty: 1")
            .task("b", "skill: lift, region: q, penalty: 1")
            .task("c", "skill: lift, region: s, penalty: 1")
            .fly();

    assertThat(trace.steps()).flatMap(step -> step.done().keySet()).containsExactly("b", "c", "a");
  }

  @Test
  void aJointStepEndsAsEarlyAsTheBestMatchingAllows() {
    // The least total travel would send r1 to a, and r2 all the way to b.
    Trace trace =
        new Field("F(a & b)")
            .regions("p: {center: [50, 50], radius: 0.1}", "q: {center: [90, 80], radius: 0.1}")
            .robot("r1", "at: [50, 52], speed: 1, skills: [scan]")
            .robot("r2", "at: [2, 50], speed: 1, skills: [scan]")
            .task("a", "skill: scan, region: p, penalty: 1")
            .task("b", "skill: scan, region: q, penalty: 1")
            .fly();

    assertThat(trace.steps().get(0).done()).isEqualTo(Map.of("a", "r2", "b", "r1"));
  }

  @Test
  void aTaskThatIsHandedOverJoinsTheTourThatPassesIt() {
    Trace trace =
        twoPairs("F a & F b & F c & F d & F e")
            .regions("u: {center: [50, 3], radius: 0.1}")
            .robot("r3", "at: [50, 60], speed: 1, skills: [scan]")
            .task("e", "skill: scan, region: u, robot: r3, penalty: 1")
            .task("a", "skill: scan, region: p, robot: r1, penalty: 1")
            .task("c", "skill: scan, region: q, robot: r1, penalty: 1")
            .task("b", "skill: scan, region: s, robot: r2, penalty: 1")
            .task("d", "skill: scan, region: t, robot: r2, penalty: 1")
            .fault("time: 5, robot: r3, lose: all")
            .fly();

    assertThat(trace.steps().get(0).done()).isEqualTo(Map.of("e", "r1"));
    assertThat(finishOf(trace)).isLessThan(102);
    assertThat(trace.revisions().get(1).plan().itineraries())
        .map(Itinerary::robot)
        .doesNotContain("r2");
  }
}
