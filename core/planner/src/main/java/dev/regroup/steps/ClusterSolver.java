package dev.regroup.steps;

import static java.util.Objects.requireNonNull;

import dev.regroup.compilation.AutomatonStates;
import dev.regroup.compilation.CompiledMission;
import dev.regroup.compilation.SharedTasks;
import dev.regroup.lasso.Cost;
import dev.regroup.lasso.Lasso;
import dev.regroup.lasso.PartSearch;
import dev.regroup.lasso.PartSetting;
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
 * <p>A first pass searches each joined part only briefly, and soon joins all that shared tasks tie
 * together. Only if that proves nothing does a second join them few at a time, and search exactly.
 *
 * <p>The conjuncts must be one whole cluster, or else the result is only a lower bound. It solves
 * O(conjuncts) parts, and a joined part is exponential in its conjuncts, hence the budget. It takes
 * the place of the paper's search of one automaton (Algorithm 3).
 */
final class ClusterSolver {
  private static final long MERGE_BUDGET = 25_000_000;
  private static final long BUDGET_TO_IMPROVE = 20_000_000;
  private static final int NARROW_JOINS = 3;
  private static final int MOST_JOINED_TO_SAVE_MOVES = 6;

  private final CompiledMission compiled;
  private final AutomatonStates automata;
  private final PartSetting setting;
  private final List<Part> parts = new ArrayList<>();
  private Budget budget;
  private List<Integer> inHand = List.of();
  private @Nullable CandidatePlan best;
  private double least;

  ClusterSolver(
      CompiledMission compiled, AutomatonStates automata, PartSetting setting, Budget budget) {
    this.compiled = compiled;
    this.automata = automata;
    this.setting = setting;
    this.budget = budget;
  }

  SolverResult solve(List<Integer> conjuncts) {
    List<Integer> open =
        conjuncts.stream().filter(conjunct -> !automata.isSatisfied(conjunct)).toList();
    try {
      // Where a robot is bears on every part.
      for (List<Integer> part :
          setting.sides() == null ? open.stream().map(List::of).toList() : List.of(open)) {
        if (!add(part, true)) {
          return new SolverResult.Impossible(inHand);
        }
      }
    } catch (Budget.Exhausted exhausted) {
      return new SolverResult.TooHard(inHand);
    }
    inHand = conjuncts;
    List<Part> unjoined = List.copyOf(parts);
    for (boolean thorough : new boolean[] {false, true}) {
      try {
        if (!improve(thorough) && best == null) {
          return new SolverResult.Impossible(inHand);
        } else if (unjoined.size() == parts.size() || isProven()) {
          break;
        }
      } catch (Budget.Exhausted exhausted) {
        settleForAnyPrice();
      }
      budget = best == null ? budget : budget.share(BUDGET_TO_IMPROVE);
      parts.clear();
      parts.addAll(unjoined);
    }
    if (best == null) {
      settleForAnyPrice();
    }
    return best == null ? new SolverResult.TooHard(inHand) : new SolverResult.Planned(best, least);
  }

  private boolean isProven() {
    return best != null && Cost.comparePenalties(best.penalty(), least) <= 0;
  }

  /** False if some parts cannot be satisfied together. */
  private boolean improve(boolean thorough) {
    for (int joins = 0; ; joins++) {
      List<List<Part>> payers = sharers(part -> part.penalty() > 0);
      least = Math.max(least, payers.stream().mapToDouble(this::lowerBound).sum());
      Sequencer sequencer = new Sequencer(compiled, setting.pricing(), budget, parts, false);
      Optional<CandidatePlan> merged = sequencer.merge();
      merged.ifPresent(this::consider);
      Collection<Part> toJoin = merged.isEmpty() ? sequencer.stuck() : worthJoining(payers);
      if (toJoin.isEmpty()) {
        return true;
      }
      // A part that is stuck alone owes that to rules that the others kept in force earlier.
      Set<Part> joined = new LinkedHashSet<>(toJoin.size() > 1 ? toJoin : parts);
      if (!thorough && joins >= NARROW_JOINS) {
        SharedTasks.groups(parts, part -> part.wanted.union(part.watched)).stream()
            .filter(group -> group.stream().anyMatch(toJoin::contains))
            .forEach(joined::addAll);
      }
      if (joined.size() < 2 || !add(conjunctsOf(joined), thorough)) {
        return false;
      }
      parts.removeAll(joined);
    }
  }

  private List<Part> worthJoining(List<List<Part>> payers) {
    if (!isProven()) {
      return payers.stream().filter(group -> group.size() > 1).findFirst().orElse(List.of());
    }
    if (requireNonNull(best).moves() == 0) {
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

  /**
   * Parts that share tasks pay at least what one of them does, and once for each necessary task.
   */
  private double lowerBound(List<Part> group) {
    double dearest = group.stream().mapToDouble(part -> part.lasso.least()).max().orElseThrow();
    return group.size() == 1
        ? dearest
        : Math.max(
            dearest, setting.pricing().leastPenalty(automata.necessaryFor(conjunctsOf(group))));
  }

  private static List<Integer> conjunctsOf(Collection<Part> some) {
    return some.stream().flatMap(part -> part.conjuncts.stream()).sorted().toList();
  }

  private void settleForAnyPrice() {
    try {
      new Sequencer(compiled, setting.pricing(), new Budget(MERGE_BUDGET), parts, true)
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

  private boolean add(List<Integer> conjuncts, boolean thorough) {
    inHand = conjuncts;
    IntSet watched = IntSet.unionOf(conjuncts, i -> compiled.conjuncts.get(i).watched());
    boolean recurrent = conjuncts.stream().anyMatch(i -> compiled.conjuncts.get(i).recurrent());
    Optional<Lasso> lasso =
        new PartSearch(setting, statesOf(conjuncts), watched, recurrent, budget).cheapest(thorough);
    lasso.ifPresent(found -> parts.add(new Part(compiled, conjuncts, found)));
    return lasso.isPresent();
  }

  private List<IntSet> statesOf(List<Integer> conjuncts) {
    Budget share = budget.share(MERGE_BUDGET);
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
