package dev.regroup.allocation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.event.MissionEvent;
import dev.regroup.event.Reassignment;
import dev.regroup.event.Step;
import dev.regroup.event.StepFinished;
import dev.regroup.mission.Mission;
import dev.regroup.simulation.Field;
import dev.regroup.simulation.RandomMission;
import dev.regroup.simulation.Simulation;
import dev.regroup.simulation.TraceOracle;
import dev.regroup.state.Agenda;
import dev.regroup.state.Fleet;
import dev.regroup.state.MissionState;
import dev.regroup.trace.Trace;
import dev.regroup.trace.TraceBuilder;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Each revision is shown to be attainable by flying it, and to be the least by brute force. */
class OptimalityTest {
  @Property(tries = 500, seed = "9")
  void noWordIsCheaperThanARevision(@ForAll long seed) {
    RandomMission.check(RandomMission.plain(seed), OptimalityTest::check);
  }

  @Property(tries = 120, seed = "10")
  void norInAPatrolWhoseRuleComesAndGoes(@ForAll long seed) {
    RandomMission.check(RandomMission.repeating(seed), OptimalityTest::check);
  }

  @Property(tries = 120, seed = "11")
  void norWhereADoorShuts(@ForAll long seed) {
    RandomMission.check(RandomMission.twoRooms(seed), OptimalityTest::check);
  }

  @Test
  void aRuleInForceNowCostsNoExtraRound() {
    for (int time = 5; time < 60; time += 3) {
      check(
          new Field(
                  "G F(c & X F b) & G(a -> X X b) & G(b -> X(!c U a)) & G(c -> X(!c U b)) & G(a -> X(k U c))")
              .robot("r3", "at: [80, 5], speed: 8, skills: [scan]")
              .task("a", "skill: scan, region: west, penalty: 14")
              .task("b", "skill: scan, region: middle, penalty: 50")
              .task("c", "skill: scan, region: east, penalty: 2")
              .avoid("k: {team: scan, region: middle}")
              .fault("time: %d, robot: r2, lose: scan".formatted(time))
              .fault("time: %d, robot: r3, lose: scan".formatted(time))
              .mission());
    }
  }

  private static void check(Mission mission) {
    List<MissionEvent> log = Simulation.run(mission, Strategy.LOCAL, timing -> {});
    Trace trace = TraceBuilder.of(mission, log);
    new TraceOracle(mission, trace).assertValid();
    Referee referee = new Referee(mission);
    log.forEach(referee::watch);
    Reassignment last = trace.revisions().get(trace.revisions().size() - 1).decision();
    if (last.violation() != null) {
      assertThat(referee.paidSinceRevision)
          .as("the last revision costs what it says")
          .isEqualTo(last.violation());
    }
  }

  private static final class Referee {
    private final Mission mission;
    private final Fleet fleet;
    private final MissionState state;
    private final Agenda agenda;
    private final Map<String, String> holders = new HashMap<>();
    private final List<Set<String>> word = new ArrayList<>();
    private boolean oneHolderEach = true;
    double paidSinceRevision;

    Referee(Mission mission) {
      this.mission = mission;
      state = new MissionState(mission);
      fleet = state.fleet();
      agenda = state.agenda();
      mission.tasks().values().stream()
          .filter(task -> task.robot() != null)
          .forEach(task -> holders.put(task.name(), task.robot()));
    }

    void watch(MissionEvent event) {
      if (event instanceof StepFinished step) {
        word.add(rulesBut(state.brokenRules().inLeg()));
        word.add(rulesBut(step.broken()));
        word.get(word.size() - 1).addAll(step.done().keySet());
        word.get(word.size() - 1).addAll(step.waived());
        paidSinceRevision += mission.penaltyOf(step.waived());
      }
      state.apply(event);
      if (event instanceof Reassignment decision) {
        judge(decision);
        noteHolders();
        paidSinceRevision = 0;
      }
    }

    private void judge(Reassignment decision) {
      // Moves are the fewest in each step, which need not be so over steps that share a task.
      int moves = oneHolderEach && !sharesATask(agenda.steps()) ? decision.handOvers().size() : 0;
      BruteForce.Price claimed =
          new BruteForce.Price(
              decision.violation() == null ? Double.POSITIVE_INFINITY : decision.violation(),
              moves);
      // A task that is needed twice is not waived for ever, just so that one round counts it once.
      List<Step> once = agenda.steps().stream().filter(step -> !step.repeats()).toList();
      boolean mayRepeat =
          agenda.blocked() || (once.size() < agenda.steps().size() && !sharesATask(once));
      boolean keptSoFar = state.brokenRules().inLeg().isEmpty();
      assertThat(decision.optimal() || decision.violation() == null)
          .as("a small mission is proven")
          .isTrue();
      assertThat(
              mission.workspace().obstacles().isEmpty()
                  ? new BruteForce(mission, fleet, holders, word, keptSoFar)
                      .cheaperThan(claimed, mayRepeat)
                  : new TwoRoomsBruteForce(mission, fleet)
                      .cheaperThan(claimed.penalty(), word, keptSoFar, mayRepeat))
          .as("a plan that beats revision %d at %s", decision.revision(), claimed)
          .isEmpty();
    }

    private static boolean sharesATask(Collection<Step> steps) {
      List<String> tasks = steps.stream().flatMap(step -> step.tasks().stream()).toList();
      return Set.copyOf(tasks).size() < tasks.size();
    }

    private void noteHolders() {
      Map<String, String> now = new HashMap<>();
      for (Step step : agenda.steps()) {
        step.assigned()
            .forEach(
                (task, robot) ->
                    oneHolderEach &= now.computeIfAbsent(task, unused -> robot).equals(robot));
      }
      holders.putAll(now);
    }

    private Set<String> rulesBut(Collection<String> broken) {
      return mission.rules().keySet().stream()
          .filter(rule -> !broken.contains(rule))
          .collect(Collectors.toCollection(HashSet::new));
    }
  }
}
