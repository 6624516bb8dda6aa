package dev.regroup.tableau;

import dev.regroup.ltl.BuchiAutomaton;
import dev.regroup.ltl.Formula;
import dev.regroup.ltl.Operator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Builds a formula's whole Büchi automaton from its tableau, by the usual counter over the
 * eventualities. That has up to one copy of each state for each eventuality, and the states are
 * exponential in the formula.
 */
public final class Degeneralization {
  private static final long BUDGET = 100_000_000;

  /** A tableau state, and the first eventuality that this lap has yet to see fulfilled. */
  private record State(IntSet obligations, int awaited) {}

  private final Map<State, Integer> numbers = new HashMap<>();
  private final List<State> states = new ArrayList<>();

  private Degeneralization() {}

  /**
   * Translates any LTL formula.
   *
   * @throws Budget.Exhausted if the automaton is too large to list
   */
  public static BuchiAutomaton toBuchi(Formula formula) {
    return new Degeneralization().translate(formula);
  }

  private BuchiAutomaton translate(Formula formula) {
    Terms terms = new Terms(new Alphabet(formula.atoms(), List.of()), Set.of());
    Budget budget = new Budget(BUDGET);
    Tableau tableau = Tableau.forSteps(terms, budget);
    int initial = number(new State(terms.of(formula).asState(), 0));
    List<List<BuchiAutomaton.Edge>> edges = new ArrayList<>();
    while (edges.size() < states.size()) {
      State state = states.get(edges.size());
      List<BuchiAutomaton.Edge> leaving = new ArrayList<>();
      for (Transition transition : tableau.leaving(state.obligations())) {
        budget.spend(4L * Budget.STORED);
        IntSet unmet = transition.postponed().filter(id -> id >= state.awaited());
        int target = number(new State(transition.next(), unmet.isEmpty() ? 0 : unmet.get(0)));
        leaving.add(
            new BuchiAutomaton.Edge(guard(transition, terms.alphabet()), target, unmet.isEmpty()));
      }
      edges.add(leaving);
    }
    return new BuchiAutomaton(List.of(initial), edges);
  }

  private int number(State state) {
    return numbers.computeIfAbsent(
        state,
        unused -> {
          states.add(state);
          return states.size() - 1;
        });
  }

  private static Formula guard(Transition transition, Alphabet alphabet) {
    List<Formula> literals = new ArrayList<>();
    alphabet.names(transition.required()).forEach(name -> literals.add(new Formula.Atom(name)));
    for (String name : alphabet.names(transition.banned())) {
      literals.add(Formula.of(Operator.NOT, new Formula.Atom(name)));
    }
    if (literals.size() <= 1) {
      return literals.isEmpty() ? new Formula.Constant(true) : literals.get(0);
    }
    return new Formula.Compound(Operator.AND, literals);
  }
}
