package dev.regroup.verification;

import dev.regroup.event.MissionChanged;
import dev.regroup.event.Step;
import dev.regroup.event.StepFinished;
import dev.regroup.ltl.Formula;
import dev.regroup.ltl.Operator;
import dev.regroup.ltl.Specification;
import dev.regroup.mission.Addition;
import dev.regroup.state.Agenda;
import dev.regroup.state.MissionState;
import dev.regroup.state.StepIndex;
import dev.regroup.state.StepOrder;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * Checks that the steps so far, followed by those on the agenda, satisfy the formula.
 *
 * <p>It reads the steps in one order that the agenda allows. It is linear in the agenda times the
 * formula, however long the history: see {@link Clause}.
 */
public final class WordCheck {
  /**
   * The clauses of the mission file's formula under 0, and those of each addition under its number.
   */
  public record Saved(Map<Long, List<Clause.Saved>> clauses) {}

  private final MissionState state;
  private final Map<Long, List<Clause>> byOrigin = new LinkedHashMap<>();

  /** The top-level conjuncts that only the steps with their tasks can affect. */
  private final Map<String, List<Clause>> byTask = new HashMap<>();

  /** For each formula its other conjuncts, for which every letter counts. */
  private final Set<Clause> general = new LinkedHashSet<>();

  public WordCheck(MissionState state) {
    this.state = state;
    add(0, state.mission().specification());
    state.amendments().additions().forEach((number, addition) -> add(number, addition.formula()));
  }

  /** Call once the mission's state has the change. */
  public void take(MissionChanged changed) {
    for (long number : changed.forgotten()) {
      for (Clause clause : Objects.requireNonNullElse(byOrigin.remove(number), List.<Clause>of())) {
        general.remove(clause);
        clause
            .atoms()
            .forEach(
                task ->
                    byTask.computeIfPresent(
                        task, (unused, all) -> all.remove(clause) && all.isEmpty() ? null : all));
      }
    }
    Addition addition = changed.applied().add();
    if (addition != null) {
      add(state.amendments().latest(), addition.formula());
    }
  }

  private void add(long origin, Specification specification) {
    List<Clause> own = new ArrayList<>();
    List<Specification> others = new ArrayList<>();
    split(specification, own, others);
    if (!others.isEmpty()) {
      Specification all =
          others.size() == 1
              ? others.get(0)
              : Formula.allOf(others.stream().map(Formula.class::cast).toList());
      Set<String> atoms = all.atoms();
      Set<String> rules =
          atoms.stream().filter(state.mission().rules()::containsKey).collect(Collectors.toSet());
      own.add(new Clause(all, atoms, rules, atoms.size() - rules.size()));
      general.add(own.get(own.size() - 1));
    }
    byOrigin.put(origin, own);
  }

  private void split(Specification specification, List<Clause> own, List<Specification> others) {
    if (specification instanceof Formula.Compound all && all.operator() == Operator.AND) {
      all.operands().forEach(operand -> split(operand, own, others));
      return;
    }
    Set<String> atoms = specification.atoms();
    if (specification instanceof Formula formula
        && skipsEmptyLetters(formula)
        && state.mission().tasks().keySet().containsAll(atoms)) {
      Clause clause = new Clause(formula, atoms, Set.of(), atoms.size());
      atoms.forEach(task -> byTask.computeIfAbsent(task, unused -> new ArrayList<>(1)).add(clause));
      own.add(clause);
    } else {
      others.add(specification);
    }
  }

  /**
   * For a formula about tasks alone. An X does no harm before an F that only a task can fulfil, as
   * in a delivery.
   */
  public static boolean skipsEmptyLetters(Formula formula) {
    if (formula instanceof Formula.Compound next
        && next.operator() == Operator.NEXT
        && !(next.operands().get(0) instanceof Formula.Compound later
            && later.operator() == Operator.EVENTUALLY
            && needsTask(later.operands().get(0)))) {
      return false;
    }
    for (Formula operand : formula.operands()) {
      if (!skipsEmptyLetters(operand)) {
        return false;
      }
    }
    return true;
  }

