package dev.regroup.ops.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.Order;
import dev.regroup.event.OrderDropped;
import dev.regroup.event.Reassignment;
import dev.regroup.event.RobotsMoved;
import dev.regroup.geometry.Point;
import dev.regroup.ops.recording.History;
import dev.regroup.ops.recording.RecordingWriter;
import dev.regroup.schemas.log.Entry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every altered history here is signed properly, so only its meaning can give it away. */
class AuditTest {
  private static String source;
  private static History samples;

  @TempDir Path directory;

  @BeforeAll
  static void simulate() throws IOException {
    source = History.example("procure-samples");
    samples = History.of(source);
  }

  @Test
  void failsADecisionThatWasNotTheCheapest() throws Exception {
    History dearer =
        samples.under(source.replace("robot: r1, penalty: 30", "robot: r1, penalty: 10"));
    for (String planner : List.of(RecordingWriter.PLANNER_VERSION, "another")) {
      assertThat(Audit.of(dearer.record(directory, planner)).findings())
          .containsExactly(
              new Verdict.Finding(
                  Check.DECISIONS,
                  samples.recordOf(
                      event -> event instanceof Reassignment decision && decision.revision() == 1),
                  "revision 1 has violation 15, but 10 was possible"));
    }
  }

  @Test
  void passesAnotherPlannersEquallyCheapDecision() throws Exception {
    // With the button as dear as the photo, either may go. This planner would keep the button.
    History chain =
        History.of(source.replace("robot: r1, penalty: 30", "robot: r1, penalty: 14.9999999"));
    History tied = chain.under(source.replace("robot: r1, penalty: 30", "robot: r1, penalty: 15"));
    Verdict verdict = Audit.of(tied.record(directory, "another"));
    assertThat(verdict.findings()).isEmpty();
    assertThat(verdict.evidence().waived())
        .map(Verdict.Waived::task)
        .containsExactly("press_button");
    assertFails(tied, Check.DECISIONS, "moves 2 tasks, but 1 would do");
  }

  @Test
  void failsADecisionThatUnderstatesItsPrice() throws Exception {
    assertFails(
        samples.under(source.replace("penalty: 15", "penalty: 20")),
        Check.DECISIONS,
        "claims violation 15, but its steps waive 20");
  }

  @Test
  void failsATaskGivenToARobotWithoutTheSkill() throws Exception {
    assertFails(
        samples.under(source.replace("[retrieve, photo]", "[photo]")),
        Check.DECISIONS,
        "r3 lacks the skill for take_sample");
  }

  @Test
  void failsAWaiverWithNoFailureBehindIt() throws Exception {
    assertFails(
        samples.with(HealthChanged.class, loss -> null),
        Check.DECISIONS,
        "has violation 15, but 0 was possible");
  }

  @Test
  void failsAWaiverThatComesTooSoon() throws Exception {
    assertFails(
        samples.under(source + "waiveAfter: 60\n"),
        Check.DECISIONS,
        "before the loss behind it is old enough");
  }

  @Test
  void believesAPositionThatOnlyAHealthReportGave() throws Exception {
    History withoutTelemetry =
        History.of(
                """
                id: errand
                workspace:
                  bounds: [-2, -2, 26, 6]
                  regions: {east: {center: [24, 0], radius: 1}}
                robots:
                  r1: {at: [0, 0], speed: 1, skills: [x]}
                tasks:
                  out: {skill: x, region: east, penalty: required}
                formula: F out
                faults:
                  - {time: 10, robot: r1, lose: all}
                  - {time: 12, robot: r1, restore: all}
                """)
            .with(RobotsMoved.class, moved -> moved.time() <= 12 ? null : moved);

    assertThat(Audit.of(withoutTelemetry.record(directory)).findings()).isEmpty();
    assertFails(
        withoutTelemetry.with(
            HealthChanged.class,
            change ->
                new HealthChanged(
                    change.time(),
                    change.robot(),
                    change.lost(),
                    change.restored(),
                    new Point(0, 0),
                    change.cause(),
                    change.injected())),
        Check.DECISIONS,
        "puts r1 where it never reported to be");
  }

  @Test
  void failsAPlanThatDoesNotSatisfyTheFormula() throws Exception {
    History other =
        samples.under(source.replace("  F open_door\n", "  F(take_sample & X F open_door)\n"));
    assertFails(other, Check.DECISIONS, "is not a valid plan");
    assertFails(other, Check.FORMULA, "does not satisfy the formula");
  }

  @Test
  void failsCommandsThatAreNotInThePlan() throws Exception {
    assertFails(
        withMoves(
            move -> new Order.Move(move.leg(), List.of(move.route().get(0), new Point(1, 1)), 8)),
        Check.COMMANDS,
        "where its plan does not");
    assertFails(
        withMoves(move -> new Order.Move(move.leg(), move.route(), 80)),
        Check.COMMANDS,
        "faster than the robot");
    assertFails(
        withMoves(
            move ->
                new Order.Move(
                    move.leg(),
                    List.of(
                        move.route().get(0),
                        new Point(61, 10),
                        move.route().get(move.route().size() - 1)),
                    8)),
        Check.COMMANDS,
        "too close to wall_south");
    assertFails(
        samples.under(source.replace("penalty: 30", "penalty: 30, duration: 5")),
        Check.COMMANDS,
        "too little time for press_button");
  }

