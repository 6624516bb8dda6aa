package dev.regroup.allocation;

import dev.regroup.automata.Alphabet;
import dev.regroup.automata.Budget;
import dev.regroup.automata.Conjunct;
import dev.regroup.automata.IntSet;
import dev.regroup.automata.Tableau;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.StepFinished;
import dev.regroup.state.LegRules;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * For each conjunct, every automaton state that the steps so far allow. Keeping only one, as the
 * paper does, would commit to a branch that may later be the costly one.
 */
final class History {
  private static final long STEP_BUDGET = 5_000_000;

  private final Catalog catalog;
  private final LegRules leg;

  /** As they were before the current leg. Null where they outgrew the budget. */
  private final List<@Nullable List<IntSet>> states = new ArrayList<>();

  /** The conjuncts that even a step with none of their atoms might change. */
  private final Set<Integer> restless = new TreeSet<>();

  History(Catalog catalog) {
    this.catalog = catalog;
    leg = new LegRules(catalog.mission, catalog.rulebook);
    for (Conjunct conjunct : catalog.conjuncts) {
      if (seesEveryStep(conjunct)) {
        restless.add(states.size());
      }
      states.add(List.of(conjunct.term().asState()));
    }
  }

  History(History original) {
    catalog = original.catalog;
    leg = new LegRules(original.leg);
    states.addAll(original.states);
    restless.addAll(original.restless);
  }

  private static boolean seesEveryStep(Conjunct conjunct) {
    return conjunct.countsLetters() || !conjunct.rules().isEmpty();
  }

  void apply(MissionEvent event) {
    if (event instanceof StepFinished step) {
      read(step);
    }
    leg.apply(event);
  }

  /** The rules that have not held throughout the current leg. */
  IntSet broken() {
    return catalog.alphabet.numbers(leg.broken());
  }

  /** Empty if the conjunct can no longer be satisfied. */
  List<IntSet> statesOf(int conjunct) {
    List<IntSet> known = states.get(conjunct);
    if (known == null) {
      throw new Budget.Exhausted();
    }
    return known;
  }

  boolean isSatisfied(int conjunct) {
    List<IntSet> known = states.get(conjunct);
    return known != null && known.contains(IntSet.EMPTY);
  }

  private void read(StepFinished step) {
    Alphabet alphabet = catalog.alphabet;
    IntSet tasks = alphabet.numbers(step.done().keySet()).union(alphabet.numbers(step.waived()));
    IntSet inLeg = broken();
    IntSet atStep = alphabet.numbers(step.broken());
    Set<Integer> touched = new TreeSet<>();
    tasks.union(inLeg).union(atStep).forEach(atom -> touched.addAll(catalog.conjunctsWith(atom)));
    restless.addAll(touched);
    for (Iterator<Integer> each = restless.iterator(); each.hasNext(); ) {
      int conjunct = each.next();
      List<IntSet> before = states.get(conjunct);
      List<IntSet> after = before == null ? null : advance(before, inLeg, tasks, atStep);
      states.set(conjunct, after);
      if (!seesEveryStep(catalog.conjuncts.get(conjunct))
          || (!touched.contains(conjunct) && Objects.equals(before, after))) {
        each.remove();
      }
    }
  }

  private @Nullable List<IntSet> advance(
      List<IntSet> before, IntSet inLeg, IntSet tasks, IntSet atStep) {
    Budget budget = new Budget(STEP_BUDGET);
    try {
      return reading(tasks, atStep, budget)
          .successors(reading(IntSet.EMPTY, inLeg, budget).successors(before));
    } catch (Budget.Exhausted exhausted) {
      return null;
    }
  }

  private Tableau reading(IntSet tasks, IntSet broken, Budget budget) {
    return Tableau.forLetter(
        catalog.terms,
        atom -> catalog.alphabet.isTask(atom) ? tasks.contains(atom) : !broken.contains(atom),
        budget);
  }
}
