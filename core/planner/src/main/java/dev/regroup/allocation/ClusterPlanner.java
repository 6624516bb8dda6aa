package dev.regroup.allocation;

import static java.util.Objects.requireNonNull;

import dev.regroup.event.Step;
import dev.regroup.event.Waiver;
import dev.regroup.itinerary.Itineraries;
import dev.regroup.itinerary.Timetable;
import dev.regroup.lasso.Cost;
import dev.regroup.lasso.Demand;
import dev.regroup.lasso.PartSetting;
import dev.regroup.lasso.Pricing;
import dev.regroup.lasso.Sides;
import dev.regroup.state.RobotState;
import dev.regroup.state.StepOrder;
import dev.regroup.state.TurnOrder;
import dev.regroup.tableau.Budget;
import dev.regroup.tableau.IntSet;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Plans one cluster at a time for one decision, down to its steps. */
final class ClusterPlanner {
  private static final long BUDGET = 150_000_000;
  private static final long BUDGET_PER_TASK = 20_000;
  private static final long DOORS_BUDGET = 50_000_000;
  private static final int ROUTES_BARRED = 22;

  /** What came of it. */
  sealed interface Outcome {}

  /** The cluster's steps in order, each with its staffing. */
  record Staffed(Map<Step, Assignment> steps, IntSet rulesInForce, boolean optimal)
      implements Outcome {}

  /** There is no plan. {@code refused} is a step that would have waived a required task. */
  record Failed(SolverResult result, @Nullable Assignment refused) implements Outcome {}

  private final DecisionContext context;
  private final CompiledMission compiled;

  private final WaiverDelay waiverDelay;
  private final IntSet broken;
  private @Nullable IntSet unusable;
  private final Budget budget;
  private int nextId;

  ClusterPlanner(DecisionContext context, IntSet broken, WaiverDelay waiverDelay, int nextId) {
    this.context = context;
    this.compiled = context.compiled;

    this.waiverDelay = waiverDelay;
    this.nextId = nextId;
    this.broken = broken;

    budget = new Budget(BUDGET + BUDGET_PER_TASK * compiled.mission.tasks().size());
  }

  /**
   * Plans the cluster. Prices look at one step at a time, so they miss a door that shuts between
   * two tasks of one robot. If a route shows that, it searches again and follows the robots' sides
   * of the doors. Where that is too hard, it bars the robot from the task.
   *
   * @param oldRules the rules in force if the old steps still satisfy the formula, or else null
   * @param keepIds whether all progress has fitted the old steps
   */
  Outcome plan(int cluster, List<Step> old, @Nullable IntSet oldRules, boolean keepIds) {
    List<Integer> conjuncts = compiled.clusters.conjunctsOf(cluster);
    double least = 0;
    for (int attempt = 0; ; attempt++) {
      StepPricing prices = new StepPricing(context, old, budget);
      SolverResult result =
          attempt == 1 && !compiled.temporary.isEmpty()
              ? solve(conjuncts, prices, new DoorSides(context))
              : cheapest(conjuncts, old, oldRules, prices);
      if (attempt == 1 && result instanceof SolverResult.TooHard) {
        continue;
      }
      if (!(result instanceof SolverResult.Planned found)) {
        return new Failed(result, prices.lastRefused().orElse(null));
      }
      least = attempt < 2 ? Math.max(least, found.least()) : least;
      CandidatePlan candidate = found.candidate();
      Map<CandidateStep, Assignment> staffing = staff(candidate, prices);
      if (Cost.comparePenalties(LoadStaffing.penaltyOf(staffing), candidate.penalty()) > 0) {
        List<Integer> inTurns = new ArrayList<>(conjuncts);
        inTurns.addAll(LoadOrder.of(context, compiled.clusters.tasksOf(cluster), prices));
        if (solve(inTurns, prices, null) instanceof SolverResult.Planned other) {
          Map<CandidateStep, Assignment> otherStaffing = staff(other.candidate(), prices);
          if (LoadStaffing.penaltyOf(otherStaffing) < LoadStaffing.penaltyOf(staffing)) {
            candidate = other.candidate();
            staffing = otherStaffing;
          }
        }
      }
      Optional<Assignment> refused =
          staffing.values().stream().filter(Assignment::waivesRequired).findFirst();
      if (refused.isPresent()) {
        return new Failed(new SolverResult.Impossible(conjuncts), refused.get());
      }
      Map<Step, Assignment> steps = write(candidate, staffing, old, keepIds);
      Map<RobotState, String> cutOff = cutOff(steps.keySet(), candidate.rulesInForce());
      if (cutOff.isEmpty() || attempt == ROUTES_BARRED || (attempt > 1 && !bar(cutOff))) {
        return adopt(
            steps, candidate, Cost.comparePenalties(LoadStaffing.penaltyOf(staffing), least) <= 0);
      }
    }
  }

  /** The lowest id that no step has had. */
  int nextId() {
    return nextId;
  }

