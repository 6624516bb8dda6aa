package dev.regroup.steps;

import dev.regroup.compilation.CompiledMission;
import dev.regroup.lasso.Edge;
import dev.regroup.lasso.Lasso;
import dev.regroup.lasso.Node;
import dev.regroup.tableau.Budget;
import dev.regroup.tableau.Independence;
import dev.regroup.tableau.IntSet;
import dev.regroup.tableau.Tableau;
import dev.regroup.tableau.Terms;
import dev.regroup.tableau.Transition;
import java.util.List;
import java.util.stream.Stream;

/** One or more conjuncts with the cheapest way to satisfy them alone. */
final class Part {
  final List<Integer> conjuncts;
  final IntSet wanted;
  final IntSet watched;
  final boolean countsLetters;
  final Lasso lasso;
  private final Terms terms;

  Part(CompiledMission compiled, List<Integer> conjuncts, Lasso lasso) {
    this.conjuncts = conjuncts;
    terms = compiled.terms;
    this.lasso = lasso;
    wanted = IntSet.unionOf(conjuncts, i -> compiled.conjuncts.get(i).wanted());
    watched = IntSet.unionOf(conjuncts, i -> compiled.conjuncts.get(i).watched());
    countsLetters = conjuncts.stream().anyMatch(i -> compiled.conjuncts.get(i).countsLetters());
  }

  double penalty() {
    return lasso.cost().penalty();
  }

  boolean moves() {
    return !lasso.cost().moved().isEmpty();
  }

  /** Whether its steps can get in no other part's way. */
  boolean isPlain() {
    return watched.isEmpty()
        && !countsLetters
        && edges().allMatch(edge -> edge.to().rules().isEmpty());
  }

  /** Whether it minds other parts' steps even when they hold none of its tasks. */
  boolean mindsEveryStep() {
    return countsLetters
        && !(tolerates(lasso.start(), IntSet.EMPTY, false)
            && tolerates(lasso.end(), IntSet.EMPTY, /* forEver= */ lasso.cycle().isEmpty())
            && edges().allMatch(edge -> tolerates(edge.to(), IntSet.EMPTY, false)));
  }

  /**
   * Whether another part's step can fall in this leg and leave the part owing no more than before.
   *
   * @param forEver whether that may happen in every round, so that it must put nothing off
   */
  boolean tolerates(Node node, IntSet tasks, boolean forEver) {
    Tableau step =
        Tableau.forLetter(
            terms, atom -> tasks.contains(atom) || node.rules().contains(atom), Budget.unlimited());
    Tableau leg = Tableau.forLetter(terms, node.rules()::contains, Budget.unlimited());
    for (Transition first : step.leaving(node.state())) {
      for (Transition second : leg.leaving(first.next())) {
        if (node.state().containsAll(second.next())
            && !(forEver && first.postponed().intersects(second.postponed()))) {
          return true;
        }
      }
    }
    return false;
  }

  /** For each of some of its steps in a row, those among them that it must follow. */
  List<List<Integer>> predecessors(List<Edge> steps) {
    return Independence.predecessors(
        terms,
        countsLetters,
        steps.stream().map(edge -> edge.from().state()).toList(),
        steps.stream().map(Edge::tasks).toList());
  }

  private Stream<Edge> edges() {
    return Stream.concat(lasso.prefix().stream(), lasso.cycle().stream());
  }
}
