package dev.regroup.steps;

import static java.util.Objects.requireNonNull;

import dev.regroup.compilation.CompiledMission;
import dev.regroup.event.RuleChange;
import dev.regroup.event.Step;
import dev.regroup.lasso.Demand;
import dev.regroup.lasso.Pricing;
import dev.regroup.mission.Task;
import dev.regroup.pricing.StepPricing;
import dev.regroup.state.StepOrder;
import dev.regroup.tableau.Alphabet;
import dev.regroup.tableau.IntSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The old steps of a cluster, staffed anew. Any other plan has to beat this one.
 *
 * <p>The old steps must still satisfy the formula. It takes one matching for each step, and is the
 * paper's Algorithm 1 on the edges of the old plan.
 */
final class KeptSteps {
  private KeptSteps() {}

  /** Empty if they would now waive a required task. */
  static Optional<CandidatePlan> restaff(
      CompiledMission compiled, List<Step> old, IntSet rulesInForce, StepPricing prices) {
    List<Step> order = StepOrder.sorted(old);
    Map<Integer, Demand> demands = new HashMap<>();
    RulesInForce rules = new RulesInForce(compiled, rulesInForce);
    order.stream().filter(Step::due).forEach(step -> demands.put(step.id(), rules.pass(step)));
    order.stream()
        .filter(Step::repeats)
        .forEach(step -> demands.merge(step.id(), rules.pass(step), KeptSteps::both));
    Map<Integer, CandidateStep> candidates = new LinkedHashMap<>();
    List<IntSet> moved = new ArrayList<>();
    double penalty = 0;
    for (Step step : order) {
      CandidateStep planned =
          new CandidateStep(
              requireNonNull(demands.get(step.id())),
              step.rules(),
              step.due(),
              step.repeats(),
              step);
      step.after().forEach(id -> planned.follow(candidates.get(id)));
      candidates.put(step.id(), planned);
      Pricing.Price price = planned.assignment(prices).price();
      penalty += planned.timesPaid() * price.penalty();
      moved.add(price.moved());
    }
    int moves = IntSet.unionOf(moved, tasks -> tasks).size();
    return penalty == Task.REQUIRED
        ? Optional.empty()
        : Optional.of(
            new CandidatePlan(List.copyOf(candidates.values()), rulesInForce, penalty, moves));
  }

  private static Demand both(Demand now, Demand later) {
    return new Demand(now.tasks(), now.rules().union(later.rules()), now.unbroken());
  }

  private static final class RulesInForce {
    private final CompiledMission compiled;
    private IntSet rules;
    private IntSet unbroken;

    RulesInForce(CompiledMission compiled, IntSet rules) {
      this.compiled = compiled;
      this.rules = rules;
      unbroken = rules.filter(compiled::keepsOut);
    }

    Demand pass(Step step) {
      Alphabet alphabet = compiled.alphabet;
      RuleChange change = step.rules();
      Demand demand =
          new Demand(
              compiled.tasksOf(step), rules.union(alphabet.numbers(change.atInstant())), unbroken);
      rules =
          rules.union(alphabet.numbers(change.imposed())).minus(alphabet.numbers(change.lifted()));
      unbroken = unbroken.intersection(rules);
      return demand;
    }
  }
}
