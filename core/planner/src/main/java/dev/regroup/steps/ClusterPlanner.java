package dev.regroup.steps;

import dev.regroup.compilation.CompiledMission;
import dev.regroup.event.RuleChange;
import dev.regroup.event.Step;
import dev.regroup.itinerary.Itineraries;
import dev.regroup.itinerary.Timetable;
import dev.regroup.lasso.Cost;
import dev.regroup.lasso.PartSetting;
import dev.regroup.lasso.Pricing;
import dev.regroup.lasso.Sides;
import dev.regroup.pricing.Assignment;
import dev.regroup.pricing.DecisionContext;
import dev.regroup.pricing.StepPricing;
import dev.regroup.state.RobotState;
import dev.regroup.tableau.Budget;
import dev.regroup.tableau.IntSet;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Plans one cluster at a time for one decision, down to its steps. */
public final class ClusterPlanner {
  private static final long BUDGET = 150_000_000;
  private static final long BUDGET_PER_TASK = 20_000;
  private static final long DOORS_BUDGET = 50_000_000;

  /** What came of it. */
  public sealed interface Outcome {}

  /**
   * The cluster's steps in order, each with its staffing.
   *
   * @param least no plan of the cluster has a lower penalty
   */
  public record Staffed(List<PricedStep> steps, IntSet rulesInForce, double least)
      implements Outcome {}

  /** There is no plan. {@code refused} is a step that would have waived a required task. */
  public record Failed(SolverResult result, @Nullable Assignment refused) implements Outcome {}

  private final DecisionContext context;
  private final CompiledMission compiled;

  private final IntSet broken;
  private @Nullable IntSet unusable;
  private final Budget budget;
  private int nextId;

  public ClusterPlanner(DecisionContext context, IntSet broken, int nextId) {
    this.context = context;
    this.compiled = context.compiled;

    this.nextId = nextId;
    this.broken = broken;

    budget = new Budget(BUDGET + BUDGET_PER_TASK * compiled.mission.tasks().size());
  }

  /**
   * Plans the cluster. Prices look at one step at a time, so they miss a door that shuts between
   * two tasks of one robot. If a route shows that, it searches again and follows the robots' sides
   * of the doors.
   *
   * @param oldRules the rules in force if the old steps still satisfy the formula, or else null
   * @param keepIds whether all progress has fitted the old steps
   */
  public Outcome plan(int cluster, List<Step> old, @Nullable IntSet oldRules, boolean keepIds) {
    List<Integer> conjuncts = compiled.clusters.conjunctsOf(cluster);
    StepPricing prices = new StepPricing(context, old, budget);
    SolverResult result = cheapest(conjuncts, old, oldRules, prices);
    if (!(result instanceof SolverResult.Planned found)) {
      return new Failed(result, prices.lastRefused().orElse(null));
    }
    Staffed staffed =
        write(inTurns(cluster, found.candidate(), prices), found.least(), prices, old, keepIds);
    if (shutsAnyoneOut(staffed)) {
      prices = new StepPricing(context, old, budget);
      result = solve(conjuncts, prices, new DoorSides(context));
      if (result instanceof SolverResult.Planned sided) {
        staffed =
            write(sided.candidate(), Math.max(found.least(), sided.least()), prices, old, keepIds);
      } else if (result instanceof SolverResult.Impossible) {
        return new Failed(result, prices.lastRefused().orElse(null));
      }
    }
    return adopt(staffed);
  }

  /** Where the cheapest steps put a load's pick and drops out of turn, others may cost less. */
  private CandidatePlan inTurns(int cluster, CandidatePlan candidate, StepPricing prices) {
    double lost = LoadOrder.penaltyOutOfTurn(context, candidate, prices);
    if (lost == 0) {
      return candidate;
    }
    List<Integer> conjuncts = new ArrayList<>(compiled.clusters.conjunctsOf(cluster));
    conjuncts.addAll(LoadOrder.of(context, compiled.clusters.tasksOf(cluster), prices));
    return solve(conjuncts, prices, null) instanceof SolverResult.Planned other
            && other.candidate().penalty()
                    + LoadOrder.penaltyOutOfTurn(context, other.candidate(), prices)
                < candidate.penalty() + lost
        ? other.candidate()
        : candidate;
  }

  /** The lowest id that no step has had. */
  public int nextId() {
    return nextId;
  }

  /**
   * Staffs some of the old steps anew, if a look at their own conjuncts shows that no plan is
   * better.
   *
   * @param old holds each step that waives or changes a rule, and all that its steps wait for
   */
  public Optional<Staffed> repair(List<Step> old, IntSet rules) {
    StepPricing prices = new StepPricing(context, old, budget);
    CandidatePlan kept = KeptSteps.restaff(compiled, old, rules, prices).orElse(null);
    if (kept == null || !(kept.isFree() || isUnbeatable(kept, prices))) {
      return Optional.empty();
    }
    Staffed staffed = write(kept, kept.penalty(), prices, old, true);
    return robotsAtDoors(staffed).isEmpty() ? Optional.of(adopt(staffed)) : Optional.empty();
  }

