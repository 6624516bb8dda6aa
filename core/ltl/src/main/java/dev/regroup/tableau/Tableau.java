package dev.regroup.tableau;

import dev.regroup.tableau.Term.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/**
 * Expands states into transitions, after Couvreur (1999): a U b is b, or a now and a U b next. The
 * alphabet is never enumerated. A state must be a set of ids of the given terms. Exponential in the
 * worst case, hence the budget.
 */
public final class Tableau {
  private final Terms terms;
  private final IntPredicate open;
  private final IntPredicate holds;
  private final Budget budget;
  private final Map<Term, List<Transition>> byTerm = new HashMap<>();
  private final Map<IntSet, List<Transition>> byState = new HashMap<>();

  private Tableau(Terms terms, IntPredicate open, IntPredicate holds, Budget budget) {
    this.terms = terms;
    this.open = open;
    this.holds = holds;
    this.budget = budget;
  }

  /** Reads any letter. */
  public static Tableau forSteps(Terms terms, Budget budget) {
    return new Tableau(terms, atom -> true, atom -> false, budget);
  }

  /** Reads the letters that hold no task. */
  public static Tableau forLegs(Terms terms, Budget budget) {
    return new Tableau(terms, terms.alphabet()::isRule, atom -> false, budget);
  }

  /** Reads the letters that hold just these tasks. */
  public static Tableau forStep(Terms terms, IntSet tasks, Budget budget) {
    return new Tableau(terms, terms.alphabet()::isRule, tasks::contains, budget);
  }

  /** Reads one known letter. */
  public static Tableau forLetter(Terms terms, IntPredicate letter, Budget budget) {
    return new Tableau(terms, atom -> false, letter, budget);
  }

  public List<Transition> leaving(IntSet state) {
    List<Transition> found = byState.get(state);
    if (found == null) {
      List<Term> obligations = new ArrayList<>(state.size());
      state.forEach(id -> obligations.add(terms.get(id)));
      found = new ArrayList<>();
      for (Transition t : expandAll(obligations)) {
        found.add(new Transition(t.required(), t.banned(), reduce(t.next()), t.postponed()));
      }
      byState.put(state, found);
    }
    return found;
  }

  /** The larger steps that the first obligation to refuse this tableau's letters would allow. */
  public List<IntSet> remedies(IntSet state, IntSet tasks) {
    for (int id : state.toArray()) {
      if (expand(terms.get(id)).isEmpty()) {
        return new Tableau(terms, atom -> !tasks.contains(atom), atom -> true, budget)
            .expand(terms.get(id)).stream()
                .map(way -> way.required().filter(terms.alphabet()::isTask))
                .filter(more -> !more.isEmpty())
                .map(tasks::union)
                .distinct()
                .sorted(Comparator.comparingInt(IntSet::size))
                .toList();
      }
    }
    return List.of();
  }

  public void forget() {
    byTerm.clear();
    byState.clear();
  }

  /** The states after any of these, less those that owe more than another. */
  public List<IntSet> successors(List<IntSet> states) {
    List<Transition> least = new ArrayList<>();
    for (IntSet state : states) {
      leaving(state).forEach(t -> keep(least, Transition.owing(t.next(), IntSet.EMPTY)));
    }
    return least.stream().map(Transition::next).toList();
  }

  /** Drops the obligations that another one expands anyway, as G F a does F a. */
  public IntSet reduce(IntSet state) {
    List<IntSet> implied = new ArrayList<>();
    for (int i = 0; i < state.size() && state.size() > 1; i++) {
      Term term = terms.get(state.get(i));
      if (term.kind == Kind.RELEASE) {
        implied.add(term.right().asState());
      }
    }
    return state.minus(IntSet.unionOf(implied, ids -> ids));
  }

  private List<Transition> expand(Term term) {
    if (term.kind == Kind.ATOM || term.kind == Kind.NEGATED) {
      return literal(term.number, term.kind == Kind.ATOM);
    }
    List<Transition> found = byTerm.get(term);
    if (found == null) {
      found = expandCompound(term);
      byTerm.put(term, found);
    }
    return found;
  }

  private List<Transition> literal(int atom, boolean positive) {
    if (!open.test(atom)) {
      return holds.test(atom) == positive ? List.of(Transition.FREE) : List.of();
    }
    IntSet one = IntSet.of(atom);
    IntSet none = IntSet.EMPTY;
    return List.of(new Transition(positive ? one : none, positive ? none : one, none, none));
  }

  private List<Transition> expandCompound(Term term) {
    List<Transition> ways = new ArrayList<>();
    IntSet itself = IntSet.of(term.id);
    switch (term.kind) {
      case TRUE, AND -> ways.addAll(expandAll(term.operands));
      case OR -> term.operands.forEach(operand -> expand(operand).forEach(t -> keep(ways, t)));
      case NEXT -> ways.add(Transition.owing(term.right().asState(), IntSet.EMPTY));
      case UNTIL -> {
        ways.addAll(expand(term.right()));
        multiply(ways, expand(term.left()), List.of(Transition.owing(itself, itself)));
      }
      case RELEASE -> {
        List<Transition> right = expand(term.right());
        multiply(ways, right, expand(term.left()));
        multiply(ways, right, List.of(Transition.owing(itself, IntSet.EMPTY)));
      }
      case STATE -> {
        // A supplied automaton has a single eventuality: its next accepting edge.
        IntSet acceptance = IntSet.of(terms.yes.id);
        for (Terms.SuppliedEdge edge : terms.leaving(term)) {
          IntSet postponed = edge.accepting() ? IntSet.EMPTY : acceptance;
          Transition onward = Transition.owing(edge.target().asState(), postponed);
          multiply(ways, expand(edge.guard()), List.of(onward));
        }
      }
      case FALSE, ATOM, NEGATED -> {}
    }
    return ways;
  }

  private List<Transition> expandAll(List<Term> conjuncts) {
    if (conjuncts.size() == 1) {
      return expand(conjuncts.get(0));
    }
    List<Transition> forced = new ArrayList<>();
    List<List<Transition>> choices = new ArrayList<>();
    for (Term conjunct : conjuncts) {
      List<Transition> ways = expand(conjunct);
      if (ways.isEmpty()) {
        budget.spend(forced.size());
        return List.of();
      } else if (ways.size() == 1) {
        forced.add(ways.get(0));
      } else {
        choices.add(ways);
      }
    }
    budget.spend(conjuncts.size());
    Transition common = Transition.allOf(forced);
    List<Transition> product = common.isPossible() ? List.of(common) : List.of();
    for (List<Transition> ways : choices) {
      List<Transition> wider = new ArrayList<>();
      multiply(wider, product, ways);
      product = wider;
    }
    return product;
  }

  private void multiply(List<Transition> into, List<Transition> these, List<Transition> those) {
    for (Transition one : these) {
      for (Transition other : those) {
        Transition both = one.and(other);
        budget.spend(Budget.STORED + both.size());
        if (both.isPossible()) {
          keep(into, both);
        }
      }
    }
  }

  private void keep(List<Transition> ways, Transition candidate) {
    budget.spend(ways.size());
    for (Transition way : ways) {
      if (way.subsumes(candidate)) {
        return;
      }
    }
    ways.removeIf(candidate::subsumes);
    ways.add(candidate);
  }
}
