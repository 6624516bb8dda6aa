package dev.regroup.compilation;

import static java.util.Objects.requireNonNull;

import dev.regroup.event.RuleChange;
import dev.regroup.event.Step;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Shape;
import dev.regroup.ltl.Formula;
import dev.regroup.ltl.Specification;
import dev.regroup.mission.Addition;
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
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that planning needs of a mission's work, by number. An addition that stands alone extends it,
 * in time that does not depend on the rest. Any other needs a new one.
 */
public final class CompiledMission {
  /** The origin of a conjunct that no formula has, and that only guides a search. */
  static final long HELPER = -1;

  public final Mission mission;
  final Rulebook rulebook;

  /** The floor with only its obstacles. What is closed now is for {@link Eligibility} to say. */
  public final Router router;

  public final Alphabet alphabet;
  public final Terms terms;
  public final List<Conjunct> conjuncts = new ArrayList<>();

  /** For each conjunct the number of its addition, 0 for the mission file, or {@link #HELPER}. */
  public final List<Long> origins = new ArrayList<>();

  /** The rules under a top-level G. The conjuncts take them for granted. */
  public final IntSet permanent;

  /** The other rules that the formula uses. */
  public final IntSet temporary;

  public final Clusters clusters;

  /** A body may not fit past a region, or past a robot that has died beside it. */
  private final boolean anyBodies;

  private final Map<Integer, Rule> rules = new HashMap<>();

  /** These two are by atom, and null at a rule's. */
  private final List<@Nullable Task> tasks = new ArrayList<>();

  private final List<@Nullable Point> centers = new ArrayList<>();
  private final Map<Formula, List<Integer>> helpers = new HashMap<>();
  private double[] penalties = {};
  private final Map<Integer, List<Integer>> conjunctsByAtom = new HashMap<>();
  private final IdentityHashMap<List<Rule>, IntSet> bindings = new IdentityHashMap<>();
  private final List<IntSet> declaredBindings;
  private final Map<IntSet, Boolean> doors = new HashMap<>();
  private final Map<Integer, IntSet> rulesNear = new HashMap<>();
  private final Map<String, List<Integer>> rulesByRegion = new HashMap<>();

  public CompiledMission(MissionState state) {
    mission = state.mission();
    rulebook = state.rulebook();
    router = state.floors().cleared(0);
    anyBodies = mission.largestRadius() > 0;
    alphabet = new Alphabet(mission.tasks().keySet(), mission.rules().keySet());
    addTasks(mission.tasks().values());
    for (Rule rule : mission.rules().values()) {
      rules.put(tasks.size(), rule);
      rulesByRegion.computeIfAbsent(rule.region(), unused -> new ArrayList<>()).add(tasks.size());
      tasks.add(null);
      centers.add(null);
    }
    Map<Long, Specification> formulas = new LinkedHashMap<>(Map.of(0L, mission.specification()));
    state
        .amendments()
        .additions()
        .forEach((number, addition) -> formulas.put(number, addition.formula()));
    permanent =
        rulebook.all().isEmpty() ? IntSet.EMPTY : permanentRules(alphabet, formulas.values());
    terms = new Terms(alphabet, Set.copyOf(alphabet.names(permanent)));
    formulas.forEach(this::addFormula);
    temporary = IntSet.unionOf(conjuncts, Conjunct::rules);
    declaredBindings =
        rulebook.all().isEmpty()
            ? List.of()
            : mission.robots().values().stream().map(this::bindingOf).toList();
    clusters = new Clusters(this::firstPickOf);
    clusters.add(conjuncts, 0, IntStream.range(0, mission.tasks().size()));
  }

  /**
   * A rule that an earlier formula uses may have been broken by now, so a later one cannot take it
   * for granted.
   */
  private static IntSet permanentRules(Alphabet alphabet, Collection<Specification> formulas) {
    IntSet permanent = IntSet.EMPTY;
    IntSet earlier = IntSet.EMPTY;
    for (Specification formula : formulas) {
      if (formula.atoms().stream().anyMatch(atom -> alphabet.isRule(alphabet.number(atom)))) {
        List<Conjunct> all = Conjunct.split(new Terms(alphabet, Set.of()), formula);
        permanent =
            permanent.union(
                IntSet.unionOf(
                        all.stream().filter(Conjunct::isPermanentRule).toList(), Conjunct::rules)
                    .minus(earlier));
        earlier = earlier.union(IntSet.unionOf(all, Conjunct::rules));
      }
    }
    return permanent;
  }

  /**
   * The addition must stand alone, and the mission must have it. Gives false, and is spoilt, if its
   * steps would bear on others.
   */
  public boolean extend(long number, Addition addition) {
    int firstTask = tasks.size();
    int firstConjunct = conjuncts.size();
    addition.tasks().keySet().forEach(alphabet::addTask);
    addTasks(addition.tasks().values());
    addFormula(number, addition.formula());
    clusters.add(conjuncts, firstConjunct, IntStream.range(firstTask, tasks.size()));
    return !clusters.entangled();
  }