  /**
   * Staffs some of the old steps anew, if a look at their own conjuncts shows that no plan is
   * better.
   *
   * @param old holds each step that waives or changes a rule, and all that its steps wait for
   */
  Optional<Staffed> repair(List<Step> old, IntSet rules) {
    StepPricing prices = new StepPricing(context, old, budget);
    CandidatePlan kept = KeptSteps.restaff(compiled, old, rules, prices).orElse(null);
    if (kept == null || !(kept.isFree() || isUnbeatable(kept, prices))) {
      return Optional.empty();
    }
    Map<Step, Assignment> steps = write(kept, staff(kept, prices), old, true);
    return robotsAtDoors(steps.keySet()).isEmpty()
        ? Optional.of(adopt(steps, kept, true))
        : Optional.empty();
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

  private Map<CandidateStep, Assignment> staff(CandidatePlan candidate, StepPricing prices) {
    Map<CandidateStep, Assignment> staffing = new LinkedHashMap<>();
    candidate.steps().forEach(planned -> staffing.put(planned, planned.assignment(prices)));
    return LoadStaffing.of(context, staffing, prices);
  }

  private Map<Step, Assignment> write(
      CandidatePlan candidate,
      Map<CandidateStep, Assignment> staffing,
      List<Step> old,
      boolean keepIds) {
    if (candidate.steps().stream().anyMatch(planned -> !planned.rules.isEmpty())) {
      new RuleDependencies(context, staffing, candidate.rulesInForce()).addDependencies();
    }
    Map<Step, Assignment> steps = new LinkedHashMap<>();
    new StepWriter(context, waiverDelay, old, keepIds, nextId)
        .write(staffing)
        .forEach((planned, step) -> steps.put(step, requireNonNull(staffing.get(planned))));
    return steps;
  }

  private Staffed adopt(Map<Step, Assignment> steps, CandidatePlan candidate, boolean optimal) {
    steps.keySet().forEach(step -> nextId = Math.max(nextId, step.id() + 1));
    return new Staffed(steps, candidate.rulesInForce(), optimal);
  }

  /** The robots whose way a later rule might shut, or a one-way lane with no way back. */
  private List<RobotState> robotsAtDoors(Collection<Step> steps) {
    IntSet imposed = compiled.imposedBy(steps.stream().map(Step::rules));
    boolean oneWays = compiled.router.hasOneWays();
    Set<String> working =
        oneWays
            ? steps.stream()
                .flatMap(step -> step.assigned().values().stream())
                .collect(Collectors.toSet())
            : Set.of();
    return imposed.isEmpty() && !oneWays
        ? List.of()
        : context.fleet.robots().stream()
            .filter(
                member ->
                    (working.contains(member.name())
                            && context
                                    .eligibility
                                    .floor(
                                        member.robot().radius(),
                                        compiled.binding(member).filter(compiled::keepsOut))
                                    .placesInAreas()
                                    .size()
                                > 1)
                        || (compiled.hasDoors(compiled.binding(member))
                            && compiled.binding(member).intersects(imposed)))
            .toList();
  }

  /** On one-way lanes, a robot first does the task that the fewest areas lead to. */
  private List<Step> inOrderOfTravel(Collection<Step> steps, List<RobotState> robots) {
    if (!compiled.router.hasOneWays()) {
      return List.copyOf(steps);
    }
    Map<Integer, List<Integer>> wishes = new HashMap<>();
    for (RobotState member : robots) {
      Map<Integer, Integer> upstream = new LinkedHashMap<>();
      steps.forEach(
          step ->
              step.assigned()
                  .forEach(
                      (task, robot) -> {
                        if (robot.equals(member.name())) {
                          int atom = compiled.alphabet.number(task);
                          upstream.put(
                              step.id(),
                              context
                                  .eligibility
                                  .areas(
                                      atom,
                                      member.robot().radius(),
                                      compiled.binding(member),
                                      Demand.alone(atom))
                                  .size());
                        }
                      }));
      TurnOrder.pairs(
          upstream.keySet().stream().sorted(Comparator.comparing(upstream::get)).toList(),
          (earlier, later) ->
              wishes.computeIfAbsent(later, unused -> new ArrayList<>()).add(earlier));
    }
    return StepOrder.sorted(steps, wishes);
  }

  /** For each robot that the rules leave no way, the task that it cannot get to. */
  private Map<RobotState, String> cutOff(Collection<Step> steps, IntSet rulesInForce) {
    List<RobotState> atDoors = robotsAtDoors(steps);
    if (atDoors.isEmpty()) {
      return Map.of();
    }
    List<Step> order = inOrderOfTravel(steps, atDoors);
    Itineraries itineraries =
        new Itineraries(
            context.state,
            Set.copyOf(compiled.alphabet.names(rulesInForce.union(compiled.permanent))),
            new Timetable(order.stream().filter(Step::due).toList()),
            new Timetable(order.stream().filter(Step::repeats).toList()));
    Map<RobotState, String> cutOff = new LinkedHashMap<>();
    for (RobotState member : atDoors) {
      if (itineraries.of(member, Map.of()) instanceof Itineraries.NoWay noWay
          && noWay.task() != null) {
        cutOff.put(member, noWay.task());
      }
    }
    return cutOff;
  }

  /** Says whether any of the pairs is new. */
  private boolean bar(Map<RobotState, String> cutOff) {
    boolean any = false;
    for (var pair : cutOff.entrySet()) {
      any |=
          context.eligibility.exclusions.bars.add(
              compiled.alphabet.number(pair.getValue()), pair.getKey(), Waiver.Reason.NO_ROUTE);
    }
    return any;
  }
}
