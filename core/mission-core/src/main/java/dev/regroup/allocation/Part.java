package dev.regroup.allocation;

import dev.regroup.lasso.Edge;
import dev.regroup.lasso.Lasso;
import dev.regroup.lasso.PartGraph;
import dev.regroup.tableau.IntSet;
import java.util.List;
import java.util.stream.Stream;

/** One or more conjuncts with the cheapest way to satisfy them alone. */
final class Part {
  final List<Integer> conjuncts;
  final IntSet wanted;
  final IntSet watched;
  final boolean countsLetters;
  final PartGraph graph;
  final Lasso lasso;

  Part(CompiledMission compiled, List<Integer> conjuncts, PartGraph graph, Lasso lasso) {
    this.conjuncts = conjuncts;
    this.graph = graph;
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
        && !(graph.tolerates(lasso.start(), IntSet.EMPTY, false)
            && graph.tolerates(lasso.end(), IntSet.EMPTY, /* forEver= */ lasso.cycle().isEmpty())
            && edges().allMatch(edge -> graph.tolerates(edge.to(), IntSet.EMPTY, false)));
  }

  private Stream<Edge> edges() {
    return Stream.concat(lasso.prefix().stream(), lasso.cycle().stream());
  }
}
