package dev.regroup.allocation;

import dev.regroup.event.RuleChange;
import dev.regroup.event.Step;
import dev.regroup.lasso.Demand;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A step of a plan in the making. */
final class Slot {
  final Demand demand;
  final RuleChange rules;
  final boolean due;
  final boolean repeats;
  final Set<Slot> after = new LinkedHashSet<>();

  /** The old step that it is, where the old steps are kept. */
  final @Nullable Step kept;

  Slot(Demand demand, RuleChange rules, boolean due, boolean repeats, @Nullable Step kept) {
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

  void follow(@Nullable Slot earlier) {
    if (earlier != null && earlier != this) {
      after.add(earlier);
    }
  }

  Quote quote(Quotes quotes) {
    return kept == null ? quotes.of(demand) : quotes.of(demand, kept);
  }
}
