package dev.regroup.allocation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.event.MissionEvent;
import dev.regroup.event.Reassignment;
import dev.regroup.event.Step;
import dev.regroup.event.StepFinished;
import dev.regroup.mission.Mission;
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

/** Each revision is shown to be attainable by flying it, and to be the least by brute force. */
class OptimalityTest {
  @Property(tries = 500, seed = "9")
  void noWordIsCheaperThanARevision(@ForAll long seed) {
    RandomMission.check(RandomMission.plain(seed), OptimalityTest::check);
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
      if (decision.optimal() || decision.violation() == null) {
        assertThat(
                new BruteForce(mission, fleet, holders, word, state.brokenRules().inLeg().isEmpty())
                    .cheaperThan(claimed, mayRepeat))
            .as("a plan that beats revision %d at %s", decision.revision(), claimed)
            .isEmpty();
      } else {
        assertThat(mission.rules())
            .as("only a rule within a round can leave a small mission unproven")
            .isNotEmpty();
      }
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
