package dev.regroup.state;

import dev.regroup.mission.Addition;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Robot;
import dev.regroup.mission.Rule;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The rules that a mission's formulas use, by the robots that they bind. */
public final class Rulebook {
  private final List<Rule> used = new ArrayList<>();
  private final Map<String, List<Rule>> byRobot = new HashMap<>();
  private final List<Rule> forTeams = new ArrayList<>();

  private final IdentityHashMap<Robot, List<Rule>> bindings = new IdentityHashMap<>();
  private final Map<List<Rule>, List<Rule>> distinct = new HashMap<>();

  Rulebook(Mission mission, Collection<Addition> additions) {
    Set<String> atoms = new HashSet<>();
    if (!mission.rules().isEmpty()) {
      atoms.addAll(mission.specification().atoms());
      additions.forEach(addition -> atoms.addAll(addition.formula().atoms()));
    }
    for (Rule rule : mission.rules().values()) {
      if (atoms.contains(rule.name())) {
        used.add(rule);
        String robot = rule.robot();
        if (robot == null) {
          forTeams.add(rule);
        } else {
          byRobot.computeIfAbsent(robot, unused -> new ArrayList<>()).add(rule);
        }
      }
    }
  }

  public List<Rule> all() {
    return Collections.unmodifiableList(used);
  }

  /** In order of name. Robots that the same rules bind get the very same list. */
  public List<Rule> binding(Robot robot) {
    return used.isEmpty() ? List.of() : bindings.computeIfAbsent(robot, this::find);
  }

  private List<Rule> find(Robot robot) {
    List<Rule> binding = new ArrayList<>(byRobot.getOrDefault(robot.name(), List.of()));
    for (Rule rule : forTeams) {
      if (rule.binds(robot)) {
        binding.add(rule);
      }
    }
    binding.sort(Comparator.comparing(Rule::name));
    return distinct.computeIfAbsent(binding, List::copyOf);
  }
}
