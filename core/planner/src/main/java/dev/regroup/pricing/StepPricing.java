package dev.regroup.pricing;

import dev.regroup.event.Step;
import dev.regroup.lasso.Demand;
import dev.regroup.lasso.Pricing;
import dev.regroup.tableau.Budget;
import dev.regroup.tableau.IntSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Prices the steps of one cluster against its old ones, each demand once. */
public final class StepPricing implements Pricing {
  /** Matching is polynomial, so only a search that asks for many prices must pay for them. */
  private static final int FREE_PRICES = 64;

  private final DecisionContext context;
  private final Budget budget;
  private final Map<IntSet, Step> oldSteps = new HashMap<>();
  private final Map<Demand, Assignment> known = new HashMap<>();
  private @Nullable Assignment lastRefused;

  public StepPricing(DecisionContext context, List<Step> old, Budget budget) {
    this.context = context;
    this.budget = budget;
    old.forEach(step -> oldSteps.putIfAbsent(context.compiled.tasksOf(step), step));
  }

  @Override
  public Optional<Price> price(Demand demand) {
    long effort = context.matcher.effort();
    boolean charged = known.size() > FREE_PRICES && !known.containsKey(demand);
    Assignment assignment = of(demand);
    if (charged) {
      budget.spend(
          Budget.STORED + 8L * demand.tasks().size() + (context.matcher.effort() - effort) / 16);
    }
    if (assignment.waivesRequired()) {
      lastRefused = assignment;
      return Optional.empty();
    }
    return Optional.of(assignment.price());
  }

  public Assignment of(Demand demand) {
    return known.computeIfAbsent(
        demand, unused -> Assignment.of(context, demand, oldSteps.get(demand.tasks())));
  }

  /** The same for a step that is kept, whose robots may differ from another's with its tasks. */
  public Assignment of(Demand demand, Step old) {
    return old.equals(oldSteps.get(demand.tasks()))
        ? of(demand)
        : Assignment.of(context, demand, old);
  }

  /** The latest step that was refused because it would waive a required task. */
  public Optional<Assignment> lastRefused() {
    return Optional.ofNullable(lastRefused);
  }
}
