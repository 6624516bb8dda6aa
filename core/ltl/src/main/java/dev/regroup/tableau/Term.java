package dev.regroup.tableau;

import java.util.Collection;
import java.util.List;

/**
 * A formula in negation normal form. {@link Terms} makes each only once, so identity is equality.
 */
public final class Term {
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

  Term(int id, Kind kind, int number, List<Term> operands) {
    this.id = id;
    this.kind = kind;
    this.number = number;
    this.operands = operands;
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
  public IntSet asState() {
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
