package dev.regroup.allocation;

import static java.util.Objects.requireNonNull;

import dev.regroup.automata.Alphabet;
import dev.regroup.automata.IntSet;
import dev.regroup.event.RuleChange;
import dev.regroup.event.Step;
import dev.regroup.lasso.Demand;
import dev.regroup.lasso.Pricing;
import dev.regroup.mission.Task;
import dev.regroup.state.StepOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The old steps of a cluster, staffed anew. Any other plan has to beat this one. */
final class KeptSteps {
  private KeptSteps() {}

  /** Empty if they would now waive a required task. */
  static Optional<Draft> restaff(
      Catalog catalog, List<Step> old, IntSet rulesInForce, Quotes quotes) {
    List<Step> order = StepOrder.sorted(old);
    Map<Integer, Demand> demands = new HashMap<>();
    RulesInForce rules = new RulesInForce(catalog, rulesInForce);
    order.stream().filter(Step::due).forEach(step -> demands.put(step.id(), rules.pass(step)));
    order.stream()
        .filter(Step::repeats)
        .forEach(step -> demands.merge(step.id(), rules.pass(step), KeptSteps::both));
    Map<Integer, Slot> slots = new LinkedHashMap<>();
    List<IntSet> moved = new ArrayList<>();
    double penalty = 0;
    for (Step step : order) {
      Slot slot =
          new Slot(
              requireNonNull(demands.get(step.id())),
              step.rules(),
              step.due(),
              step.repeats(),
              step);
      step.after().forEach(id -> slot.follow(slots.get(id)));
      slots.put(step.id(), slot);
      Pricing.Price price = slot.quote(quotes).price();
      penalty += slot.timesPaid() * price.penalty();
      moved.add(price.moved());
    }
    int moves = IntSet.unionOf(moved, tasks -> tasks).size();
    return penalty == Task.REQUIRED
        ? Optional.empty()
        : Optional.of(new Draft(List.copyOf(slots.values()), rulesInForce, penalty, moves));
  }

  private static Demand both(Demand now, Demand later) {
    return new Demand(now.tasks(), now.rules().union(later.rules()), now.unbroken());
  }

  private static final class RulesInForce {
    private final Catalog catalog;
    private IntSet rules;
    private IntSet unbroken;

    RulesInForce(Catalog catalog, IntSet rules) {
      this.catalog = catalog;
      this.rules = rules;
      unbroken = rules.filter(catalog::keepsOut);
    }

    Demand pass(Step step) {
      Alphabet alphabet = catalog.alphabet;
      RuleChange change = step.rules();
      Demand demand =
          new Demand(
              catalog.tasksOf(step), rules.union(alphabet.numbers(change.atInstant())), unbroken);
      rules =
          rules.union(alphabet.numbers(change.imposed())).minus(alphabet.numbers(change.lifted()));
      unbroken = unbroken.intersection(rules);
      return demand;
    }
  }
}
