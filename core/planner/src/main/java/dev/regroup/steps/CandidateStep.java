package dev.regroup.steps;

import dev.regroup.event.RuleChange;
import dev.regroup.event.Step;
import dev.regroup.lasso.Demand;
import dev.regroup.pricing.Assignment;
import dev.regroup.pricing.StepPricing;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A step of a plan in the making. */
final class CandidateStep {
  final Demand demand;
  final RuleChange rules;
  final boolean due;
  final boolean repeats;
  final Set<CandidateStep> after = new LinkedHashSet<>();

  /** The old step that it is, where the old steps are kept. */
  final @Nullable Step kept;

  CandidateStep(
      Demand demand, RuleChange rules, boolean due, boolean repeats, @Nullable Step kept) {
    this.demand = demand;
    this.rules = rules;
    this.due = due;
    this.repeats = repeats;
    this.kept = kept;
  }

  /** How often its waivers count towards the violation still ahead. */
  int timesPaid() {
    return (due ? 1 : 0) + (repeats ? 1 : 0);
  }

  void follow(@Nullable CandidateStep earlier) {
    if (earlier != null && earlier != this) {
      after.add(earlier);
    }
  }

  Assignment assignment(StepPricing prices) {
    return kept == null ? prices.of(demand) : prices.of(demand, kept);
  }
}
