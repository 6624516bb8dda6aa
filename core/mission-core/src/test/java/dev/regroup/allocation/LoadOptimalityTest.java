package dev.regroup.allocation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.event.MissionEvent;
import dev.regroup.event.Reassignment;
import dev.regroup.event.StepFinished;
import dev.regroup.ltl.Evaluator;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Task;
import dev.regroup.simulation.RandomMission;
import dev.regroup.simulation.Simulation;
import dev.regroup.simulation.TraceOracle;
import dev.regroup.state.MissionState;
import dev.regroup.state.RobotState;
import dev.regroup.trace.TraceBuilder;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds each revision of small missions with loads to every order and staffing of what is left. */
class LoadOptimalityTest {
  private static final List<String> FORMULAS =
      List.of(
          "F(p0 & X F d0) & F(p1 & X F d1) & F x",
          "F(p0 & X F(p1 & X F d0 & X F d1)) & F x",
          "F(p0 & p1 & X F d0 & X F d1) & F x",
          "F(p0 & X F(d0 & x)) & F(p1 & X F d1)",
          "F(p0 & X F d0) & (F(p1 & X F d1) | F x)",
          "F(p0 & X F(x & X F d0)) & F(p1 & X F d1)");
  private int revisions;
  private int proven;

  @Test
  void noPlanIsCheaperAndMostAreProvenSo() {
    for (int seed = 0; seed < 150; seed++) {
      RandomMission.check(mission(new Random(new SplittableRandom(seed).nextLong())), this::check);
    }
    assertThat(revisions).isGreaterThan(250);
    assertThat(proven).isGreaterThan(revisions * 3 / 4);
  }

  private static String mission(Random random) {
    StringBuilder text =
        new StringBuilder(
            "id: loads\nwaiveAfter: 1\nworkspace:\n  bounds: [0, 0, 20, 20]\n  regions: {at0: {center: [15, 5], radius: 1}, at1: {center: [5, 15], radius: 1}}\nrobots:\n");
    for (int i = 0; i < 2; i++) {
      text.append(
          "  r%s: {at: [%s, 0], speed: 4, capacity: %s, skills: %s}\n"
              .formatted(
                  i,
                  9 * i,
                  1 + random.nextInt(2),
                  List.of("[s0]", "[s1]", "[s0, s1]", "[s0, s1]").get(random.nextInt(4))));
    }
    text.append("tasks:\n");
    for (String task : List.of("p0", "d0", "p1", "d1", "x")) {
      text.append(
          "  %s: {skill: s%s, region: at%s, penalty: %s%s}\n"
              .formatted(
                  task,
                  random.nextInt(4) / 3,
                  random.nextInt(2),
                  1 + random.nextInt(20),
                  task.startsWith("d") ? ", sameRobotAs: p" + task.charAt(1) : ""));
    }
    return text
        + "formula: %s\nfaults: [{time: %s, robot: r%s, lose: all}]\n"
            .formatted(
                FORMULAS.get(random.nextInt(FORMULAS.size())),
                0.013 + random.nextInt(80) / 10.0,
                random.nextInt(2));
  }

  private void check(Mission mission) {
    List<MissionEvent> log = Simulation.run(mission, Strategy.LOCAL, timing -> {});
    new TraceOracle(mission, TraceBuilder.of(mission, log)).assertValid();
    MissionState state = new MissionState(mission);
    Run past = new Run(List.of(), new HashMap<>());
    double owed = 0;
    for (MissionEvent event : log) {
      state.apply(event);
      if (event instanceof StepFinished step) {
        past = past.then(mission, step.done(), step.waived());
        owed -= mission.penaltyOf(step.waived());
      } else if (event instanceof Reassignment decision) {
        owed = decision.violation();
        revisions++;
        proven += decision.optimal() ? 1 : 0;
        assertThat(past.canEndBelow(state, owed))
            .as("a plan beats revision %s", decision.revision())
            .isFalse();
      }
    }
    assertThat(owed).as("the last revision costs what it says").isZero();
  }

  /** The steps so far, and who carries each load. */
  private record Run(List<Set<String>> word, Map<String, String> carriers) {
    Run then(Mission mission, Map<String, String> done, Collection<String> waived) {
      Map<String, String> aboard = new HashMap<>(carriers);
      done.forEach(
          (task, robot) -> {
            aboard.remove(mission.task(task).sameRobotAs());
            if (task.startsWith("p")) {
              aboard.put(task, robot);
            }
          });
      Set<String> letter = new HashSet<>(waived);
      letter.addAll(done.keySet());
      return new Run(
          Stream.concat(word.stream(), Stream.of(Set.<String>of(), letter)).toList(), aboard);
    }

    boolean canEndBelow(MissionState state, double bound) {
      Mission mission = state.mission();
      List<String> left =
          mission.tasks().keySet().stream()
              .filter(task -> word.stream().noneMatch(letter -> letter.contains(task)))
              .toList();
      return bound > 0
          && (Evaluator.holds(mission.specification(), word, List.of(Set.of()))
              || anyStep(state, left, Map.of(), List.of(), bound));
    }

    private boolean anyStep(
        MissionState state,
        List<String> open,
        Map<String, String> done,
        List<String> waived,
        double bound) {
      Mission mission = state.mission();
      if (open.isEmpty()) {
        return done.size() + waived.size() > 0
            && then(mission, done, waived).canEndBelow(state, bound - mission.penaltyOf(waived));
      }
      Task task = mission.task(open.get(0));
      List<String> rest = open.subList(1, open.size());
      return anyStep(state, rest, done, waived, bound)
          || (!strands(state, task)
              && anyStep(
                  state,
                  rest,
                  done,
                  Stream.concat(waived.stream(), Stream.of(task.name())).toList(),
                  bound))
          || state.fleet().robots().stream()
              .filter(member -> !done.containsValue(member.name()) && canDo(member, task))
              .anyMatch(
                  member -> {
                    Map<String, String> more = new HashMap<>(done);
                    more.put(task.name(), member.name());
                    return anyStep(state, rest, more, waived, bound);
                  });
    }

    /** No plan may pick a load that it does not drop. */
    private boolean strands(MissionState state, Task drop) {
      return carriers.containsKey(drop.sameRobotAs())
          && !state.loads().carriers().containsKey(drop.sameRobotAs());
    }

    private boolean canDo(RobotState member, Task task) {
      return member.has(task.skill())
          && (task.sameRobotAs() == null || member.name().equals(carriers.get(task.sameRobotAs())))
          && (!task.name().startsWith("p")
              || Collections.frequency(carriers.values(), member.name())
                  < member.robot().capacity());
    }
  }
}
