package dev.regroup.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.regroup.allocation.Strategy;
import dev.regroup.event.CommandReported;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.OperatorActed;
import dev.regroup.event.RobotDisplaced;
import dev.regroup.event.RobotsMoved;
import dev.regroup.event.Status;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Mission;
import dev.regroup.reading.MissionReader;
import dev.regroup.trace.Trace;
import dev.regroup.trace.TraceBuilder;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Unharmed, r1 arrives after 20 s and has loaded after 22 s. */
class DrillTest {
  private static final String YARD =
      """
      id: yard
      workspace:
        bounds: [0, 0, 100, 60]
        regions: {dock: {center: [50, 10], radius: 0.05}}
      robots:
        r1: {at: [10, 10], speed: 2, skills: [lift]}
        r2: {at: [50, 50], speed: 2, skills: [lift]}
      tasks:
        load: {skill: lift, region: dock, robot: r1, penalty: 5, duration: 2}
      """;

  private Mission mission;
  private List<MissionEvent> log;

  private Trace fly(String text, String faults) {
    mission = MissionReader.read("m", text + "faults: [" + faults + "]").mission();
    log = Simulation.run(mission, Strategy.LOCAL, timing -> {});
    return TraceBuilder.of(mission, log);
  }

  private <T> Stream<T> events(Class<T> type) {
    return log.stream().filter(type::isInstance).map(type::cast);
  }

  private static String health(Trace trace) {
    return trace.faults().stream()
        .map(
            change ->
                (change.lost().isEmpty() ? "+" : "-")
                    + change.cause().name().toLowerCase(Locale.ROOT)
                    + "@"
                    + Math.rint(10 * change.time()) / 10)
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          kind: silence;                        -silence@7.0;                r2; 29
          kind: silence, duration: 1.5;         '';                          r1; 22
          kind: silence, duration: 4;           -silence@7.0 +silence@9.5;   r2; 29
          lose: lift, duration: 3;              -report@5.0 +report@8.0;     r2; 27
          lose: all, duration: 3;               -silence@7.0 +silence@8.0;   r2; 29
          kind: flap;                           '';                          r1; 22
          kind: flap, amount: 3, duration: 5;   -telemetry@6.5 +telemetry@9.0; r2; 28.5
          kind: drain;                          -battery@5.5;                r2; 27.5
          kind: drain, amount: 0.5;             '';                          r1; 22
          kind: slow;                           '';                          r1; 39
          kind: slow, duration: 4;              '';                          r1; 24
          kind: drop_commands;                  -unresponsive@28.0;          r2; 50
          kind: drop_commands, duration: 18;    '';                          r1; 26
          kind: hang, duration: 10;             '';                          r1; 32
          kind: hang;                           -unresponsive@46.5;          r2; 68.5
          kind: fail_work;                      '';                          r2; 44
          kind: fail_work, task: stop 1 of PO-7; '';                         r1; 22
          kind: carry, at: [40, 10];            '';                          r1; 12
          kind: reboot;                         '';                          r1; 22
          """)
  void eachKindIsDetectedAsLateAsLive(String fault, String health, String robot, double end) {
    Trace trace = fly(YARD, "{time: 5, robot: r1, " + fault + "}");

    assertThat(health(trace)).isEqualTo(health);
    assertThat(trace.status()).isEqualTo(Status.COMPLETED);
    assertThat(trace.steps().get(0).done()).containsEntry("load", robot);
    assertThat(trace.steps().get(0).time()).isCloseTo(end, within(0.1));
  }

  @Test
  void heldReportsArriveWhenTheRadioIsBack() {
    Trace trace = fly(YARD, "{time: 19.5, robot: r1, kind: silence, duration: 1.5}");

    assertThat(events(CommandReported.class))
        .anyMatch(report -> Math.abs(report.time() - 20) < 0.1);
    assertThat(trace.steps().get(0).time()).isCloseTo(23, within(0.1));
  }

  @Test
  void aTaskThatEveryRobotFailsIsWaived() {
    Trace trace = fly(YARD, "{time: 0, robot: r2, kind: fail_work, task: load}");

    assertThat(trace.violation().total()).isEqualTo(5);
  }

  @Test
  void aRobotGoesRoundABlock() {
    Trace trace = fly(YARD, "{time: 1, robot: r2, kind: block, at: [30, 10]}");

    assertThat(trace.violation().total()).isZero();
    assertThat(trace.paths().get("r1"))
        .anyMatch(point -> point.at().distanceTo(new Point(29, 10)) < 0.01);
  }

  @Test
  void aMisreportIsBelieved() {
    fly(YARD, "{time: 5, robot: r1, kind: misreport, at: [80, 40], duration: 3}");

    assertThat(events(RobotDisplaced.class))
        .anyMatch(moved -> moved.at().equals(new Point(80, 40)));
  }

  @Test
  void restoringAllEndsAFault() {
    Trace trace = fly(YARD, "{time: 5, robot: r1, kind: hang}, {time: 9, robot: r1, restore: all}");

    assertThat(trace.steps().get(0).time()).isCloseTo(26, within(0.1));
  }

  @Test
  void aLastingLossIsStillKnownAtOnce() {
    assertThat(
            health(fly(YARD, "{time: 1, robot: r1, kind: slow}, {time: 5, robot: r1, lose: all}")))
        .isEqualTo("-report@5.0");
  }

  @Test
  void anOpenMissionIsFinishedAfterItsLastFaultHasEnded() {
    Trace trace =
        fly(
            YARD + "open: true\n",
            "{after: load, delay: 8, robot: r1, kind: silence, duration: 100}");

    assertThat(trace.faults()).hasSize(2);
    assertThat(events(OperatorActed.class)).singleElement().matches(finish -> finish.time() > 130);
  }

  @Test
  void aLongShiftTicksOnlyRoundItsFaults() {
    fly(
        YARD + "open: true\n",
        "{time: 1, robot: r1, kind: slow}, {time: 60, robot: r2, kind: silence}, {time: 28800, robot: r1, kind: reboot}");

    assertThat(log.get(log.size() - 1).time()).isGreaterThan(28800);
    assertThat(events(RobotsMoved.class).count()).isLessThan(50);
  }

  @Test
  void aFlapWithNoEndStaysUnwellAtLast() {
    Trace trace = fly(YARD + "formula: G F load\n", "{time: 5, robot: r1, kind: flap, amount: 3}");

    assertThat(trace.status()).isEqualTo(Status.REPEATING);
    assertThat(trace.faults().get(trace.faults().size() - 1).lost()).isNotEmpty();
  }

  @Test
  void aRoundIsFlownAfterAFaultThatCallsForNoRevision() {
    Trace trace = fly(YARD + "formula: G F load\n", "{time: 100, robot: r1, kind: slow}");

    assertThat(trace.cycle().from()).isGreaterThanOrEqualTo(100);
    assertThat(trace.cycle().to() - trace.cycle().from()).isCloseTo(4, within(0.1));
  }

  @Test
  void aWhatIfActsItsFaultsOut() {
    fly(YARD, "");
    List<MissionEvent> past = log;
    fly(YARD, "{time: 8, robot: r1, kind: silence}");

    assertThat(health(TraceBuilder.of(mission, Simulation.resume(mission, past, 6))))
        .isEqualTo("-silence@10.0");
  }
}
