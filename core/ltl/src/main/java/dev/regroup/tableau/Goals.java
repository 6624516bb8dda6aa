package dev.regroup.tableau;

import dev.regroup.tableau.Term.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What a state has yet to bring about, read from its terms alone. It guides a search. */
public final class Goals {
  private static final int MOST_WAYS = 64;
  private static final List<IntSet> AT_ONCE = List.of(IntSet.EMPTY);

  /**
   * An eventuality.
   *
   * @param ways some least sets of tasks that fulfil it or bring it nearer
   * @param recurs whether it is owed again as soon as it is fulfilled
   */
  public record Goal(List<IntSet> ways, boolean recurs) {}

  private final Terms terms;
  private final Map<Term, List<IntSet>> ways = new HashMap<>();

  public Goals(Terms terms) {
    this.terms = terms;
  }

  public List<Goal> of(IntSet state) {
    List<Goal> goals = new ArrayList<>();
    state.forEach(id -> collect(terms.get(id), false, goals));
    return goals;
  }

  private void collect(Term term, boolean recurs, List<Goal> goals) {
    if (term.kind == Kind.UNTIL) {
      goals.add(new Goal(waysOf(term.right()), recurs));
    } else if (term.kind == Kind.RELEASE) {
      term.right().conjuncts().forEach(part -> collect(part, recurs || term.isAlways(), goals));
    }
  }

  private List<IntSet> waysOf(Term term) {
    List<IntSet> found = ways.get(term);
    if (found == null) {
      found =
          switch (term.kind) {
            case FALSE -> List.of();
            case ATOM -> term.hasRule ? AT_ONCE : List.of(IntSet.of(term.number));
            case TRUE, NEGATED, NEXT, UNTIL, STATE -> AT_ONCE;
            case RELEASE -> waysOf(term.right());
            case OR ->
                term.operands.stream()
                    .flatMap(operand -> waysOf(operand).stream())
                    .distinct()
                    .toList();
            case AND -> waysOfAll(term.operands);
          };
      ways.put(term, found);
    }
    return found;
  }

  private List<IntSet> waysOfAll(List<Term> operands) {
    List<List<IntSet>> each = operands.stream().map(this::waysOf).toList();
    List<IntSet> product =
        List.of(IntSet.unionOf(each, only -> only.size() == 1 ? only.get(0) : IntSet.EMPTY));
    for (List<IntSet> choice : each) {
      if (choice.size() != 1) {
        product =
            product.stream()
                .flatMap(soFar -> choice.stream().map(soFar::union))
                .limit(MOST_WAYS)
                .toList();
      }
    }
    return product;
  }
}
