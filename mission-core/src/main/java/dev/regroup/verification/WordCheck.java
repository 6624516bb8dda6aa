package dev.regroup.verification;

import dev.regroup.event.MissionEvent;
import dev.regroup.event.Step;
import dev.regroup.event.StepFinished;
import dev.regroup.ltl.Evaluator;
import dev.regroup.ltl.Formula;
import dev.regroup.ltl.Operator;
import dev.regroup.ltl.Specification;
import dev.regroup.mission.Mission;
import dev.regroup.state.Agenda;
import dev.regroup.state.LegRules;
import dev.regroup.state.Rulebook;
import dev.regroup.state.StepIndex;
import dev.regroup.state.StepOrder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Checks that the steps so far, followed by those on the agenda, satisfy the formula. */
public final class WordCheck {
  private static final int QUOTED = 160;

  /** A finished step, with the rules that did not hold before it and at it. */
  private record Past(Set<String> tasks, Set<String> brokenInLeg, List<String> brokenAtStep) {}

  /** A top-level conjunct that only the steps with its tasks can affect. */
  private record Clause(Formula formula, Set<String> tasks) {}

  private final Mission mission;
  private final LegRules leg;
  private final List<Past> past = new ArrayList<>();
  private final Map<String, List<Integer>> pastByTask = new HashMap<>();
  private final List<Clause> clauses = new ArrayList<>();
  private final Map<String, List<Integer>> clausesByTask = new HashMap<>();

  /** The conjuncts with rules or X, for which every letter counts. */
  private final List<Specification> general = new ArrayList<>();

  public WordCheck(Mission mission, Rulebook rulebook) {
    this.mission = mission;
    leg = new LegRules(mission, rulebook);
    split(mission.specification());
  }

  private void split(Specification specification) {
    if (specification instanceof Formula.Compound all && all.operator() == Operator.AND) {
      all.operands().forEach(this::split);
      return;
    }
    Set<String> atoms = specification.atoms();
    if (specification instanceof Formula formula
        && !formula.uses(Operator.NEXT)
        && mission.tasks().keySet().containsAll(atoms)) {
      atoms.forEach(
          task ->
              clausesByTask
                  .computeIfAbsent(task, unused -> new ArrayList<>(1))
                  .add(clauses.size()));
      clauses.add(new Clause(formula, atoms));
    } else {
      general.add(specification);
    }
  }

  public void apply(MissionEvent event) {
    if (event instanceof StepFinished step) {
      Set<String> tasks = new HashSet<>(step.done().keySet());
      tasks.addAll(step.waived());
      tasks.forEach(
          task -> pastByTask.computeIfAbsent(task, unused -> new ArrayList<>(1)).add(past.size()));
      past.add(new Past(Set.copyOf(tasks), Set.copyOf(leg.broken()), step.broken()));
    }
    leg.apply(event);
  }

  /** What is wrong with the agenda, if anything. */
  public Optional<String> flaw(Agenda agenda, StepIndex index) {
    return flawIn(clauses, agenda, index);
  }

  /** The same, where only the steps with these tasks differ from an agenda that passed. */
  public Optional<String> flaw(Agenda agenda, StepIndex index, Set<String> changedTasks) {
    Set<Integer> touched = new TreeSet<>();
    changedTasks.forEach(task -> touched.addAll(clausesByTask.getOrDefault(task, List.of())));
    return flawIn(touched.stream().map(clauses::get).toList(), agenda, index);
  }

  private Optional<String> flawIn(List<Clause> chosen, Agenda agenda, StepIndex index) {
    List<Map<Integer, Step>> stepsOfClause =
        chosen.stream().map(clause -> stepsOf(clause, index)).toList();
    Collection<Step> involved =
        general.isEmpty() ? withAncestors(stepsOfClause, agenda) : agenda.steps();
    List<Step> order = StepOrder.sorted(involved);
    if (order.size() < involved.size()) {
      return Optional.of("its steps wait for each other");
    }
    Map<Integer, Integer> ranks = new HashMap<>();
    order.forEach(step -> ranks.put(step.id(), ranks.size()));
    for (int i = 0; i < chosen.size(); i++) {
      Clause clause = chosen.get(i);
      List<Step> ahead = new ArrayList<>(stepsOfClause.get(i).values());
      ahead.sort(Comparator.comparing(step -> ranks.get(step.id())));
      if (!holds(clause.formula(), clause.tasks(), pastOf(clause), ahead, Set.of())) {
        return Optional.of(fails(clause.formula()));
      }
    }
    return flawInGeneral(order, agenda);
  }

