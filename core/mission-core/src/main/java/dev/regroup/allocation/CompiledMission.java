package dev.regroup.allocation;

import dev.regroup.event.RuleChange;
import dev.regroup.event.Step;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Robot;
import dev.regroup.mission.Rule;
import dev.regroup.mission.Task;
import dev.regroup.routing.Router;
import dev.regroup.state.MissionState;
import dev.regroup.state.RobotState;
import dev.regroup.state.Rulebook;
import dev.regroup.tableau.Alphabet;
import dev.regroup.tableau.Conjunct;
import dev.regroup.tableau.IntSet;
import dev.regroup.tableau.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** All that planning needs of a mission and that no event changes, by number. */
final class CompiledMission {
  final Mission mission;
  final Rulebook rulebook;
  final Router router;
  final Alphabet alphabet;
  final Terms terms;
  final List<Conjunct> conjuncts;

  /** The rules under a top-level G. The conjuncts take them for granted. */
  final IntSet permanent;

  /** The other rules that the formula uses. */
  final IntSet temporary;

  final Clusters clusters;

  /** A body may not fit past a region, or past a robot that has died beside it. */
  private final boolean anyBodies;

  private final List<Task> tasks;
  private final List<Rule> rules;
  private final List<Point> centers;
  private final int[] ranks;
  private final Map<Integer, List<Integer>> conjunctsByAtom = new HashMap<>();
  private final IdentityHashMap<List<Rule>, IntSet> bindings = new IdentityHashMap<>();
  private final List<IntSet> declaredBindings;
  private final Map<IntSet, Boolean> doors = new HashMap<>();
  private final Map<Integer, IntSet> rulesNear = new HashMap<>();
  private final Map<String, List<Integer>> rulesByRegion = new HashMap<>();

  CompiledMission(MissionState state) {
    mission = state.mission();
    rulebook = state.rulebook();
    router = state.router();
    anyBodies = mission.largestRadius() > 0;
    alphabet = new Alphabet(mission.tasks().keySet(), mission.rules().keySet());
    tasks = List.copyOf(mission.tasks().values());
    rules = List.copyOf(mission.rules().values());
    centers =
        tasks.stream().map(task -> mission.workspace().region(task.region()).center()).toList();
    double[] penalties = tasks.stream().mapToDouble(Task::penalty).distinct().sorted().toArray();
    ranks =
        tasks.stream()
            .mapToInt(task -> Arrays.binarySearch(penalties, task.penalty()) + 1)
            .toArray();
    permanent = rulebook.all().isEmpty() ? IntSet.EMPTY : permanentRules(alphabet, mission);
    terms = new Terms(alphabet, Set.copyOf(alphabet.names(permanent)));
    conjuncts = Conjunct.split(terms, mission.specification());
    temporary = IntSet.unionOf(conjuncts, Conjunct::rules);
    for (int i = 0; i < conjuncts.size(); i++) {
      int number = i;
      Conjunct conjunct = conjuncts.get(i);
      conjunct
          .wanted()
          .union(conjunct.watched())
          .union(conjunct.rules())
          .forEach(
              atom ->
                  conjunctsByAtom.computeIfAbsent(atom, unused -> new ArrayList<>(1)).add(number));
    }
    for (int rule = tasks.size(); rule < tasks.size() + rules.size(); rule++) {
      rulesByRegion.computeIfAbsent(rule(rule).region(), unused -> new ArrayList<>()).add(rule);
    }
    declaredBindings =
        rulebook.all().isEmpty()
            ? List.of()
            : mission.robots().values().stream().map(this::bindingOf).toList();
    clusters = new Clusters(conjuncts, tasks.size());
  }

  private static IntSet permanentRules(Alphabet alphabet, Mission mission) {
    Terms plain = new Terms(alphabet, Set.of());
    List<Conjunct> all = Conjunct.split(plain, mission.specification());
    return IntSet.unionOf(all.stream().filter(Conjunct::isPermanentRule).toList(), Conjunct::rules);
  }

  int taskCount() {
    return tasks.size();
  }

  Task task(int atom) {
    return tasks.get(atom);
  }

  /** The place of its penalty among the mission's, from 1 for the least. */
  int rankOf(int task) {
    return ranks[task];
  }

  Point centerOf(int task) {
    return centers.get(task);
  }

  Rule rule(int atom) {
    return rules.get(atom - tasks.size());
  }

  boolean keepsOut(int rule) {
    return rule(rule).keepsOut();
  }

  List<Integer> conjunctsWith(int atom) {
    return conjunctsByAtom.getOrDefault(atom, List.of());
  }

  IntSet binding(RobotState member) {
    if (permanent.isEmpty() && temporary.isEmpty()) {
      return IntSet.EMPTY;
    }
    return member.index() < declaredBindings.size()
        ? declaredBindings.get(member.index())
        : bindingOf(member.robot());
  }

  private IntSet bindingOf(Robot robot) {
    return bindings.computeIfAbsent(
        rulebook.binding(robot),
        binding -> alphabet.numbers(binding.stream().map(Rule::name).toList()));
  }

  /** Whether its temporary rules may cut a robot with this binding off from somewhere. */
  boolean hasDoors(IntSet binding) {
    return !binding.isEmpty()
        && doors.computeIfAbsent(
            binding,
            unused -> {
              IntSet barring = binding.filter(this::keepsOut);
              return barring.intersects(temporary)
                  && (anyBodies || outside(router, barring).hasDoors());
            });
  }

  /** The rules whose regions may overlap the task's. */
  IntSet rulesNear(int task) {
    return rulesNear.computeIfAbsent(
        task,
        unused ->
            IntSet.of(
                router.barrableNear(task(task).region()).stream()
                    .flatMap(region -> rulesByRegion.getOrDefault(region, List.of()).stream())
                    .toList()));
  }

  /** The router that keeps out of the regions of these rules. */
  Router outside(Router floor, IntSet barred) {
    return barred.isEmpty() ? floor : floor.keepingOutOf(regionsOf(barred));
  }

  List<String> regionsOf(IntSet rules) {
    return IntStream.of(rules.toArray()).mapToObj(rule -> rule(rule).region()).toList();
  }

  /** The rules that come into force at some point. The others are only ever lifted. */
  IntSet imposedBy(Stream<RuleChange> changes) {
    List<String> names = new ArrayList<>();
    changes.forEach(
        change -> {
          names.addAll(change.atInstant());
          names.addAll(change.imposed());
        });
    return alphabet.numbers(names);
  }

  IntSet tasksOf(Step step) {
    return alphabet.numbers(step.tasks());
  }
}
