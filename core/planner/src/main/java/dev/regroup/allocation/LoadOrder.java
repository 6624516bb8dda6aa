package dev.regroup.allocation;

import dev.regroup.lasso.Pricing;
import dev.regroup.ltl.Formula;
import dev.regroup.ltl.Operator;
import dev.regroup.tableau.IntSet;
import java.util.ArrayList;
import java.util.List;

/**
 * Formulas that make a load's pick and drops take turns, for a search whose cheapest steps do not.
 */
final class LoadOrder {
  private LoadOrder() {}

  /** The conjuncts for the loads that some robot could deliver. */
  static List<Integer> of(DecisionContext context, List<Integer> tasks, Pricing prices) {
    List<Integer> conjuncts = new ArrayList<>();
    for (int task : tasks) {
      String name = context.compiled.task(task).name();
      List<Formula> drops =
          context.state.amendments().dropsOf(name).stream()
              .filter(drop -> isFree(context, context.compiled.alphabet.number(drop), prices))
              .<Formula>map(Formula.Atom::new)
              .toList();
      if (!drops.isEmpty()) {
        Formula pick = new Formula.Atom(name);
        Formula drop = drops.size() == 1 ? drops.get(0) : new Formula.Compound(Operator.OR, drops);
        Formula first =
            context.state.loads().carriers().containsKey(name)
                ? before(drop, pick)
                : before(pick, drop);
        conjuncts.addAll(
            context.compiled.helper(
                Formula.allOf(
                    List.of(
                        first, after(pick, before(drop, pick)), after(drop, before(pick, drop))))));
      }
    }
    context.automata.catchUp();
    return conjuncts;
  }

  private static boolean isFree(DecisionContext context, int task, Pricing prices) {
    return !context.isCancelled(task) && prices.leastPenalty(IntSet.of(task)) == 0;
  }

  private static Formula before(Formula earlier, Formula later) {
    Formula notLater = Formula.of(Operator.NOT, later);
    return Formula.of(Operator.WEAK_UNTIL, notLater, Formula.of(Operator.AND, earlier, notLater));
  }

  private static Formula after(Formula each, Formula then) {
    return Formula.of(
        Operator.ALWAYS, Formula.of(Operator.IMPLIES, each, Formula.of(Operator.NEXT, then)));
  }
}