  private boolean isUnbeatable(CandidatePlan kept, StepPricing prices) {
    Set<Integer> conjuncts = new TreeSet<>();
    for (CandidateStep step : kept.steps()) {
      Pricing.Price price = step.assignment(prices).price();
      if (price.penalty() > 0 || !price.moved().isEmpty()) {
        step.demand.tasks().forEach(task -> conjuncts.addAll(compiled.conjunctsWith(task)));
      }
    }
    return solve(List.copyOf(conjuncts), prices, null) instanceof SolverResult.Planned bound
        && Cost.comparePenalties(kept.penalty(), bound.least()) <= 0
        && !bound.candidate().isCheaperThan(kept);
  }

  private SolverResult cheapest(
      List<Integer> conjuncts, List<Step> old, @Nullable IntSet oldRules, StepPricing prices) {
    CandidatePlan kept =
        oldRules == null ? null : KeptSteps.restaff(compiled, old, oldRules, prices).orElse(null);
    if (kept != null && kept.isFree()) {
      return new SolverResult.Planned(kept, 0);
    }
    SolverResult result = solve(conjuncts, prices, null);
    if (kept == null) {
      return result;
    }
    if (result instanceof SolverResult.Planned fresh) {
      return fresh.candidate().isCheaperThan(kept)
          ? fresh
          : new SolverResult.Planned(kept, fresh.least());
    }
    return result instanceof SolverResult.TooHard ? new SolverResult.Planned(kept, 0) : result;
  }

  private SolverResult solve(List<Integer> conjuncts, StepPricing prices, @Nullable Sides sides) {
    if (unusable == null) {
      unusable = context.eligibility.unusableRules();
    }
    PartSetting setting =
        new PartSetting(compiled.terms, compiled::keepsOut, broken, unusable, prices, sides);
    return new ClusterSolver(
            compiled, context.automata, setting, sides == null ? budget : new Budget(DOORS_BUDGET))
        .solve(conjuncts);
  }

  private Staffed write(
      CandidatePlan candidate, double least, StepPricing prices, List<Step> old, boolean keepIds) {
    Map<CandidateStep, Assignment> staffing = new LinkedHashMap<>();
    candidate.steps().forEach(planned -> staffing.put(planned, planned.assignment(prices)));
    LoadOrder.keep(context, candidate);
    if (candidate.steps().stream().anyMatch(planned -> !planned.rules.isEmpty())) {
      new RuleDependencies(context, staffing, candidate.rulesInForce()).addDependencies();
    }
    return new Staffed(
        new StepWriter(context, old, keepIds, nextId).write(staffing),
        candidate.rulesInForce(),
        least);
  }

  private Staffed adopt(Staffed staffed) {
    staffed.steps().forEach(priced -> nextId = Math.max(nextId, priced.step().id() + 1));
    return staffed;
  }

  /** The robots whose way a later rule might shut. */
  private List<RobotState> robotsAtDoors(Staffed staffed) {
    IntSet imposed =
        compiled.imposedBy(staffed.steps().stream().map(priced -> priced.step().rules()));
    return imposed.isEmpty()
        ? List.of()
        : context.fleet.robots().stream()
            .filter(
                member ->
                    context.eligibility.hasDoors(compiled.binding(member))
                        && compiled.binding(member).intersects(imposed))
            .toList();
  }

  private boolean shutsAnyoneOut(Staffed staffed) {
    List<RobotState> atDoors = robotsAtDoors(staffed);
    if (atDoors.isEmpty()) {
      return false;
    }
    List<Step> order = staffed.steps().stream().map(PricedStep::step).toList();
    Itineraries ruled = itineraries(order, staffed.rulesInForce());
    // One-way lanes may rule this order out too, which is for the tours to mend.
    Itineraries free =
        itineraries(
            order.stream()
                .map(
                    step ->
                        new Step(
                            step.id(),
                            step.assigned(),
                            step.waived(),
                            step.after(),
                            0,
                            step.due(),
                            step.repeats(),
                            RuleChange.NONE,
                            step.cancelled()))
                .toList(),
            IntSet.EMPTY);
    return atDoors.stream()
        .anyMatch(
            member ->
                ruled.of(member, Map.of()) instanceof Itineraries.NoWay
                    && free.of(member, Map.of()) instanceof Itineraries.Found);
  }

  private Itineraries itineraries(List<Step> order, IntSet rulesInForce) {
    return new Itineraries(
        context.state,
        Set.copyOf(compiled.alphabet.names(rulesInForce.union(compiled.permanent))),
        new Timetable(order.stream().filter(Step::due).toList()),
        new Timetable(order.stream().filter(Step::repeats).toList()));
  }
}
