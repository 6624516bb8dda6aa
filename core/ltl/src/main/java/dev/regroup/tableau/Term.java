package dev.regroup.tableau;

import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;

/**
 * A formula in negation normal form. {@link Terms} makes each only once, so identity is equality.
 */
final class Term {
  enum Kind {
    TRUE,
    FALSE,
    ATOM,
    NEGATED,
    AND,
    OR,
    NEXT,
    UNTIL,
    RELEASE,
    /** A state of a supplied automaton. */
    STATE
  }

  final int id;
  final Kind kind;

  /** The atom of a literal, or the number of a supplied automaton's state. */
  final int number;

  final List<Term> operands;

  /** Whether it mentions a rule. */
  final boolean hasRule;

  /**
   * Whether a step that holds none of its tasks can matter to it. That takes an X, and not one as
   * in {@code G(a -> X F b)}, which only ever looks from a task's own step to the leg behind it.
   */
  final boolean countsLetters;

  private final boolean countsLettersFromOwnStep;

  /** Its value on every letter without tasks, where that is plain from its literals. */
  private final boolean trueWhenIdle;

  private final boolean falseWhenIdle;

  Term(int id, Kind kind, int number, List<Term> operands, boolean isRule) {
    this.id = id;
    this.kind = kind;
    this.number = number;
    this.operands = operands;
    hasRule = isRule || any(term -> term.hasRule);
    boolean and = kind == Kind.AND;
    boolean or = kind == Kind.OR;
    trueWhenIdle =
        kind == Kind.NEGATED
            || (or && any(term -> term.trueWhenIdle))
            || (and && !any(term -> !term.trueWhenIdle));
    falseWhenIdle =
        (kind == Kind.ATOM && !isRule)
            || (and && any(term -> term.falseWhenIdle))
            || (or && !any(term -> !term.falseWhenIdle));
    boolean inOperands = kind == Kind.STATE || any(term -> term.countsLetters);
    countsLettersFromOwnStep =
        (and || or) ? any(term -> term.countsLettersFromOwnStep) : inOperands;
    countsLetters =
        (trueWhenIdle || falseWhenIdle)
            ? countsLettersFromOwnStep
            : (inOperands || kind == Kind.NEXT);
  }

  private boolean any(Predicate<Term> test) {
    for (Term operand : operands) {
      if (test.test(operand)) {
        return true;
      }
    }
    return false;
  }

  Term left() {
    return operands.get(0);
  }

  Term right() {
    return operands.get(operands.size() - 1);
  }

  boolean isEventually() {
    return kind == Kind.UNTIL && left().kind == Kind.TRUE;
  }

  boolean isAlways() {
    return kind == Kind.RELEASE && left().kind == Kind.FALSE;
  }

  List<Term> conjuncts() {
    return kind == Kind.AND ? operands : kind == Kind.TRUE ? List.of() : List.of(this);
  }

  /** The automaton state that owes exactly this term. */
  IntSet asState() {
    return ids(conjuncts());
  }

  static IntSet ids(Collection<Term> terms) {
    int[] ids = new int[terms.size()];
    int size = 0;
    for (Term term : terms) {
      ids[size++] = term.id;
    }
    return IntSet.of(ids);
  }
}
