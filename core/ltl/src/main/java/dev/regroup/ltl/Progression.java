package dev.regroup.ltl;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * What is left of a specification once a letter has been read: a word satisfies the result exactly
 * if the letter followed by that word satisfies the original. This is formula progression (Bacchus
 * and Kabanza), and for an automaton the subset construction. Like {@link Evaluator}, it shares no
 * code with the planner.
 *
 * <p>The result is a Boolean combination of the original's subformulas, from which whatever an
 * enclosing conjunction or disjunction already settles is dropped. So it does not grow with the
 * word. One letter takes time in proportion to the formula's size times its depth.
 */
public final class Progression {
  private static final Formula TRUE = new Formula.Constant(true);
  private static final Formula FALSE = new Formula.Constant(false);

  private Progression() {}

  /** {@code letter} says which atoms hold. */
  public static Specification after(Specification specification, Predicate<String> letter) {
    if (specification instanceof BuchiAutomaton automaton) {
      List<Integer> next =
          automaton.initial().stream()
              .flatMap(state -> automaton.edges().get(state).stream())
              .filter(edge -> progress(edge.guard(), letter).equals(TRUE))
              .map(BuchiAutomaton.Edge::target)
              .distinct()
              .toList();
      return new BuchiAutomaton(next, automaton.edges());
    }
    return simplify(progress((Formula) specification, letter), new HashMap<>());
  }

  private static Formula progress(Formula formula, Predicate<String> letter) {
    if (!(formula instanceof Formula.Compound compound)) {
      return formula instanceof Formula.Atom atom
          ? (letter.test(atom.name()) ? TRUE : FALSE)
          : formula;
    }
    Operator operator = compound.operator();
    List<Formula> now =
        operator == Operator.NEXT
            ? formula.operands()
            : formula.operands().stream().map(operand -> progress(operand, letter)).toList();
    Formula first = now.get(0);
    Formula last = now.get(now.size() - 1);
    return switch (operator) {
      case NEXT -> first;
      case NOT -> not(first);
      case AND, OR -> junction(operator, now);
      case IMPLIES -> or(not(first), last);
      case IFF -> iff(first, last);
      case EVENTUALLY -> or(first, formula);
      case ALWAYS -> and(first, formula);
      case UNTIL, WEAK_UNTIL -> or(last, and(first, formula));
      case RELEASE -> and(last, or(first, formula));
    };
  }

  /** Within one operand of a conjunction the others can be taken as true, and dually. */
  private static Formula simplify(Formula formula, Map<Formula, Formula> settled) {
    if (!(formula instanceof Formula.Compound compound)) {
      return formula;
    }
    Operator operator = compound.operator();
    if (operator != Operator.AND && operator != Operator.OR) {
      return formula;
    }
    List<Formula> operands = new ArrayList<>();
    List<Formula> open = new ArrayList<>();
    for (Formula operand : formula.operands()) {
      Formula value = settled.putIfAbsent(operand, operator == Operator.AND ? TRUE : FALSE);
      (value == null ? open : operands).add(value == null ? operand : value);
    }
    open.forEach(operand -> operands.add(simplify(operand, settled)));
    open.forEach(settled::remove);
    return junction(operator, operands);
  }

  private static Formula junction(Operator operator, List<Formula> operands) {
    Formula neutral = operator == Operator.AND ? TRUE : FALSE;
    Set<Formula> flat = new LinkedHashSet<>();
    for (Formula operand : operands) {
      if (operand instanceof Formula.Compound inner && inner.operator() == operator) {
        flat.addAll(inner.operands());
      } else if (!(operand instanceof Formula.Constant)) {
        flat.add(operand);
      } else if (!operand.equals(neutral)) {
        return operand;
      }
    }
    return flat.size() > 1
        ? new Formula.Compound(operator, List.copyOf(flat))
        : flat.stream().findFirst().orElse(neutral);
  }

  private static Formula and(Formula one, Formula other) {
    return junction(Operator.AND, List.of(one, other));
  }

  private static Formula or(Formula one, Formula other) {
    return junction(Operator.OR, List.of(one, other));
  }

  private static Formula iff(Formula one, Formula other) {
    return or(and(one, other), and(not(one), not(other)));
  }

  /** Goes through conjunctions and disjunctions, so that only those two need simplifying. */
  private static Formula not(Formula formula) {
    if (formula instanceof Formula.Constant constant) {
      return constant.value() ? FALSE : TRUE;
    }
    Operator operator = formula instanceof Formula.Compound compound ? compound.operator() : null;
    if (operator == Operator.AND || operator == Operator.OR) {
      return junction(
          operator == Operator.AND ? Operator.OR : Operator.AND,
          formula.operands().stream().map(Progression::not).toList());
    }
    return operator == Operator.NOT ? formula.operands().get(0) : Formula.of(Operator.NOT, formula);
  }
}