  @Test
  void failsAStepThatNoRobotReported() throws Exception {
    assertFails(
        samples.with(CommandReported.class, report -> report.robot().equals("r1") ? null : report),
        Check.COMMANDS,
        "r1 never said so");
  }

  @Test
  void failsWorkDoneFromElsewhere() throws Exception {
    assertFails(withRobotAt("r1", new Point(10, 15)), Check.COMMANDS, "r1 was not in button");
  }

  @Test
  void failsWorkDuringWhichTheRobotWasAwayByMoreThanTheRecordedTolerance() throws Exception {
    CommandIssued work =
        samples.events().stream()
            .filter(CommandIssued.class::isInstance)
            .map(CommandIssued.class::cast)
            .filter(
                command ->
                    command.order() instanceof Order.Work order && order.task().equals("open_door"))
            .findFirst()
            .orElseThrow();
    Point away = new Point(50, 45);
    List<MissionEvent> events = new ArrayList<>(samples.events());
    events.add(
        events.indexOf(work) + 1,
        new RobotsMoved(
            work.time() + 0.3,
            List.of(new RobotsMoved.Fix(work.robot(), work.time() + 0.3, away))));
    History absent = new History(source, events);
    assertFails(absent, Check.COMMANDS, "doorway");
    assertThat(
            Audit.of(
                    absent.record(
                        directory, RecordingWriter.PLANNER_VERSION, new Entry.Tolerance(0, 10)))
                .findings())
        .noneMatch(finding -> finding.message().contains("doorway"));
  }

  @Test
  void failsADropByARobotWithoutTheLoad() throws Exception {
    String deliveries =
"""
id: deliveries
workspace:
  bounds: [0, 0, 20, 20]
  regions:
    sw: {center: [2, 2], radius: 1}
    se: {center: [18, 2], radius: 1}
    nw: {center: [2, 18], radius: 1}
    ne: {center: [18, 18], radius: 1}
robots:
  south: {at: [0, 0], speed: 1, skills: [lift]}
  north: {at: [0, 20], speed: 1, skills: [lift]}
tasks:
  pick_s: {skill: lift, region: sw, penalty: 1, robot: south}
  pick_n: {skill: lift, region: nw, penalty: 1, robot: north}
  drop_s: {skill: lift, region: se, penalty: 1, sameRobotAs: pick_s}
  drop_n: {skill: lift, region: ne, penalty: 1, sameRobotAs: pick_n}
""";
    String swapped =
        deliveries
            .replace("se, penalty: 1, sameRobotAs: pick_s", "se, penalty: 1, sameRobotAs: pick_n")
            .replace("ne, penalty: 1, sameRobotAs: pick_n", "ne, penalty: 1, sameRobotAs: pick_s");
    assertFails(History.of(deliveries).under(swapped), Check.COMMANDS, "without the load");
  }

  @Test
  void judgesOrdersByWhatWasAsked() throws Exception {
    String source = History.example("shift");
    History shift = History.of(source);
    assertThat(Audit.of(shift.record(directory)).findings()).isEmpty();
    assertFails(
        shift.under(source.replace("notBefore: 60", "notBefore: 600")),
        Check.COMMANDS,
        "is begun before its time");
    assertFails(
        shift.under(source.replace("size: 2", "size: 3")),
        Check.COMMANDS,
        "no room for the load of PO-1006");
    assertFails(
        shift.with(
            OrderDropped.class,
            dropped ->
                new OrderDropped(dropped.time(), dropped.order(), OrderDropped.Cause.EXPIRED, "")),
        Check.COMMANDS,
        "not for the cause that is given");
    assertThat(
            Audit.of(
                    shift
                        .under(source.replace("PO-1003: {from: cable", "PO-1003: {from: bolts"))
                        .record(directory))
                .passed())
        .isFalse();
  }

  @Test
  void findsABrokenRuleInThePathsAlone() throws Exception {
    History strayed = withRobotAt("r4", new Point(95, 25));
    assertFails(strayed, Check.RULES, "r4 broke the rule openers_off_trap");
    assertFails(strayed, Check.FORMULA, "does not satisfy");
  }

  @Test
  void failsAHistoryThatMakesNoSense() throws Exception {
    assertFails(samples.with(Reassignment.class, decision -> null), Check.DECISIONS, "");
    assertFails(
        samples.under(source.replace("r3", "r9")), Check.DECISIONS, "does not fit the mission");
  }

  private static History withMoves(UnaryOperator<Order.Move> change) {
    return samples.with(
        CommandIssued.class,
        command ->
            command.order() instanceof Order.Move move
                ? new CommandIssued(
                    command.time(),
                    command.id(),
                    command.robot(),
                    command.revision(),
                    change.apply(move))
                : command);
  }

  /** From after the door opens. */
  private static History withRobotAt(String robot, Point at) {
    return samples.with(
        RobotsMoved.class,
        moved ->
            moved.time() < 8
                ? moved
                : new RobotsMoved(
                    moved.time(),
                    Stream.concat(
                            moved.fixes().stream().filter(fix -> !fix.robot().equals(robot)),
                            Stream.of(new RobotsMoved.Fix(robot, moved.time(), at)))
                        .toList()));
  }

  private void assertFails(History history, Check check, String message) throws Exception {
    assertThat(Audit.of(history.record(directory)).findings())
        .anyMatch(finding -> finding.check() == check && finding.message().contains(message));
  }
}
