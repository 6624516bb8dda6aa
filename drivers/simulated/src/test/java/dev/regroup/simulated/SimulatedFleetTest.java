package dev.regroup.simulated;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.regroup.driver.Injection;
import dev.regroup.driver.Injection.Kind;
import dev.regroup.driver.SkillReport;
import dev.regroup.driver.StatusReport;
import dev.regroup.driver.Uplink;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.CommandReported.Outcome;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.Order;
import dev.regroup.event.RobotsMoved;
import dev.regroup.event.StepFinished;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Mission;
import dev.regroup.reading.MissionReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SimulatedFleetTest implements Uplink {
  private static final String MISSION =
      """
      id: m
      workspace: {bounds: [0, 0, 100, 100], regions: {dock: {center: [10, 10], radius: 1}}}
      robots: {r1: {at: [0, 0], speed: 2, skills: [lift]}}
      tasks: {load: {skill: lift, region: dock, penalty: 1}}
      formula: F load
      """;
  private static final CommandIssued MOVE =
      new CommandIssued(
          0,
          1,
          "r1",
          0,
          new Order.Move(1, List.of(new Point(0, 0), new Point(10, 0), new Point(10, 10)), 2));

  private final List<StatusReport> reports = new ArrayList<>();
  private final List<SkillReport> health = new ArrayList<>();
  private double pulsedAt;
  private Script script;
  private long nanos;
  private SimulatedFleet fleet;

  @Override
  public void status(StatusReport report) {
    reports.add(report);
  }

  @Override
  public void skills(SkillReport report) {
    health.add(report);
  }

  @Override
  public void pulse() {
    throw new AssertionError("a simulation must give its time");
  }

  @Override
  public void pulse(double time, Script state) {
    pulsedAt = time;
    script = state;
  }

  private void start(String faults) {
    takeOver(faults, List.of());
  }

  private void takeOver(String faults, List<CommandIssued> unfinished, MissionEvent... past) {
    Mission mission = MissionReader.read("m", MISSION + "faults: [" + faults + "]").mission();
    fleet = new SimulatedFleet(mission, 2, this, () -> nanos);
    Arrays.stream(past).forEach(fleet::apply);
    fleet.start(0, unfinished);
  }

  private void inject(Kind kind, double amount, double duration, String... skills) {
    fleet.inject(new Injection(0, kind, "r1", List.of(skills), amount, duration));
  }

  /** Lets seconds of the mission pass, which runs at twice real time. */
  private void fly(double seconds) {
    for (int i = 0; i < 4 * seconds; i++) {
      nanos += 125_000_000;
      fleet.tick();
    }
  }

  private List<Double> timesOf(Outcome outcome) {
    return reports.stream()
        .filter(
            report ->
                report.acknowledgement() != null && report.acknowledgement().outcome() == outcome)
        .map(StatusReport::time)
        .toList();
  }

  private StatusReport latest() {
    return reports.get(reports.size() - 1);
  }

  @Test
  void aScriptedSilenceIsActedOutAndGivenTimeToShow() {
    start("{time: 1, robot: r1, kind: silence}");
    fly(3);
    assertThat(reports).isNotEmpty().allMatch(report -> report.time() < 1);
    assertThat(script).isEqualTo(Script.ACTIVE);

    fly(2);
    assertThat(script).isEqualTo(Script.FINISHED);
  }

  @Test
  void aScriptedLossEndsByItselfAndIsNotCalledInjected() {
    start("{time: 1, robot: r1, lose: lift, duration: 2}");
    fly(4);

    assertThat(health).map(SkillReport::time).containsExactly(1.0, 3.0);
    assertThat(health).noneMatch(SkillReport::injected);
  }

  @Test
  void aRobotThatIsCarriedAtTheStartSetsOutFromThere() {
    start("{time: 0, robot: r1, kind: carry, at: [7, 7]}");
    fly(1);

    assertThat(reports.get(0).position()).isEqualTo(new Point(7, 7));
  }

  @Test
  void aStallLeavesASlownessInForce() {
    start("{time: 0, robot: r1, kind: slow}, {time: 2, robot: r1, stall: 3}");
    fleet.obey(MOVE);
    fly(25);

    assertThat(timesOf(Outcome.DONE).get(0)).isBetween(22.99, 23.01);
  }

  @Test
  void aRobotObeysACommandOnceAndReportsItsCorners() {
    start("");
    fleet.obey(MOVE);
    fly(6);
    fleet.obey(MOVE);
    fly(6);

    assertThat(timesOf(Outcome.ACCEPTED)).containsExactly(0.0, 6.0);
    assertThat(timesOf(Outcome.DONE)).containsExactly(10.0);
    assertThat(reports)
        .filteredOn(StatusReport::corner)
        .extracting(StatusReport::position)
        .contains(new Point(10.0, 0.0));
  }

  @Test
  void aRobotThatLosesAllJustGoesSilentUntilItIsRestored() {
    start("{time: 1.2, robot: r1, lose: all}, {time: 5, robot: r1, restore: all}");
    fleet.obey(MOVE);
    fly(4);
    assertThat(latest().time()).isEqualTo(1);
    assertThat(health).isEmpty();
    assertThat(pulsedAt).isEqualTo(4);

    fly(2);
    assertThat(timesOf(Outcome.FAILED)).containsExactly(1.2);
    assertThat(latest().position().x()).isCloseTo(2.4, within(1e-9));
    assertThat(health)
        .singleElement()
        .extracting(SkillReport::restored)
        .isEqualTo(List.of("lift", "move"));
  }

  @Test
  void theFleetIsCalmOnlyOnceTheControlPlaneKnowsOfEachScriptedFault() {
    start("{after: load, delay: 1, robot: r1, lose: [lift]}");
    fly(1);
    assertThat(script).isEqualTo(Script.WAITING);
    fleet.apply(new StepFinished(1, 0, Map.of("load", "r1"), List.of(), List.of(), List.of()));
    fly(3);
    assertThat(health).singleElement().extracting(SkillReport::time).isEqualTo(2.0);
    assertThat(script).isEqualTo(Script.ACTIVE);

    fleet.apply(
        new HealthChanged(
            2,
            "r1",
            List.of("lift"),
            List.of(),
            new Point(0, 0),
            HealthChanged.Cause.REPORT,
            false));
    fly(1);
    assertThat(script).isEqualTo(Script.FINISHED);
  }

  @Test
  void aSuccessorResumesFromWhereTheRobotWasAndRepeatsAReportThatWasLost() {
    takeOver(
        "{time: 5.5, robot: r1, lose: [lift]}",
        List.of(MOVE),
        MOVE,
        new RobotsMoved(6, List.of(new RobotsMoved.Fix("r1", 6, new Point(10, 2)))));
    fly(5);

    assertThat(reports)
        .allMatch(report -> report.position().x() == 10 && report.position().y() >= 2);
    assertThat(timesOf(Outcome.DONE)).containsExactly(10.0);
    assertThat(health).singleElement().extracting(SkillReport::lost).isEqualTo(List.of("lift"));
  }

  @Test
  void aSuccessorDoesNotRepeatWorkThatWasDone() {
    takeOver(
        "",
        List.of(),
        new CommandIssued(0, 1, "r1", 0, new Order.Work(0, "load", "lift", 0, 1)),
        new CommandReported(1, 1, "r1", CommandReported.Outcome.DONE, new Point(0, 0), ""));
    fly(5);

    assertThat(reports).isNotEmpty().allMatch(report -> report.acknowledgement() == null);
  }

  @Test
  void aSilentRobotCarriesOnAndTellsOfItLater() {
    start("");
    fleet.obey(MOVE);
    inject(Kind.SILENCE, 0, 12);
    fly(11);
    assertThat(latest().time()).isZero();
    fly(2);

    assertThat(timesOf(Outcome.DONE)).containsExactly(10.0);
  }

  @Test
  void aSlowRobotArrivesLate() {
    start("");
    fleet.obey(MOVE);
    inject(Kind.SLOW, 0.25, 8);
    fly(20);

    assertThat(timesOf(Outcome.DONE)).containsExactly(16.0);
  }

  @Test
  void aFlappingSkillShowsInTelemetryAlone() {
    start("");
    inject(Kind.FLAP, 1, 0, "lift");
    fly(2.5);

    assertThat(reports).extracting(report -> report.failing().size()).endsWith(1, 1, 0, 0, 1, 1);
    assertThat(health).isEmpty();
  }

  @Test
  void restoringAllEndsADrainAndDroppedCommands() {
    start("");
    inject(Kind.DRAIN, 0.05, 0);
    inject(Kind.DROP_COMMANDS, 0, 0);
    fleet.obey(MOVE);
    fly(1);
    assertThat(latest().battery()).isEqualTo(0.05);

    inject(Kind.RESTORE, 0, 0, "all");
    fleet.obey(MOVE);
    fly(1);
    assertThat(latest().battery()).isEqualTo(1);
    assertThat(timesOf(Outcome.ACCEPTED)).containsExactly(1.0);
  }

  @Test
  void anInjectedLossIsMarkedAndEndsByItself() {
    start("");
    inject(Kind.LOSE, 0, 2, "lift");
    fly(3);

    assertThat(health)
        .allMatch(SkillReport::injected)
        .extracting(report -> "" + report.lost() + report.restored())
        .containsExactly("[lift][]", "[][lift]");
  }
}
