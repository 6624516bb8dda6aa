package dev.regroup.allocation;

import static java.util.Objects.requireNonNull;

import dev.regroup.automata.Budget;
import dev.regroup.automata.IntSet;
import dev.regroup.event.Step;
import dev.regroup.itinerary.Itineraries;
import dev.regroup.itinerary.Timetable;
import dev.regroup.lasso.Cost;
import dev.regroup.state.Member;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Plans one cluster at a time for one decision, down to its steps. */
final class ClusterPlanner {
  private static final long BUDGET = 150_000_000;
  private static final long BUDGET_PER_TASK = 20_000;
  private static final int ROUTES_BARRED = 20;

  /** What came of it. */
  sealed interface Outcome {}

  /** The cluster's steps in order, each with its staffing. */
  record Staffed(Map<Step, Quote> steps, IntSet rulesInForce, boolean optimal) implements Outcome {}

  /** There is no plan. {@code refused} is a step that would have waived a required task. */
  record Failed(Verdict verdict, @Nullable Quote refused) implements Outcome {}

  private final Labour labour;
  private final Catalog catalog;
  private final History history;
  private final Grace grace;
  private final IntSet broken;
  private final IntSet unusable;
  private final Budget budget;
  private int nextId;

  ClusterPlanner(Labour labour, History history, Grace grace, int nextId) {
    this.labour = labour;
    this.catalog = labour.catalog;
    this.history = history;
    this.grace = grace;
    this.nextId = nextId;
    broken = history.broken();
    unusable = labour.eligibility.unusableRules();
    budget = new Budget(BUDGET + BUDGET_PER_TASK * catalog.taskCount());
  }

  /**
   * Plans the cluster.
   *
   * @param oldRules the rules in force if the old steps still satisfy the formula, or else null
   */
  Outcome plan(int cluster, List<Step> old, @Nullable IntSet oldRules) {
    double least = Double.NaN;
    for (int barred = 0; ; barred++) {
      Quotes quotes = new Quotes(labour, old, budget);
      Verdict verdict = cheapest(cluster, old, oldRules, quotes);
      if (!(verdict instanceof Verdict.Planned planned)) {
        return new Failed(verdict, quotes.lastRefused().orElse(null));
      }
      least = barred == 0 ? planned.least() : least;
      Draft draft = planned.draft();
      Map<Slot, Quote> staffing = new LinkedHashMap<>();
      draft.slots().forEach(slot -> staffing.put(slot, slot.quote(quotes)));
      List<Member> atRisk = gate(draft, staffing);
      Map<Step, Quote> steps = new LinkedHashMap<>();
      new StepWriter(labour, grace, old, oldRules != null, nextId)
          .write(staffing)
          .forEach((slot, step) -> steps.put(step, requireNonNull(staffing.get(slot))));
      if (barred == ROUTES_BARRED
          || !barShutRoute(atRisk, List.copyOf(steps.keySet()), draft.rulesInForce())) {
        steps.keySet().forEach(step -> nextId = Math.max(nextId, step.id() + 1));
        return new Staffed(
            steps, draft.rulesInForce(), Cost.comparePenalties(draft.penalty(), least) <= 0);
      }
    }
  }

  private Verdict cheapest(int cluster, List<Step> old, @Nullable IntSet oldRules, Quotes quotes) {
    Draft kept =
        oldRules == null ? null : KeptSteps.restaff(catalog, old, oldRules, quotes).orElse(null);
    if (kept != null && kept.isFree()) {
      return new Verdict.Planned(kept, 0);
    }
    Verdict verdict =
        new ClusterSolver(catalog, history, broken, unusable, quotes, budget)
            .solve(catalog.clusters.conjunctsOf(cluster));
    if (kept == null) {
      return verdict;
    }
    if (verdict instanceof Verdict.Planned fresh) {
      return fresh.draft().isCheaperThan(kept) ? fresh : new Verdict.Planned(kept, fresh.least());
    }
    return verdict instanceof Verdict.TooHard ? new Verdict.Planned(kept, 0) : verdict;
  }

  private List<Member> gate(Draft draft, Map<Slot, Quote> staffing) {
    if (draft.slots().stream().allMatch(slot -> slot.rules.isEmpty())) {
      return List.of();
    }
    Gating gating = new Gating(labour, staffing, draft.rulesInForce());
    gating.addDependencies();
    return gating.robotsUnderImposedRules();
  }

  /**
   * Prices look at one step at a time, so they miss a rule that shuts a door between two tasks of
   * one robot. This bars such a robot from the task, and says whether there was one.
   */
  private boolean barShutRoute(List<Member> atRisk, List<Step> steps, IntSet rulesInForce) {
    if (atRisk.isEmpty()) {
      return false;
    }
    Itineraries itineraries =
        new Itineraries(
            catalog.mission,
            catalog.terrain,
            catalog.rulebook,
            Set.copyOf(catalog.alphabet.names(rulesInForce.union(catalog.permanent))),
            new Timetable(steps.stream().filter(Step::due).toList()),
            new Timetable(steps.stream().filter(Step::repeats).toList()));
    boolean any = false;
    for (Member member : atRisk) {
      if (itineraries.of(member, Map.of()) instanceof Itineraries.NoWay noWay
          && noWay.task() != null) {
        any |= labour.eligibility.bar(catalog.alphabet.number(noWay.task()), member);
      }
    }
    return any;
  }
}
