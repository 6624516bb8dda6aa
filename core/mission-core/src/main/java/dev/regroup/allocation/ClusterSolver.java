package dev.regroup.allocation;

import static java.util.Objects.requireNonNull;

import dev.regroup.lasso.Cost;
import dev.regroup.lasso.Lasso;
import dev.regroup.lasso.LassoSearch;
import dev.regroup.lasso.Node;
import dev.regroup.lasso.PartGraph;
import dev.regroup.lasso.Pricing;
import dev.regroup.tableau.Budget;
import dev.regroup.tableau.IntSet;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Solves each conjunct alone and merges the results. Parts are joined, and solved again, only where
 * they cannot be merged or where sharing a task might make them cheaper. What parts with no task in
 * common pay alone is a lower bound, and a plan that meets it is proven optimal.
 *
 * <p>The conjuncts must be one whole cluster. It solves O(conjuncts) parts, and a joined part is
 * exponential in its conjuncts, hence the budget. It takes the place of the paper's search of one
 * automaton (Algorithm 3).
 */
final class ClusterSolver {
  private static final long PART_BUDGET = 25_000_000;
  private static final int MOST_JOINED_TO_SAVE_MOVES = 6;

  private final CompiledMission compiled;
  private final AutomatonStates automata;
  private final IntSet broken;
  private final IntSet unusable;
  private final Pricing pricing;
  private final Budget budget;
  private final List<Part> parts = new ArrayList<>();
  private List<Integer> inHand = List.of();
  private @Nullable CandidatePlan best;
  private double least;

  /**
   * The rules {@code broken} in the current leg cannot be in force in it, nor the unusable ever.
   */
  ClusterSolver(
      CompiledMission compiled,
      AutomatonStates automata,
      IntSet broken,
      IntSet unusable,
      Pricing pricing,
      Budget budget) {
    this.compiled = compiled;
    this.automata = automata;
    this.broken = broken;
    this.unusable = unusable;
    this.pricing = pricing;
    this.budget = budget;
  }

  SolverResult solve(List<Integer> conjuncts) {
    try {
      for (int conjunct : conjuncts) {
        if (!automata.isSatisfied(conjunct) && !add(List.of(conjunct))) {
          return new SolverResult.Impossible(inHand);
        }
      }
    } catch (Budget.Exhausted exhausted) {
      return new SolverResult.TooHard(inHand);
    }
    inHand = conjuncts;
    List<Part> unjoined = List.copyOf(parts);
    try {
      if (!improve() && best == null) {
        return new SolverResult.Impossible(inHand);
      }
    } catch (Budget.Exhausted exhausted) {
      settleForAnyPrice(parts);
      if (parts.size() < unjoined.size()) {
        settleForAnyPrice(unjoined);
      }
    }
    return best == null ? new SolverResult.TooHard(inHand) : new SolverResult.Planned(best, least);
  }

  /** False if some parts cannot be satisfied together. */
  private boolean improve() {
    while (true) {
      List<List<Part>> payers = sharers(part -> part.penalty() > 0);
      least = Math.max(least, lowerBound(payers));
      Sequencer sequencer = new Sequencer(compiled, pricing, budget, parts, false);
      Optional<CandidatePlan> merged = sequencer.merge();
      merged.ifPresent(this::consider);
      Collection<Part> toJoin = merged.isEmpty() ? sequencer.stuck() : worthJoining(payers);
      if (toJoin.isEmpty()) {
        return true;
      }
      // A part that is stuck alone owes that to rules that the others kept in force earlier.
      Set<Part> joined = new LinkedHashSet<>(toJoin.size() > 1 ? toJoin : parts);
      if (joined.size() < 2
          || !add(joined.stream().flatMap(part -> part.conjuncts.stream()).sorted().toList())) {
        return false;
      }
      parts.removeAll(joined);
    }
  }

  private List<Part> worthJoining(List<List<Part>> payers) {
    CandidatePlan candidate = requireNonNull(best);
    if (Cost.comparePenalties(candidate.penalty(), least) > 0) {
      return payers.stream().filter(group -> group.size() > 1).findFirst().orElse(List.of());
    }
    if (candidate.moves() == 0) {
      return List.of();
    }
    return sharers(part -> part.moves() || part.penalty() > 0).stream()
        .filter(group -> group.size() > 1 && group.size() <= MOST_JOINED_TO_SAVE_MOVES)
        .findFirst()
        .orElse(List.of());
  }

  private List<List<Part>> sharers(Predicate<Part> which) {
    List<Part> chosen = parts.stream().filter(which).toList();
    return chosen.size() < 2
        ? chosen.stream().map(List::of).toList()
        : SharedTasks.groups(chosen, part -> part.wanted);
  }

  private static double lowerBound(List<List<Part>> payers) {
    double sum = 0;
    for (List<Part> group : payers) {
      sum +=
          group.stream()
              .filter(part -> part.lasso.exact())
              .mapToDouble(Part::penalty)
              .max()
              .orElse(0);
    }
    return sum;
  }

  private void settleForAnyPrice(List<Part> chosen) {
    try {
      new Sequencer(compiled, pricing, new Budget(PART_BUDGET), chosen, true)
          .merge()
          .ifPresent(this::consider);
    } catch (Budget.Exhausted exhausted) {
      // The best so far stands.
    }
  }

  private void consider(CandidatePlan candidate) {
    if (best == null || candidate.isCheaperThan(best)) {
      best = candidate;
    }
  }

  private boolean add(List<Integer> conjuncts) {
    inHand = conjuncts;
    Budget share = budget.share(PART_BUDGET);
    PartGraph graph = new PartGraph(compiled.terms, compiled::keepsOut, unusable, share);
    List<Node> starts = graph.starts(statesOf(conjuncts, share), broken);
    boolean recurrent = conjuncts.stream().anyMatch(i -> compiled.conjuncts.get(i).recurrent());
    Optional<Lasso> lasso = LassoSearch.cheapest(graph, pricing, starts, recurrent);
    graph.forgetEdges();
    lasso.ifPresent(found -> parts.add(new Part(compiled, conjuncts, graph, found)));
    return lasso.isPresent();
  }

  private List<IntSet> statesOf(List<Integer> conjuncts, Budget share) {
    List<IntSet> product = List.of(IntSet.EMPTY);
    for (int conjunct : conjuncts) {
      List<IntSet> wider = new ArrayList<>();
      for (IntSet own : automata.statesOf(conjunct)) {
        share.spend((long) Budget.STORED * product.size());
        product.forEach(others -> wider.add(others.union(own)));
      }
      product = wider;
    }
    return product;
  }
}
