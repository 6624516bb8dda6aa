package dev.regroup.automata;

import dev.regroup.ltl.BuchiAutomaton;
import dev.regroup.ltl.Formula;
import dev.regroup.mission.UnplannableException;
import dev.regroup.tableau.Budget;
import dev.regroup.tableau.Degeneralization;

/** Builds a formula's whole automaton, for export. The planner never needs it whole. */
public final class Translation {
  private Translation() {}

  /**
   * Translates any LTL formula.
   *
   * @throws UnplannableException if the automaton is too large to list
   */
  public static BuchiAutomaton toBuchi(Formula formula) {
    try {
      return Degeneralization.toBuchi(formula);
    } catch (Budget.Exhausted exhausted) {
      throw new UnplannableException(
          "the formula's automaton is too large to write out whole; export a part of the formula");
    }
  }
}
