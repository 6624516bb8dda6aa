package dev.regroup.tableau;

import dev.regroup.ltl.Specification;
import dev.regroup.tableau.Term.Kind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * A piece of a specification that has an automaton of its own.
 *
 * @param wanted the tasks that it mentions without negation
 * @param watched the tasks that it mentions negated
 * @param countsLetters whether a step that holds none of its tasks can matter to it
 * @param recurrent whether it can ask for a task again and again
 * @param hasChoice whether it may leave a choice of which tasks to do
 */
public record Conjunct(
    Term term,
    IntSet wanted,
    IntSet watched,
    IntSet rules,
    boolean countsLetters,
    boolean recurrent,
    boolean hasChoice) {

  /** Splits a specification into as many conjuncts as an equivalence allows, in O(size × depth). */
  public static List<Conjunct> split(Terms terms, Specification whole) {
    return pieces(terms, terms.of(whole)).stream()
        .map(piece -> new Survey(terms).of(piece))
        .toList();
  }

  private static Set<Term> pieces(Terms terms, Term term) {
    Set<Term> pieces = new LinkedHashSet<>();
    if (term.kind == Kind.AND || term.kind == Kind.TRUE) {
      term.operands.forEach(operand -> pieces.addAll(pieces(terms, operand)));
    } else if (term.kind == Kind.NEXT) {
      pieces(terms, term.right()).forEach(piece -> pieces.add(terms.next(piece)));
    } else if (term.isAlways()) {
      pieces(terms, term.right()).forEach(piece -> addAlways(terms, piece, pieces));
    } else if (term.isEventually()) {
      addEventually(terms, term, pieces);
    } else {
      pieces.add(term);
    }
    return pieces;
  }

  /** Uses G F(a &amp; F b) = G F a &amp; G F b. */
  private static void addAlways(Terms terms, Term body, Set<Term> pieces) {
    if (!body.isEventually()) {
      pieces.add(terms.always(body));
      return;
    }
    List<Term> now = new ArrayList<>();
    for (Term goal : body.right().conjuncts()) {
      if (goal.isEventually()) {
        addAlways(terms, goal, pieces);
      } else {
        now.add(goal);
      }
    }
    if (!now.isEmpty()) {
      pieces.add(terms.always(terms.eventually(terms.and(now))));
    }
  }

  /**
   * Uses F(a &amp; F b &amp; F c) = F(a &amp; F b) &amp; F(a &amp; F c): the earliest a serves
   * both.
   */
  private static void addEventually(Terms terms, Term term, Set<Term> pieces) {
    List<Term> now = new ArrayList<>();
    List<Term> later = new ArrayList<>();
    for (Term goal : term.right().conjuncts()) {
      if (goal.isEventually()) {
        later.addAll(pieces(terms, goal));
      } else {
        now.add(goal);
      }
    }
    if (later.size() < 2) {
      pieces.add(term);
      return;
    }
    Term first = terms.and(now);
    later.forEach(goal -> pieces.add(terms.eventually(terms.and(List.of(first, goal)))));
  }

  /** Its automaton's first state. */
  public IntSet start() {
    return term.asState();
  }

  /** Whether it is {@code G rule}. */
  public boolean isPermanentRule() {
    return term.isAlways() && term.right().kind == Kind.ATOM && !rules.isEmpty();
  }

  /** The conjunct as a formula, cut short for a message. */
  public String describe(Terms terms) {
    StringBuilder text = new StringBuilder();
    new TermPrinter(terms.alphabet(), text).print(term, false);
    return text.length() > TermPrinter.LIMIT
        ? text.substring(0, TermPrinter.LIMIT) + "…"
        : text.toString();
  }

  private static final class Survey {
    private final Terms terms;
    private final Set<Term> seen = new HashSet<>();
    private final List<Integer> positive = new ArrayList<>();
    private final List<Integer> negative = new ArrayList<>();
    private boolean endless;
    private boolean hasChoice;

    Survey(Terms terms) {
      this.terms = terms;
    }

    Conjunct of(Term whole) {
      Deque<Term> open = new ArrayDeque<>(List.of(whole));
      while (!open.isEmpty()) {
        Term term = open.pop();
        if (seen.add(term)) {
          visit(term, open);
        }
      }
      IntSet atoms = IntSet.of(positive);
      IntSet wanted = atoms.filter(terms.alphabet()::isTask);
      return new Conjunct(
          whole,
          wanted,
          IntSet.of(negative),
          atoms.minus(wanted),
          whole.countsLetters,
          endless && !wanted.isEmpty(),
          hasChoice);
    }

    private void visit(Term term, Deque<Term> open) {

      endless |= term.kind == Kind.RELEASE || term.kind == Kind.STATE;
      hasChoice |=
          term.kind == Kind.OR
              || term.kind == Kind.STATE
              || (term.kind == Kind.RELEASE && !term.isAlways());
      open.addAll(term.operands);
      if (term.kind == Kind.ATOM || term.kind == Kind.NEGATED) {
        (term.kind == Kind.ATOM ? positive : negative).add(term.number);
      } else if (term.kind == Kind.STATE) {
        terms.leaving(term).forEach(edge -> open.addAll(List.of(edge.guard(), edge.target())));
      }
    }
  }
}