  private Optional<String> flawInGeneral(List<Step> order, Agenda agenda) {
    if (general.isEmpty()) {
      return Optional.empty();
    }
    Specification all =
        general.size() == 1
            ? general.get(0)
            : new Formula.Compound(
                Operator.AND, general.stream().map(Formula.class::cast).toList());
    return holds(all, all.atoms(), past, order, agenda.rulesInForce())
        ? Optional.empty()
        : Optional.of(fails(all));
  }

  private static Map<Integer, Step> stepsOf(Clause clause, StepIndex index) {
    Map<Integer, Step> steps = new HashMap<>();
    clause.tasks().forEach(task -> index.holding(task).forEach(step -> steps.put(step.id(), step)));
    return steps;
  }

  private static Collection<Step> withAncestors(List<Map<Integer, Step>> groups, Agenda agenda) {
    Map<Integer, Step> found = new HashMap<>();
    groups.forEach(found::putAll);
    Deque<Step> open = new ArrayDeque<>(found.values());
    while (!open.isEmpty()) {
      for (int id : open.pop().after()) {
        Step earlier = agenda.find(id);
        if (earlier != null && found.put(id, earlier) == null) {
          open.push(earlier);
        }
      }
    }
    return found.values();
  }

  private List<Past> pastOf(Clause clause) {
    if (past.isEmpty()) {
      return past;
    }
    Set<Integer> places = new TreeSet<>();
    clause.tasks().forEach(task -> places.addAll(pastByTask.getOrDefault(task, List.of())));
    return places.stream().map(past::get).toList();
  }

  private boolean holds(
      Specification specification,
      Set<String> atoms,
      List<Past> before,
      List<Step> ahead,
      Set<String> rulesNow) {
    List<String> rules =
        mission.rules().isEmpty()
            ? List.of()
            : atoms.stream().filter(mission.rules()::containsKey).toList();
    List<Set<String>> prefix = new ArrayList<>();
    for (Past step : before) {
      prefix.add(letter(Set.of(), atoms, rules, step.brokenInLeg()));
      prefix.add(letter(step.tasks(), atoms, rules, step.brokenAtStep()));
    }
    int currentLeg = prefix.size();
    Set<String> inForce = new HashSet<>(rulesNow);
    spell(ahead.stream().filter(Step::due).toList(), atoms, inForce, prefix);
    // One round comes before the loop, which then holds nothing of the current leg.
    List<Step> round = ahead.stream().filter(Step::repeats).toList();
    spell(round, atoms, inForce, prefix);
    List<Set<String>> loop = new ArrayList<>();
    spell(round, atoms, inForce, loop);
    if (loop.isEmpty()) {
      prefix.add(new HashSet<>(inForce));
      loop.add(inForce);
    }
    prefix.get(currentLeg).removeAll(leg.broken());
    return Evaluator.holds(specification, prefix, loop);
  }

  private static void spell(
      List<Step> steps, Set<String> atoms, Set<String> inForce, List<Set<String>> word) {
    for (Step step : steps) {
      word.add(new HashSet<>(inForce));
      Set<String> letter = letter(step.tasks(), atoms, inForce, List.of());
      letter.addAll(step.rules().atInstant());
      word.add(letter);
      step.rules().applyTo(inForce);
    }
  }

  private static Set<String> letter(
      Collection<String> tasks,
      Set<String> atoms,
      Collection<String> rules,
      Collection<String> broken) {
    Set<String> letter = new HashSet<>(rules);
    broken.forEach(letter::remove);
    for (String task : tasks) {
      if (atoms.contains(task)) {
        letter.add(task);
      }
    }
    return letter;
  }

  private static String fails(Specification specification) {
    String text = specification instanceof Formula ? specification.toString() : "the automaton";
    return "it does not satisfy "
        + (text.length() > QUOTED ? text.substring(0, QUOTED) + "…" : text);
  }
}
