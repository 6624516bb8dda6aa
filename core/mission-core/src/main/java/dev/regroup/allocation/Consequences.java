package dev.regroup.allocation;

import dev.regroup.lasso.Lasso;
import dev.regroup.lasso.LassoSearch;
import dev.regroup.lasso.Node;
import dev.regroup.lasso.PartGraph;
import dev.regroup.lasso.Pricing;
import dev.regroup.tableau.Budget;
import dev.regroup.tableau.IntSet;
import java.util.List;
import java.util.Optional;

/**
 * What another part's step leaves a part to do, as {@code a} does in {@code G(a -> F b)}. Following
 * that up is sound and cheap, but only joining the parts finds the best plan.
 */
final class Consequences {
  private Consequences() {}

  /** The part's way on after a step of these tasks. Empty for one with rules or X, too. */
  static Optional<Lasso> of(
      IntSet tasks, PartCursor observer, CompiledMission compiled, Pricing pricing, Budget budget) {
    Part part = observer.part;
    if (part.countsLetters
        || part.conjuncts.stream().anyMatch(i -> !compiled.conjuncts.get(i).rules().isEmpty())) {
      return Optional.empty();
    }
    PartGraph graph = new PartGraph(compiled.terms, compiled::keepsOut, IntSet.EMPTY, budget);
    List<Node> starts = graph.starts(graph.statesAfter(observer.node(), tasks), IntSet.EMPTY);
    return LassoSearch.cheapest(graph, pricing, starts, /* recurrent= */ false);
  }
}
