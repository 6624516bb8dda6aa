package dev.regroup.verification;

import static java.util.Objects.requireNonNull;

import dev.regroup.event.Step;
import dev.regroup.event.StepFinished;
import dev.regroup.ltl.Formula;
import dev.regroup.ltl.Operator;
import dev.regroup.ltl.Specification;
import dev.regroup.state.Agenda;
import dev.regroup.state.MissionState;
import dev.regroup.state.StepIndex;
import dev.regroup.state.StepOrder;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Checks that the steps so far, followed by those on the agenda, satisfy the formula.
 *
 * <p>It reads the steps in one order that the agenda allows. It is linear in the agenda times the
 * formula, however long the history: see {@link Clause}.
 */
public final class WordCheck {
  /** The clauses in the order of the formula, and then the general one. */
  public record Saved(List<Clause.Saved> clauses, Clause.@Nullable Saved general) {}

  private final MissionState state;

  /** The top-level conjuncts that only the steps with their tasks can affect. */
  private final List<Clause> clauses = new ArrayList<>();

  private final Map<String, List<Integer>> clausesByTask = new HashMap<>();

  /** The conjuncts with rules or X, for which every letter counts. */
  private final @Nullable Clause general;

  public WordCheck(MissionState state) {
    this.state = state;
    List<Specification> others = new ArrayList<>();
    split(state.mission().specification(), others);
    general = others.isEmpty() ? null : conjunctionOf(others);
  }

  private void split(Specification specification, List<Specification> others) {
    if (specification instanceof Formula.Compound all && all.operator() == Operator.AND) {
      all.operands().forEach(operand -> split(operand, others));
      return;
    }
    Set<String> atoms = specification.atoms();
    if (specification instanceof Formula formula
        && !formula.uses(Operator.NEXT)
        && state.mission().tasks().keySet().containsAll(atoms)) {
      atoms.forEach(
          task ->
              clausesByTask
                  .computeIfAbsent(task, unused -> new ArrayList<>(1))
                  .add(clauses.size()));
      clauses.add(new Clause(formula, atoms, Set.of(), atoms.size()));
    } else {
      others.add(specification);
    }
  }

  private Clause conjunctionOf(List<Specification> conjuncts) {
    Specification all =
        conjuncts.size() == 1
            ? conjuncts.get(0)
            : new Formula.Compound(
                Operator.AND, conjuncts.stream().map(Formula.class::cast).toList());
    Set<String> atoms = all.atoms();
    Set<String> rules = new HashSet<>(atoms);
    rules.retainAll(state.mission().rules().keySet());
    return new Clause(all, atoms, rules, state.mission().tasks().size());
  }

  /** Call before the mission's state has the step. */
  public void read(StepFinished step) {
    Set<String> tasks = new HashSet<>(step.done().keySet());
    tasks.addAll(step.waived());
    clausesWith(tasks).forEach(clause -> clause.read(new Clause.Past(tasks, Set.of(), List.of())));
    if (general != null) {
      general.read(
          new Clause.Past(tasks, new TreeSet<>(state.brokenRules().inLeg()), step.broken()));
    }
  }

  /** What is wrong with the agenda, if anything. */
  public Optional<String> flaw() {
    return flawIn(clauses);
  }

  /** The same, where only the steps with these tasks differ from an agenda that passed. */
  public Optional<String> flaw(Set<String> changedTasks) {
    return flawIn(clausesWith(changedTasks));
  }

  private List<Clause> clausesWith(Set<String> tasks) {
    Set<Integer> touched = new TreeSet<>();
    tasks.forEach(task -> touched.addAll(clausesByTask.getOrDefault(task, List.of())));
    return touched.stream().map(clauses::get).toList();
  }

  private Optional<String> flawIn(List<Clause> chosen) {
    Agenda agenda = state.agenda();
    List<Map<Integer, Step>> stepsOfClause = chosen.stream().map(this::stepsOf).toList();
    Collection<Step> involved =
        general == null
            ? agenda.withAncestors(
                stepsOfClause.stream().flatMap(steps -> steps.values().stream()).toList())
            : agenda.steps();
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
    return general == null
        ? Optional.empty()
        : general.flaw(order, agenda.rulesInForce(), state.brokenRules().inLeg());
  }

  private Map<Integer, Step> stepsOf(Clause clause) {
    Map<Integer, Step> steps = new HashMap<>();
    StepIndex index = state.agenda().index();
    clause.atoms().forEach(task -> index.holding(task).forEach(step -> steps.put(step.id(), step)));
    return steps;
  }

  public Saved save() {
    return new Saved(
        clauses.stream().map(Clause::save).toList(), general == null ? null : general.save());
  }

  public void load(Saved saved) {
    if (saved.clauses().size() != clauses.size()
        || (saved.general() == null) != (general == null)) {
      throw new IllegalArgumentException("the snapshot is of another formula");
    }
    for (int i = 0; i < clauses.size(); i++) {
      clauses.get(i).load(saved.clauses().get(i));
    }
    if (general != null) {
      general.load(requireNonNull(saved.general()));
    }
  }
}
