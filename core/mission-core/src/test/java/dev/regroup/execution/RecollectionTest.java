package dev.regroup.execution;

import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.driver.Injection;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.CommandReported.Outcome;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.Order;
import dev.regroup.event.StepFinished;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Mission;
import dev.regroup.reading.MissionReader;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RecollectionTest {
  private static final Point HERE = new Point(1, 1);
  private static final Mission MISSION =
      MissionReader.read(
              "round.yaml",
              """
      id: round
      workspace: {bounds: [0, 0, 9, 9], regions: {a: {center: [1, 1], radius: 1}}}
      robots: {r: {at: [1, 1], speed: 1, skills: [lift, look]}}
      tasks:
        drop: {skill: lift, region: a, penalty: 1}
        peek: {skill: look, region: a, penalty: 1}
      formula: GF drop & GF peek
      faults: [{after: peek, robot: r, lose: look}]
      """)
          .mission();

  private final Recollection recollection = new Recollection(MISSION);
  private long id;

  private void command(Order order, Outcome... answers) {
    recollection.on(new CommandIssued(0, ++id, "r", 0, order));
    Stream.of(answers)
        .forEach(outcome -> recollection.on(new CommandReported(0, id, "r", outcome, HERE, "")));
  }

  private void work(String task, Outcome... answers) {
    command(new Order.Work(1, task, "lift", 0, 1), answers);
  }

  private void count(String task, double time) {
    recollection.on(new StepFinished(time, 1, Map.of(task, "r"), List.of(), List.of(), List.of()));
  }

  private Briefing brief() {
    return recollection.brief(new Execution(MISSION, 0.5), List.of(), List.of());
  }

  private List<Long> commandsKept() {
    return brief().exchanges().stream()
        .filter(one -> one.command() != null)
        .map(Briefing.Exchange::id)
        .toList();
  }

  @Test
  void workThatWasCountedIsNotRecalledAsDoneForTheNextRound() {
    work("drop", Outcome.DONE, Outcome.ACCEPTED);
    assertThat(brief().exchanges())
        .singleElement()
        .matches(one -> one.command() != null && one.answer().outcome() == Outcome.DONE);
    count("drop", 1);
    assertThat(commandsKept()).isEmpty();
    assertThat(brief().exchanges()).hasSize(1);
  }

  @Test
  void workInDoubtOutlastsAnyNumberOfRounds() {
    work("drop", Outcome.ACCEPTED, Outcome.FAILED);
    for (int round = 1; round <= 1000; round++) {
      work("peek", Outcome.DONE);
      count("peek", round);
      command(new Order.Hold(), Outcome.DONE);
    }
    command(new Order.Hold());
    assertThat(commandsKept()).containsExactly(1L, id - 1, id);
    assertThat(brief().triggers()).extracting(StepFinished::time).containsExactly(1.0);
  }

  @Test
  void onlyLossesAndFaultsThatStillHoldAreKept() {
    recollection.on(
        new HealthChanged(
            1, "r", List.of("lift", "look"), List.of(), HERE, HealthChanged.Cause.REPORT, false));
    recollection.on(
        new HealthChanged(
            2, "r", List.of(), List.of("lift"), HERE, HealthChanged.Cause.OPERATOR, false));
    assertThat(brief().losses()).extracting(HealthChanged::lost).containsExactly(List.of("look"));

    recollection.inject(new Injection(1, Injection.Kind.HANG, "r", List.of(), 0, 0));
    recollection.inject(new Injection(2, Injection.Kind.RESTORE, "r", List.of("all"), 0, 0));
    recollection.inject(new Injection(3, Injection.Kind.SLOW, "r", List.of(), 0.5, 0));
    recollection.inject(new Injection(4, Injection.Kind.SLOW, "r", List.of(), 0.2, 0));
    assertThat(brief().injections()).extracting(Injection::time).containsExactly(2.0, 4.0);
  }
}
