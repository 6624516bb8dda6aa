package dev.regroup.tableau;

import dev.regroup.ltl.BuchiAutomaton;
import dev.regroup.ltl.Formula;
import dev.regroup.ltl.Operator;
import dev.regroup.ltl.Specification;
import dev.regroup.tableau.Term.Kind;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Makes and simplifies the terms of one specification. */
public final class Terms {
  record SuppliedEdge(Term guard, Term target, boolean accepting) {}

  private record Key(Kind kind, int number, List<Term> operands) {}

  private final Alphabet alphabet;
  private final Set<String> givens;
  private final List<Term> all = new ArrayList<>();
  private final Map<Key, Term> made = new HashMap<>();
  private final IdentityHashMap<Formula, Term> plain = new IdentityHashMap<>();
  private final IdentityHashMap<Formula, Term> negated = new IdentityHashMap<>();
  private final List<List<SuppliedEdge>> supplied = new ArrayList<>();
  final Term yes = make(Kind.TRUE, 0, List.of());
  final Term no = make(Kind.FALSE, 0, List.of());

  /** Atoms among {@code givens} count as true throughout. */
  public Terms(Alphabet alphabet, Set<String> givens) {
    this.alphabet = alphabet;
    this.givens = givens;
  }

  public Alphabet alphabet() {
    return alphabet;
  }

  Term of(Specification specification) {
    if (specification instanceof Formula formula) {
      return convert(formula, true);
    }
    BuchiAutomaton automaton = (BuchiAutomaton) specification;
    for (List<BuchiAutomaton.Edge> leaving : automaton.edges()) {
      supplied.add(
          leaving.stream()
              .map(
                  e -> new SuppliedEdge(convert(e.guard(), true), state(e.target()), e.accepting()))
              .toList());
    }
    return or(automaton.initial().stream().map(this::state).toList());
  }

  Term get(int id) {
    return all.get(id);
  }

  List<SuppliedEdge> leaving(Term state) {
    return supplied.get(state.number);
  }

  Term state(int number) {
    return make(Kind.STATE, number, List.of());
  }

  private Term convert(Formula formula, boolean positive) {
    if (formula instanceof Formula.Constant constant) {
      return constant.value() == positive ? yes : no;
    }
    if (formula instanceof Formula.Atom atom) {
      return literal(atom.name(), positive);
    }
    IdentityHashMap<Formula, Term> known = positive ? plain : negated;
    Term term = known.get(formula);
    if (term == null) {
      term = convertCompound((Formula.Compound) formula, positive);
      known.put(formula, term);
    }
    return term;
  }

  Term literal(String name, boolean positive) {
    int atom = alphabet.number(name);
    // Only a supplied automaton negates a rule, and no plan has to break one.
    if (givens.contains(name) || (!positive && alphabet.isRule(atom))) {
      return yes;
    }
    return make(positive ? Kind.ATOM : Kind.NEGATED, atom, List.of());
  }

  private Term convertCompound(Formula.Compound formula, boolean positive) {
    Formula a = formula.operands().get(0);
    Formula b = formula.operands().get(formula.operands().size() - 1);
    return switch (formula.operator()) {
      case NOT -> convert(a, !positive);
      case NEXT -> next(convert(a, positive));
      case AND, OR -> {
        List<Term> operands = new ArrayList<>();
        formula.operands().forEach(operand -> operands.add(convert(operand, positive)));
        yield (formula.operator() == Operator.AND) == positive ? and(operands) : or(operands);
      }
      case IMPLIES -> {
        List<Term> sides = List.of(convert(a, !positive), convert(b, positive));
        yield positive ? or(sides) : and(sides);
      }
      case IFF ->
          or(
              List.of(
                  and(List.of(convert(a, true), convert(b, positive))),
                  and(List.of(convert(a, false), convert(b, !positive)))));
      case EVENTUALLY -> positive ? eventually(convert(a, true)) : always(convert(a, false));
      case ALWAYS -> positive ? always(convert(a, true)) : eventually(convert(a, false));
      case UNTIL, RELEASE ->
          (formula.operator() == Operator.UNTIL) == positive
              ? until(convert(a, positive), convert(b, positive))
              : release(convert(a, positive), convert(b, positive));
      case WEAK_UNTIL -> {
        Term right = convert(b, positive);
        List<Term> sides = List.of(convert(a, positive), right);
        yield positive ? release(right, or(sides)) : until(right, and(sides));
      }
    };
  }

  Term and(Collection<Term> operands) {
    return junction(Kind.AND, operands, yes, no);
  }

  Term or(Collection<Term> operands) {
    return junction(Kind.OR, operands, no, yes);
  }

  private Term junction(Kind kind, Collection<Term> operands, Term neutral, Term decisive) {
    Set<Term> flat = new LinkedHashSet<>();
    for (Term operand : operands) {
      if (operand.kind == kind) {
        flat.addAll(operand.operands);
      } else if (operand != neutral) {
        flat.add(operand);
      }
    }
    if (flat.contains(decisive)) {
      return decisive;
    }
    if (flat.size() <= 1) {
      return flat.isEmpty() ? neutral : flat.iterator().next();
    }
    List<Term> sorted = new ArrayList<>(flat);
    sorted.sort(Comparator.comparingInt(term -> term.id));
    return make(kind, 0, sorted);
  }

  Term next(Term operand) {
    return operand == yes || operand == no ? operand : make(Kind.NEXT, 0, List.of(operand));
  }

  Term eventually(Term operand) {
    return until(yes, operand);
  }

  Term always(Term operand) {
    return release(no, operand);
  }

  Term until(Term left, Term right) {
    boolean justRight = right == yes || right == no || left == no || right.isEventually();
    return justRight ? right : make(Kind.UNTIL, 0, List.of(left, right));
  }

  Term release(Term left, Term right) {
    boolean justRight = right == yes || right == no || left == yes || right.isAlways();
    return justRight ? right : make(Kind.RELEASE, 0, List.of(left, right));
  }

  private Term make(Kind kind, int number, List<Term> operands) {
    return made.computeIfAbsent(
        new Key(kind, number, operands),
        key -> {
          all.add(
              new Term(
                  all.size(),
                  kind,
                  number,
                  operands,
                  kind == Kind.ATOM && alphabet.isRule(number)));
          return all.get(all.size() - 1);
        });
  }
}
