package dev.regroup.allocation;

import dev.regroup.automata.Budget;
import dev.regroup.automata.IntSet;
import dev.regroup.event.Step;
import dev.regroup.lasso.Demand;
import dev.regroup.lasso.Pricing;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Prices the steps of one cluster against its old ones, each demand once. */
final class Quotes implements Pricing {
  /** Matching is polynomial, so only a search that asks for many prices must pay for them. */
  private static final int FREE_QUOTES = 64;

  private final Labour labour;
  private final Budget budget;
  private final Map<IntSet, Step> oldSteps = new HashMap<>();
  private final Map<Demand, Quote> known = new HashMap<>();
  private @Nullable Quote lastRefused;

  Quotes(Labour labour, List<Step> old, Budget budget) {
    this.labour = labour;
    this.budget = budget;
    old.forEach(step -> oldSteps.putIfAbsent(labour.catalog.tasksOf(step), step));
  }

  @Override
  public Optional<Price> price(Demand demand) {
    long effort = labour.matcher.effort();
    boolean charged = known.size() > FREE_QUOTES && !known.containsKey(demand);
    Quote quote = of(demand);
    if (charged) {
      budget.spend(
          Budget.STORED + 8L * demand.tasks().size() + (labour.matcher.effort() - effort) / 16);
    }
    if (quote.waivesRequired()) {
      lastRefused = quote;
      return Optional.empty();
    }
    return Optional.of(quote.price());
  }

  Quote of(Demand demand) {
    return known.computeIfAbsent(
        demand, unused -> Quote.of(labour, demand, oldSteps.get(demand.tasks())));
  }

  /** The same for a step that is kept, whose robots may differ from another's with its tasks. */
  Quote of(Demand demand, Step old) {
    return old.equals(oldSteps.get(demand.tasks())) ? of(demand) : Quote.of(labour, demand, old);
  }

  /** The latest step that was refused because it would waive a required task. */
  Optional<Quote> lastRefused() {
    return Optional.ofNullable(lastRefused);
  }
}
