package dev.regroup.allocation;

import static java.util.Objects.requireNonNull;

import dev.regroup.event.Step;
import dev.regroup.itinerary.Itineraries;
import dev.regroup.itinerary.Timetable;
import dev.regroup.lasso.Cost;
import dev.regroup.state.RobotState;
import dev.regroup.tableau.Budget;
import dev.regroup.tableau.IntSet;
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
  record Staffed(Map<Step, Assignment> steps, IntSet rulesInForce, boolean optimal)
      implements Outcome {}

  /** There is no plan. {@code refused} is a step that would have waived a required task. */
  record Failed(SolverResult result, @Nullable Assignment refused) implements Outcome {}

  private final DecisionContext context;
  private final CompiledMission compiled;
  private final AutomatonStates automata;
  private final WaiverDelay waiverDelay;
  private final IntSet broken;
  private final IntSet unusable;
  private final Budget budget;
  private int nextId;

  ClusterPlanner(
      DecisionContext context,
      AutomatonStates automata,
      IntSet broken,
      WaiverDelay waiverDelay,
      int nextId) {
    this.context = context;
    this.compiled = context.compiled;
    this.automata = automata;
    this.waiverDelay = waiverDelay;
    this.nextId = nextId;
    this.broken = broken;
    unusable = context.eligibility.unusableRules();
    budget = new Budget(BUDGET + BUDGET_PER_TASK * compiled.taskCount());
  }

  /**
   * Plans the cluster.
   *
   * @param oldRules the rules in force if the old steps still satisfy the formula, or else null
   */
  Outcome plan(int cluster, List<Step> old, @Nullable IntSet oldRules) {
    double least = Double.NaN;
    for (int barred = 0; ; barred++) {
      StepPricing prices = new StepPricing(context, old, budget);
      SolverResult result = cheapest(cluster, old, oldRules, prices);
      if (!(result instanceof SolverResult.Planned found)) {
        return new Failed(result, prices.lastRefused().orElse(null));
      }
      least = barred == 0 ? found.least() : least;
      CandidatePlan candidate = found.candidate();
      Map<CandidateStep, Assignment> staffing = new LinkedHashMap<>();
      candidate.steps().forEach(planned -> staffing.put(planned, planned.assignment(prices)));
      List<RobotState> atRisk = orderAgainstRules(candidate, staffing);
      Map<Step, Assignment> steps = new LinkedHashMap<>();
      new StepWriter(context, waiverDelay, old, oldRules != null, nextId)
          .write(staffing)
          .forEach((planned, step) -> steps.put(step, requireNonNull(staffing.get(planned))));
      if (barred == ROUTES_BARRED
          || !barShutRoute(atRisk, List.copyOf(steps.keySet()), candidate.rulesInForce())) {
        steps.keySet().forEach(step -> nextId = Math.max(nextId, step.id() + 1));
        return new Staffed(
            steps,
            candidate.rulesInForce(),
            Cost.comparePenalties(candidate.penalty(), least) <= 0);
      }
    }
  }

  private SolverResult cheapest(
      int cluster, List<Step> old, @Nullable IntSet oldRules, StepPricing prices) {
    CandidatePlan kept =
        oldRules == null ? null : KeptSteps.restaff(compiled, old, oldRules, prices).orElse(null);
    if (kept != null && kept.isFree()) {
      return new SolverResult.Planned(kept, 0);
    }
    SolverResult result =
        new ClusterSolver(compiled, automata, broken, unusable, prices, budget)
            .solve(compiled.clusters.conjunctsOf(cluster));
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

  private List<RobotState> orderAgainstRules(
      CandidatePlan candidate, Map<CandidateStep, Assignment> staffing) {
    if (candidate.steps().stream().allMatch(planned -> planned.rules.isEmpty())) {
      return List.of();
    }
    RuleDependencies dependencies =
        new RuleDependencies(context, staffing, candidate.rulesInForce());
    dependencies.addDependencies();
    return dependencies.robotsUnderImposedRules();
  }

  /**
   * Prices look at one step at a time, so they miss a rule that shuts a door between two tasks of
   * one robot. This bars such a robot from the task, and says whether there was one.
   */
  private boolean barShutRoute(List<RobotState> atRisk, List<Step> steps, IntSet rulesInForce) {
    if (atRisk.isEmpty()) {
      return false;
    }
    Itineraries itineraries =
        new Itineraries(
            compiled.mission,
            compiled.router,
            compiled.rulebook,
            Set.copyOf(compiled.alphabet.names(rulesInForce.union(compiled.permanent))),
            new Timetable(steps.stream().filter(Step::due).toList()),
            new Timetable(steps.stream().filter(Step::repeats).toList()));
    boolean any = false;
    for (RobotState member : atRisk) {
      if (itineraries.of(member, Map.of()) instanceof Itineraries.NoWay noWay
          && noWay.task() != null) {
        any |= context.eligibility.bar(compiled.alphabet.number(noWay.task()), member);
      }
    }
    return any;
  }
}
