package dev.regroup.lasso;

import dev.regroup.tableau.Budget;
import dev.regroup.tableau.IntSet;
import dev.regroup.tableau.NecessaryTasks;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Solves one part. A small graph is searched whole. For a large one, a {@link GuidedSearch} looks
 * for a way that pays only for {@link NecessaryTasks}, which is then proven to be the cheapest.
 * Only if that fails too is the whole budget spent on the exact search.
 */
public final class PartSearch {
  private static final long SMALL_GRAPH = 300_000;
  private static final long GUIDED = 12_000_000;
  private static final long EXACT = 25_000_000;

  private record Branch(Node start, IntSet necessary, double least) {}

  private final PartSetting setting;
  private final List<IntSet> states;
  private final IntSet watched;
  private final boolean recurrent;
  private final Budget budget;
  private @Nullable Lasso best;
  private double least;

  /**
   * Nothing is searched yet.
   *
   * @param states each state that the history allows
   * @param recurrent whether repeating could be cheaper than ending
   */
  public PartSearch(
      PartSetting setting, List<IntSet> states, IntSet watched, boolean recurrent, Budget budget) {
    this.setting = setting;
    this.states = states;
    this.watched = watched;
    this.recurrent = recurrent;
    this.budget = budget;
  }

  /**
   * Empty if the part cannot be satisfied.
   *
   * @param thorough whether to go on to the exact search of a large graph
   * @throws Budget.Exhausted if the budget runs out before any way is found
   */
  public Optional<Lasso> cheapest(boolean thorough) {
    boolean settled =
        attempt(() -> exactly(SMALL_GRAPH))
            || attempt(this::guided)
            || (thorough && attempt(() -> exactly(EXACT)));
    if (!settled && best == null) {
      throw new Budget.Exhausted();
    }
    return Optional.ofNullable(best).map(lasso -> lasso.noneBelow(least));
  }

  /** Each search says whether it has settled the matter. */
  private static boolean attempt(BooleanSupplier search) {
    try {
      return search.getAsBoolean();
    } catch (Budget.Exhausted exhausted) {
      return false;
    }
  }

  private boolean exactly(long units) {
    Optional<Lasso> found =
        LassoSearch.cheapest(graph(units), setting.pricing(), states, recurrent);
    found.ifPresent(this::consider);
    return found.map(Lasso::isProven).orElse(true);
  }

  private boolean guided() {
    PartGraph graph = graph(GUIDED);
    List<Branch> branches = new ArrayList<>();
    for (Node start : graph.starts(states)) {
      IntSet necessary = NecessaryTasks.of(setting.terms(), start.state());
      graph.budget().spend((long) Budget.STORED * start.state().size());
      branches.add(new Branch(start, necessary, setting.pricing().leastPenalty(necessary)));
    }
    branches.removeIf(branch -> Double.isInfinite(branch.least()));
    branches.sort(Comparator.comparingDouble(Branch::least));
    if (branches.isEmpty()) {
      return true;
    }
    least = Math.max(least, branches.get(0).least());
    return attempt(() -> follow(branches, graph, true)) || follow(branches, graph(GUIDED), false);
  }

  /** Branches that tie on their penalty are all tried, as one may move fewer tasks. */
  private boolean follow(List<Branch> branches, PartGraph graph, boolean atLeastPenalty) {
    for (Branch branch : branches) {
      if (best == null || Cost.comparePenalties(branch.least(), best.cost().penalty()) <= 0) {
        new GuidedSearch(graph, setting, atLeastPenalty ? branch.necessary() : null)
            .from(branch.start())
            .ifPresent(this::consider);
      }
    }
    return best != null && best.noneBelow(least).isProven();
  }

  private void consider(Lasso lasso) {
    least = Math.max(least, lasso.least());
    if (best == null || lasso.isBetterThan(best)) {
      best = lasso;
    }
  }

  private PartGraph graph(long units) {
    return new PartGraph(setting, watched, budget.share(units));
  }
}
