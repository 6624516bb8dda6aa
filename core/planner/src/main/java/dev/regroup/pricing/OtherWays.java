package dev.regroup.pricing;

import dev.regroup.compilation.AutomatonStates;
import dev.regroup.compilation.CompiledMission;
import dev.regroup.mission.Robot;
import dev.regroup.state.Fleet;
import dev.regroup.state.RobotState;
import dev.regroup.tableau.Conjunct;
import dev.regroup.tableau.IntSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Finds the losses that may have made a task's branch the cheapest, though they do not hit it. */
public final class OtherWays {
  public record Loss(String robot, String skill, double time) {}

  /** Conjuncts that shared tasks tie together. */
  private record Group(IntSet necessary, Set<String> optionalSkills) {}

  private final CompiledMission compiled;
  private final AutomatonStates automata;
  private final Fleet fleet;
  private final Map<Integer, Group> groupOfConjunct = new HashMap<>();

  OtherWays(CompiledMission compiled, AutomatonStates automata, Fleet fleet) {
    this.compiled = compiled;
    this.automata = automata;
    this.fleet = fleet;
  }

  /** None for a task that every way to finish holds. */
  public List<Loss> lossesBehind(int task) {
    List<Integer> own = compiled.conjunctsWith(task);
    if (fleet.impaired() == 0
        || own.stream().noneMatch(i -> compiled.conjuncts.get(i).hasChoice())) {
      return List.of();
    }
    Group group = groupOf(own.get(0));
    List<Loss> losses = new ArrayList<>();
    for (RobotState member :
        group.necessary().contains(task) ? List.<RobotState>of() : fleet.robots()) {
      member
          .lostAt()
          .forEach(
              (lost, time) -> {
                List<String> hit =
                    lost.equals(Robot.MOVE)
                        ? member.robot().skills().stream().filter(member::has).toList()
                        : List.of(lost);
                if (hit.stream().anyMatch(group.optionalSkills()::contains)) {
                  losses.add(new Loss(member.name(), lost, time));
                }
              });
    }
    return losses;
  }

  private Group groupOf(int conjunct) {
    Group known = groupOfConjunct.get(conjunct);
    if (known != null) {
      return known;
    }
    List<Integer> members = new ArrayList<>(List.of(conjunct));
    Set<Integer> seen = new HashSet<>(members);
    Set<Integer> tasks = new TreeSet<>();
    for (int i = 0; i < members.size(); i++) {
      Conjunct next = compiled.conjuncts.get(members.get(i));
      for (int task : next.wanted().union(next.watched()).toArray()) {
        if (tasks.add(task)) {
          compiled.conjunctsWith(task).stream().filter(seen::add).forEach(members::add);
        }
      }
    }
    IntSet necessary = automata.necessaryFor(members);
    Set<String> skills = new HashSet<>();
    IntSet.unionOf(members, i -> compiled.conjuncts.get(i).wanted())
        .minus(necessary)
        .forEach(task -> skills.add(compiled.task(task).skill()));
    Group group = new Group(necessary, skills);
    members.forEach(member -> groupOfConjunct.put(member, group));
    return group;
  }
}
