package dev.regroup.allocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.regroup.event.HandOver;
import dev.regroup.event.Itinerary;
import dev.regroup.event.Reassignment;
import dev.regroup.event.Status;
import dev.regroup.event.Waiver;
import dev.regroup.simulation.Field;
import dev.regroup.trace.Trace;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class ReallocationTest {
  private static final String WALL_WITH_DOOR =
      "{left: [[0, 49], [47, 49], [47, 51], [0, 51]], right: [[53, 49], [100, 49], [100, 51], [53, 51]]}";

  @Test
  void aFreedRobotTakesUpATaskThatWasWaived() {
    Trace trace =
        new Field("F(a & b)")
            .fault("time: 1, robot: r2, lose: all")
            .fault("time: 2, robot: r1, lose: lift")
            .fly();

    assertThat(trace.revisions())
        .map(revision -> revision.decision().violation())
        .containsExactly(0.0, 10.0, 50.0);
    assertThat(trace.steps().get(0).done()).isEqualTo(Map.of("b", "r1"));
  }

  @Test
  void aWaiverSaysWhatStandsInEachRobotsWay() {
    Trace trace =
        new Field("F(a & b) & G stay_out")
            .robot("r3", "at: [80, 5], speed: 8, skills: [scan]")
            .robot("r4", "at: [90, 5], speed: 0, skills: [scan]")
            .avoid("stay_out: {robot: r3, region: middle}")
            .fault("time: 1, robot: r2, lose: scan")
            .fly();

    assertThat(last(trace).waivers().get(0).obstacles())
        .containsExactly(
            new Waiver.Obstacle("r2", Waiver.Reason.NO_SKILL, "scan"),
            new Waiver.Obstacle("r1", Waiver.Reason.BUSY, "a"),
            new Waiver.Obstacle("r3", Waiver.Reason.RULE, "stay_out"),
            new Waiver.Obstacle("r4", Waiver.Reason.NO_ROUTE, "middle"));
  }

  @Test
  void handOversComeInTheOrderOfTheirChain() {
    Trace trace =
        new Field("F(a & b)")
            .robot("r3", "at: [80, 5], speed: 8, skills: [lift]")
            .fault("time: 1, robot: r2, lose: all")
            .fly();

    assertThat(last(trace).handOvers())
        .containsExactly(new HandOver("b", "r2", "r1"), new HandOver("a", "r1", "r3"));
  }

  @Test
  void theNearestRobotByItsRouteTakesOver() {
    Trace trace =
        new Field("F(a & b)")
            .obstacles("{fence: [[56, 20], [57, 20], [57, 100], [56, 100]]}")
            .robot("behind_fence", "at: [60, 90], speed: 8, skills: [scan]")
            .robot("near", "at: [40, 60], speed: 8, skills: [scan]")
            .robot("far", "at: [10, 10], speed: 8, skills: [scan]")
            .fault("time: 1, robot: r2, lose: all")
            .fly();

    assertThat(last(trace).handOvers()).containsExactly(new HandOver("b", "r2", "near"));
  }

  @Test
  void aBranchStaysOpenUntilAStepClosesIt() {
    Field field =
        new Field("F(a & !b & F b) | F(a & !c & F c)")
            .robot("r1", "at: [20, 5], speed: 8, skills: [lift]")
            .robot("r3", "at: [80, 5], speed: 8, skills: [weld]")
            .task("c", "skill: weld, region: east, robot: r3, penalty: 20");
    String planned = field.fly().steps().get(1).done().values().iterator().next();

    Trace trace = field.fault("after: a, delay: 0.5, lose: all, robot: " + planned).fly();

    assertThat(trace.violation().total()).isZero();
  }

  @Test
  void nothingIsWaivedUntilTheLossIsOldEnough() {
    Field field = new Field("F a").fault("time: 1, robot: r1, lose: all");

    assertThat(field.fly().steps().get(0).time()).isEqualTo(11);
    assertThat(field.fault("time: 10.5, robot: r1, restore: all").fly().violation().total())
        .isZero();
  }

  @Test
  void aWaiverThatAnotherBranchsLossCausesWaitsForThatLossAndNamesIt() {
    Field field =
        new Field("F never | F a")
            .task("never", "skill: fly, region: base, penalty: 44")
            .fault("time: 1, robot: r1, lose: lift");
    Trace lasting = field.fly();

    assertThat(lasting.steps().get(0).time()).isEqualTo(11);
    assertThat(Reasons.of(field.mission(), last(lasting).waivers().get(0)))
        .isEqualTo(
            "no robot has the skill fly; r1 has lost lift, which another way to finish needs");
    assertThat(field.fault("time: 3, robot: r1, restore: lift").fly().violation().total()).isZero();
  }

  @Test
  void aTaskBehindADoorIsDoneBeforeItShutsOrElseTheRuleIsNamed() {
    Function<String, Field> rooms =
        formula ->
            new Field(formula)
                .obstacles(WALL_WITH_DOOR)
                .task("lock", "skill: lift, region: base, penalty: 100")
                .avoid("shut: {robot: r1, region: door}");

    assertThat(rooms.apply("F lock & F a & F(lock & G shut)").fly().violation().total()).isZero();
    assertThat(last(rooms.apply("F(lock & G shut & X F a)").fly()).waivers().get(0).obstacles())
        .containsExactly(new Waiver.Obstacle("r1", Waiver.Reason.RULE, "shut"));
  }

  @Test
  void aRequiredTaskBlocksTheMissionUntilItsSkillIsBack() {
    Field field =
        new Field("F a & F b")
            .task("a", "skill: lift, region: west, penalty: required")
            .fault("time: 1, robot: r1, lose: lift");

    assertThat(last(field.fly()).blockedBecause()).contains("required task a");
    assertThat(field.fault("time: 60, robot: r1, restore: lift").fly().status())
        .isEqualTo(Status.COMPLETED);
  }

  @Test
  void aTaskThatTwoPartsShareIsWaivedOnce() {
    Trace trace = new Field("F(a & b) & F(a & c)").fault("time: 1, robot: r1, lose: lift").fly();

    assertThat(last(trace).violation()).isEqualTo(50);
    assertThat(last(trace).optimal()).isTrue();
  }

  @Test
  void stepsThatTheFormulaDoesNotOrderRunSideBySide() {
    Trace trace =
        new Field("F a & F b & G(a -> X(!a U c))")
            .task("c", "skill: lift, region: base, robot: r1, penalty: 5")
            .fly();

    assertThat(trace.steps().get(1).time()).isCloseTo(trace.steps().get(0).time(), within(0.01));
  }

  @Test
  void aRobotIsNotSentWhereADoorWillShutItIn() {
    Trace trace =
        new Field("F(b & G shut & F a)")
            .obstacles(WALL_WITH_DOOR)
            .robot("r2", "at: [50, 5], speed: 8, skills: [lift]")
            .task("b", "skill: scan, region: middle, robot: r1, penalty: 10")
            .task("a", "skill: lift, region: base, robot: r1, penalty: 50")
            .avoid("shut: {team: move, region: door}")
            .fly();

    assertThat(trace.status()).isEqualTo(Status.COMPLETED);
    assertThat(trace.steps().get(trace.steps().size() - 1).done()).containsEntry("a", "r2");
  }

  @Test
  void aRobotThatTheFailureDoesNotAffectKeepsItsPath() {
    Field field = new Field("F a & F b").robot("r3", "at: [80, 5], speed: 8, skills: [scan]");
    Trace intact = field.fly();

    Trace repaired = field.fault("time: 3, robot: r2, lose: all").fly();

    assertThat(repaired.revisions().get(1).plan().itineraries())
        .map(Itinerary::robot)
        .containsExactlyInAnyOrder("r2", "r3");
    assertThat(repaired.paths().get("r1")).isEqualTo(intact.paths().get("r1"));
  }

  private static Reassignment last(Trace trace) {
    return trace.revisions().get(trace.revisions().size() - 1).decision();
  }
}