  private static boolean needsTask(Formula formula) {
    return formula instanceof Formula.Compound compound
        ? (compound.operator() == Operator.AND
                && compound.operands().stream().anyMatch(WordCheck::needsTask))
            || (compound.operator() == Operator.OR
                && compound.operands().stream().allMatch(WordCheck::needsTask))
        : formula instanceof Formula.Atom;
  }

  /** Call before the mission's state has the step. */
  public void read(StepFinished step) {
    Set<String> tasks = Set.copyOf(step.tasks());
    clausesWith(tasks).forEach(clause -> clause.read(new Clause.Past(tasks, Set.of(), List.of())));
    general.forEach(
        clause ->
            clause.read(
                new Clause.Past(tasks, new TreeSet<>(state.brokenRules().inLeg()), step.broken())));
  }

  /** What is wrong with the agenda, if anything. */
  public Optional<String> flaw() {
    return flawIn(
        byOrigin.values().stream()
            .flatMap(List::stream)
            .filter(clause -> !general.contains(clause))
            .toList());
  }

  /** The same, where only the steps with these tasks differ from an agenda that passed. */
  public Optional<String> flaw(Set<String> changedTasks) {
    return flawIn(clausesWith(changedTasks));
  }

  private List<Clause> clausesWith(Set<String> tasks) {
    return tasks.stream()
        .sorted()
        .flatMap(task -> byTask.getOrDefault(task, List.of()).stream())
        .distinct()
        .toList();
  }

  private Optional<String> flawIn(List<Clause> chosen) {
    Agenda agenda = state.agenda();
    List<Map<Integer, Step>> stepsOfClause = chosen.stream().map(this::stepsOf).toList();
    Collection<Step> involved =
        general.isEmpty()
            ? agenda.withAncestors(
                stepsOfClause.stream().flatMap(steps -> steps.values().stream()).toList())
            : agenda.steps().stream().filter(Step::inWord).toList();
    List<Step> order = StepOrder.sorted(involved);
    if (order.size() < involved.size()) {
      return Optional.of("its steps wait for each other");
    }
    Map<Integer, Integer> ranks = new HashMap<>();
    order.forEach(step -> ranks.put(step.id(), ranks.size()));
    for (int i = 0; i < chosen.size(); i++) {
      List<Step> ahead = new ArrayList<>(stepsOfClause.get(i).values());
      ahead.sort(Comparator.comparing(step -> ranks.get(step.id())));
      Optional<String> flaw = chosen.get(i).flaw(ahead, Set.of(), Set.of());
      if (flaw.isPresent()) {
        return flaw;
      }
    }
    return general.stream()
        .flatMap(
            clause ->
                clause.flaw(order, agenda.rulesInForce(), state.brokenRules().inLeg()).stream())
        .findFirst();
  }

  private Map<Integer, Step> stepsOf(Clause clause) {
    Map<Integer, Step> steps = new HashMap<>();
    StepIndex index = state.agenda().index();
    clause.atoms().forEach(task -> index.holding(task).forEach(step -> steps.put(step.id(), step)));
    return steps;
  }

  public Saved save() {
    Map<Long, List<Clause.Saved>> saved = new LinkedHashMap<>();
    byOrigin.forEach(
        (origin, clauses) -> saved.put(origin, clauses.stream().map(Clause::save).toList()));
    return new Saved(saved);
  }

  public void load(Saved saved) {
    byOrigin.forEach(
        (origin, clauses) -> {
          List<Clause.Saved> own = saved.clauses().getOrDefault(origin, List.of());
          if (own.size() != clauses.size()) {
            throw new IllegalArgumentException("the snapshot is of another formula");
          }
          for (int i = 0; i < clauses.size(); i++) {
            clauses.get(i).load(own.get(i));
          }
        });
  }
}
