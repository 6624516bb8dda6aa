package dev.regroup.execution;

import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.allocation.Reallocator;
import dev.regroup.allocation.Strategy;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.CommandReported.Outcome;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.OperatorActed;
import dev.regroup.event.Order;
import dev.regroup.event.Reassignment;
import dev.regroup.event.RobotsMoved;
import dev.regroup.event.RuleBroken;
import dev.regroup.event.TaskFailed;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Mission;
import dev.regroup.scheduling.Replanner;
import dev.regroup.simulation.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExecutionTest {
  private Execution execution;
  private double now;

  @Test
  void workStartsOnlyWhenAllOfAStepsRobotsHaveArrived() {
    List<MissionEvent> moves = start(new Field("F(a & b)"));

    assertThat(report(moves.get(0), Outcome.DONE)).isEmpty();
    assertThat(ordersOf(report(moves.get(1), Outcome.DONE)))
        .hasSize(2)
        .hasOnlyElementsOfType(Order.Work.class);
  }

  @Test
  void aFailedActionReleasesNothingAndIsGivenUpAfterThreeTries() {
    List<MissionEvent> events = report(start(new Field("!b U a & F b")).get(0), Outcome.DONE);
    for (int tries = 0; tries < 3; tries++) {
      assertThat(ordersOf(events)).singleElement().isInstanceOf(Order.Work.class);
      events = new ArrayList<>(report(events.get(0), Outcome.FAILED));
      now += 1;
      events.addAll(advance());
    }

    assertThat(events)
        .singleElement()
        .isInstanceOfSatisfying(
            TaskFailed.class, failed -> assertThat(failed.task()).isEqualTo("a"));
  }

  @Test
  void successFromTheWrongPlaceDoesNotCount() {
    CommandIssued move = (CommandIssued) start(new Field("F a")).get(0);

    execution.apply(new CommandReported(1, move.id(), "r1", Outcome.DONE, new Point(20, 40), ""));
    now = 2;

    assertThat(ordersOf(advance())).singleElement().isInstanceOf(Order.Move.class);
  }

  @Test
  void aPauseHoldsTheRobotsAndResumingSendsThemOnFromThere() {
    start(new Field("F a"));
    execution.apply(new OperatorActed(0, OperatorActed.Action.PAUSE, null, "operator"));
    CommandIssued hold = (CommandIssued) advance().get(0);
    execution.apply(new CommandReported(0, hold.id(), "r1", Outcome.DONE, new Point(21, 30), ""));

    assertThat(hold.order()).isInstanceOf(Order.Hold.class);
    assertThat(advance()).isEmpty();
    execution.apply(new OperatorActed(0, OperatorActed.Action.RESUME, null, "operator"));
    assertThat(((Order.Move) ordersOf(advance()).get(0)).route().get(0))
        .isEqualTo(new Point(21, 30));
  }

  @Test
  void aBrokenRuleStopsEveryRobot() {
    start(new Field("F(a & b) & G keep_off").avoid("keep_off: {robot: r2, region: door}"));

    execution.apply(new RobotsMoved(0, List.of(new RobotsMoved.Fix("r2", 0, new Point(50, 50)))));
    List<MissionEvent> events = advance();

    assertThat(events.get(0)).isEqualTo(new RuleBroken(0, "keep_off", "r2", true));
    assertThat(ordersOf(events)).containsExactly(new Order.Hold(), new Order.Hold());
  }

  @Test
  void aRobotThatThePlanThoughtElsewhereStepsAsideBeforeItsRuleComesIntoForce() {
    List<MissionEvent> moves =
        start(new Field("F(a & G keep_off)").avoid("keep_off: {robot: r2, region: door}"));
    execution.apply(new RobotsMoved(0, List.of(new RobotsMoved.Fix("r2", 0, new Point(50, 52)))));

    List<MissionEvent> events = report(moves.get(0), Outcome.DONE);
    MissionEvent aside = events.get(events.size() - 1);

    assertThat(ordersOf(events))
        .singleElement()
        .isInstanceOfSatisfying(
            Order.Move.class, move -> assertThat(move.leg()).isEqualTo(Order.Move.STEP_ASIDE));
    now += 1;
    assertThat(ordersOf(report(aside, Outcome.DONE)))
        .singleElement()
        .isInstanceOf(Order.Work.class);
  }

  private List<MissionEvent> start(Field field) {
    Mission mission = field.mission();
    Reassignment decision = new Reallocator(mission, Strategy.LOCAL).decide(0);
    Replanner replanner = new Replanner(mission);
    replanner.apply(decision);
    execution = new Execution(mission, 0.5);
    execution.apply(decision);
    execution.apply(replanner.revise());
    return advance();
  }

  private List<MissionEvent> report(MissionEvent event, Outcome outcome) {
    CommandIssued command = (CommandIssued) event;
    Point at =
        command.order() instanceof Order.Move move
            ? move.route().get(move.route().size() - 1)
            : new Point(20, 88.5);
    execution.apply(new CommandReported(now, command.id(), command.robot(), outcome, at, "jammed"));
    return advance();
  }

  private List<MissionEvent> advance() {
    List<MissionEvent> all = new ArrayList<>();
    for (List<MissionEvent> events = execution.advance(now);
        !events.isEmpty();
        events = execution.advance(now)) {
      events.forEach(execution::apply);
      all.addAll(events);
    }
    return all;
  }

  private static List<Order> ordersOf(List<MissionEvent> events) {
    return events.stream()
        .filter(CommandIssued.class::isInstance)
        .map(event -> ((CommandIssued) event).order())
        .toList();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.4})
  void aSearchThatGivesWayToAPauseIsTakenUpAfterTheResume(double radius) {
    Mission mission =
        new Field("F a")
            .robot("r1", "at: [20, 5], speed: 8, skills: [lift], radius: " + radius)
            .mission();
    Reallocator reallocator = new Reallocator(mission, Strategy.LOCAL);
    Replanner replanner = new Replanner(mission);
    Reassignment decision = reallocator.decide(0);
    replanner.apply(decision);
    AtomicBoolean pauseWaits = new AtomicBoolean(true);
    execution = new Execution(mission, 0.5).yieldingWhile(pauseWaits::get);
    List.of(decision, replanner.revise()).forEach(execution::apply);

    assertThat(advance()).isEmpty();

    pauseWaits.set(false);
    execution.apply(new OperatorActed(0, OperatorActed.Action.PAUSE, null, "ann"));
    assertThat(advance()).isEmpty();

    execution.apply(new OperatorActed(0, OperatorActed.Action.RESUME, null, "ann"));
    assertThat(ordersOf(advance())).singleElement().isInstanceOf(Order.Move.class);
  }
}