  private void addTasks(Collection<Task> more) {
    for (Task task : more) {
      tasks.add(task);
      centers.add(mission.workspace().region(task.region()).center());
    }
    if (more.stream().anyMatch(task -> Arrays.binarySearch(penalties, task.penalty()) < 0)) {
      penalties =
          DoubleStream.concat(DoubleStream.of(penalties), more.stream().mapToDouble(Task::penalty))
              .sorted()
              .distinct()
              .toArray();
    }
  }

  private void addFormula(long origin, Specification formula) {
    for (Conjunct conjunct : Conjunct.split(terms, formula)) {
      int number = conjuncts.size();
      conjuncts.add(conjunct);
      origins.add(origin);
      if (origin != HELPER) {
        conjunct
            .wanted()
            .union(conjunct.watched())
            .union(conjunct.rules())
            .forEach(
                atom ->
                    conjunctsByAtom
                        .computeIfAbsent(atom, unused -> new ArrayList<>(1))
                        .add(number));
      }
    }
  }

  /** The clusters that hold the conjuncts of these additions, which are the latest. */
  public Set<Integer> clustersOf(Set<Long> additions) {
    Set<Integer> found = new TreeSet<>();
    long first = additions.stream().min(Long::compare).orElse(Long.MAX_VALUE);
    for (int next = conjuncts.size() - 1;
        next >= 0 && (origins.get(next) >= first || origins.get(next) == HELPER);
        next--) {
      if (origins.get(next) != HELPER) {
        found.add(clusters.ofConjunct(next));
      }
    }
    return found;
  }

  /** The conjuncts of a formula that is always read from now on. */
  public List<Integer> helper(Formula formula) {
    return helpers.computeIfAbsent(
        formula,
        unused -> {
          int first = conjuncts.size();
          addFormula(HELPER, formula);
          return IntStream.range(first, conjuncts.size()).boxed().toList();
        });
  }

  /** The task itself, unless it is a drop. */
  public int firstPickOf(int task) {
    String pick = task(task).sameRobotAs();
    return pick == null ? task : firstPickOf(alphabet.number(pick));
  }

  public Task task(int atom) {
    return requireNonNull(tasks.get(atom));
  }

  /** The place of its penalty among the mission's, from 1 for the least. */
  public int rankOf(int task) {
    return Arrays.binarySearch(penalties, task(task).penalty()) + 1;
  }

  public Point centerOf(int task) {
    return requireNonNull(centers.get(task));
  }

  public Shape regionOf(int task) {
    return mission.workspace().region(task(task).region());
  }

  public Rule rule(int atom) {
    return requireNonNull(rules.get(atom));
  }

  public boolean keepsOut(int rule) {
    return rule(rule).keepsOut();
  }

  public List<Integer> conjunctsWith(int atom) {
    return conjunctsByAtom.getOrDefault(atom, List.of());
  }

  /** The number of the first addition whose formula needs the task, or 0 for the mission file. */
  public long additionOf(int task) {
    return conjunctsWith(task).isEmpty() ? 0 : origins.get(conjunctsWith(task).get(0));
  }

  public IntSet binding(RobotState member) {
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
  public boolean hasDoors(IntSet binding, boolean anyClosed) {
    IntSet barring = binding.isEmpty() ? binding : binding.filter(this::keepsOut);
    return barring.intersects(temporary)
        && (anyBodies
            || anyClosed
            || doors.computeIfAbsent(barring, unused -> outside(router, barring).hasDoors()));
  }

  /** The rules whose regions may overlap the task's. */
  public IntSet rulesNear(int task) {
    return rulesNear.computeIfAbsent(
        task,
        unused ->
            IntSet.of(
                router.barrableNear(regionOf(task)).stream()
                    .flatMap(region -> rulesByRegion.getOrDefault(region, List.of()).stream())
                    .toList()));
  }

  /** The router that keeps out of the regions of these rules. */
  public Router outside(Router floor, IntSet barred) {
    return barred.isEmpty() ? floor : floor.keepingOutOf(regionsOf(barred));
  }

  List<String> regionsOf(IntSet rules) {
    return IntStream.of(rules.toArray()).mapToObj(rule -> rule(rule).region()).toList();
  }

  /** The rules that come into force at some point. The others are only ever lifted. */
  public IntSet imposedBy(Stream<RuleChange> changes) {
    List<String> names = new ArrayList<>();
    changes.forEach(
        change -> {
          names.addAll(change.atInstant());
          names.addAll(change.imposed());
        });
    return alphabet.numbers(names);
  }

  public IntSet tasksOf(Step step) {
    return alphabet.numbers(step.tasks());
  }
}
