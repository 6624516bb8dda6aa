package dev.regroup.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.regroup.avro.HealthReport;
import dev.regroup.avro.OutcomeData;
import dev.regroup.avro.PointData;
import dev.regroup.avro.Telemetry;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.Order;
import dev.regroup.event.RobotsMoved;
import dev.regroup.event.StepFinished;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Mission;
import dev.regroup.reading.MissionReader;
import dev.regroup.schemas.ReportSink;
import dev.regroup.schemas.driver.Uplink;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.Entry.Injection;
import dev.regroup.schemas.log.Entry.Injection.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SimulatedFleetTest implements ReportSink {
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

  private final List<Telemetry> reports = new ArrayList<>();
  private final List<HealthReport> health = new ArrayList<>();
  private Telemetry pulse;
  private long nanos;
  private SimulatedFleet fleet;

  @Override
  public void telemetry(Telemetry report) {
    if (report.getPulse() == null) {
      reports.add(report);
    } else {
      pulse = report;
    }
  }

  @Override
  public void health(HealthReport report) {
    health.add(report);
  }

  private void start(String faults, MissionEvent... past) {
    Mission mission = MissionReader.read("m", MISSION + "faults: [" + faults + "]").mission();
    fleet = new SimulatedFleet(mission, 2, new Uplink("m", this), () -> nanos);
    Arrays.stream(past).forEach(event -> fleet.recall(new Entry.Happened(event)));
    fleet.start();
  }

  private void follow(MissionEvent event) {
    fleet.follow(new Entry.Happened(event));
  }

  private void inject(Kind kind, double amount, double duration, String... skills) {
    fleet.follow(new Injection(0, kind, "r1", List.of(skills), amount, duration, "ann"));
  }

  /** Lets seconds of the mission pass, which runs at twice real time. */
  private void fly(double seconds) {
    for (int i = 0; i < 4 * seconds; i++) {
      nanos += 125_000_000;
      fleet.tick();
    }
  }

  private List<Double> timesOf(OutcomeData outcome) {
    return reports.stream()
        .filter(
            report ->
                report.getAcknowledgement() != null
                    && report.getAcknowledgement().getOutcome() == outcome)
        .map(Telemetry::getMissionTime)
        .toList();
  }

  private Telemetry latest() {
    return reports.get(reports.size() - 1);
  }

  @Test
  void aRobotObeysACommandOnceAndReportsItsCorners() {
    start("");
    follow(MOVE);
    fly(6);
    fleet.follow(new Entry.Resent(MOVE));
    fly(6);

    assertThat(timesOf(OutcomeData.ACCEPTED)).containsExactly(0.0, 6.0);
    assertThat(timesOf(OutcomeData.DONE)).containsExactly(10.0);
    assertThat(reports)
        .filteredOn(Telemetry::getCorner)
        .extracting(Telemetry::getPosition)
        .contains(new PointData(10.0, 0.0));
  }

  @Test
  void aRobotThatLosesAllJustGoesSilentUntilItIsRestored() {
    start("{time: 1.2, robot: r1, lose: all}, {time: 5, robot: r1, restore: all}");
    follow(MOVE);
    fly(4);
    assertThat(latest().getMissionTime()).isEqualTo(1);
    assertThat(health).isEmpty();
    assertThat(pulse.getMissionTime()).isEqualTo(4);

    fly(2);
    assertThat(timesOf(OutcomeData.FAILED)).containsExactly(1.2);
    assertThat(latest().getPosition().getX()).isCloseTo(2.4, within(1e-9));
    assertThat(health)
        .singleElement()
        .extracting(HealthReport::getRestore)
        .isEqualTo(List.of("lift", "move"));
  }

  @Test
  void theFleetIsCalmOnlyOnceTheControlPlaneKnowsOfEachScriptedFault() {
    start("{after: load, delay: 1, robot: r1, lose: [lift]}");
    fly(1);
    assertThat(pulse.getPulse().getCalmAfterSteps()).isZero();
    follow(new StepFinished(1, 0, Map.of("load", "r1"), List.of(), List.of()));
    fly(3);
    assertThat(health).singleElement().extracting(HealthReport::getMissionTime).isEqualTo(2.0);
    assertThat(pulse.getPulse().getCalmAfterSteps()).isNull();

    follow(
        new HealthChanged(
            2,
            "r1",
            List.of("lift"),
            List.of(),
            new Point(0, 0),
            HealthChanged.Cause.REPORT,
            false));
    fly(1);
    assertThat(pulse.getPulse().getCalmAfterSteps()).isEqualTo(Entry.Calm.FOR_GOOD);
  }

  @Test
  void aSuccessorResumesFromWhereTheRobotWasAndRepeatsAReportThatWasLost() {
    start(
        "{time: 5.5, robot: r1, lose: [lift]}",
        MOVE,
        new RobotsMoved(6, List.of(new RobotsMoved.Fix("r1", 6, new Point(10, 2)))));
    fly(5);

    assertThat(reports)
        .allMatch(report -> report.getPosition().getX() == 10 && report.getPosition().getY() >= 2);
    assertThat(timesOf(OutcomeData.DONE)).containsExactly(10.0);
    assertThat(health).singleElement().extracting(HealthReport::getLose).isEqualTo(List.of("lift"));
  }

  @Test
  void aSuccessorDoesNotRepeatWorkThatWasDone() {
    start(
        "",
        new CommandIssued(0, 1, "r1", 0, new Order.Work(0, "load", "lift", 0, 1)),
        new CommandReported(1, 1, "r1", CommandReported.Outcome.DONE, new Point(0, 0), ""));
    fly(5);

    assertThat(reports).isNotEmpty().allMatch(report -> report.getAcknowledgement() == null);
  }

  @Test
  void aSilentRobotCarriesOnAndTellsOfItLater() {
    start("");
    follow(MOVE);
    inject(Kind.SILENCE, 0, 12);
    fly(11);
    assertThat(latest().getMissionTime()).isZero();
    fly(2);

    assertThat(timesOf(OutcomeData.DONE)).containsExactly(10.0);
  }

  @Test
  void aSlowRobotArrivesLate() {
    start("");
    follow(MOVE);
    inject(Kind.SLOW, 0.25, 8);
    fly(20);

    assertThat(timesOf(OutcomeData.DONE)).containsExactly(16.0);
  }

  @Test
  void aFlappingSkillShowsInTelemetryAlone() {
    start("");
    inject(Kind.FLAP, 1, 0, "lift");
    fly(2.5);

    assertThat(reports).extracting(report -> report.getFailing().size()).endsWith(1, 1, 0, 0, 1, 1);
    assertThat(health).isEmpty();
  }

  @Test
  void restoringAllEndsADrainAndDroppedCommands() {
    start("");
    inject(Kind.DRAIN, 0.05, 0);
    inject(Kind.DROP_COMMANDS, 0, 0);
    follow(MOVE);
    fly(1);
    assertThat(latest().getBattery()).isEqualTo(0.05);

    inject(Kind.RESTORE, 0, 0, "all");
    fleet.follow(new Entry.Resent(MOVE));
    fly(1);
    assertThat(latest().getBattery()).isEqualTo(1);
    assertThat(timesOf(OutcomeData.ACCEPTED)).containsExactly(1.0);
  }

  @Test
  void anInjectedLossIsMarkedAndEndsByItself() {
    start("");
    inject(Kind.LOSE, 0, 2, "lift");
    fly(3);

    assertThat(health)
        .allMatch(HealthReport::getInjected)
        .extracting(report -> "" + report.getLose() + report.getRestore())
        .containsExactly("[lift][]", "[][lift]");
  }
}
