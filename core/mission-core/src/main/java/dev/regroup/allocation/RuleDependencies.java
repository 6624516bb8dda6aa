package dev.regroup.allocation;

import static java.util.Objects.requireNonNull;

import dev.regroup.lasso.Demand;
import dev.regroup.matching.Staffing;
import dev.regroup.state.RobotState;
import dev.regroup.tableau.IntSet;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Orders robots' steps against the steps that change their rules, so that the rules are kept in
 * whatever order the rest takes place.
 */
final class RuleDependencies {
  private final DecisionContext context;
  private final CompiledMission compiled;
  private final Map<CandidateStep, Assignment> prices;
  private final IntSet atFirst;

  /** The rules that come into force at some point. The others are only ever lifted. */
  private final IntSet imposed;

  /** {@code prices} holds the slots in order. */
  RuleDependencies(
      DecisionContext context, Map<CandidateStep, Assignment> prices, IntSet rulesInForce) {
    this.context = context;
    this.compiled = context.compiled;
    this.prices = prices;
    atFirst = rulesInForce;
    List<String> names = new ArrayList<>();
    for (CandidateStep slot : prices.keySet()) {
      names.addAll(slot.rules.atInstant());
      names.addAll(slot.rules.imposed());
    }
    imposed = compiled.alphabet.numbers(names);
  }

  /** The robots whose way a later rule might shut. */
  List<RobotState> robotsUnderImposedRules() {
    return imposed.isEmpty()
        ? List.of()
        : context.fleet.robots().stream()
            .filter(member -> compiled.binding(member.robot()).intersects(imposed))
            .toList();
  }

  void addDependencies() {
    order(prices.keySet().stream().filter(slot -> slot.due).toList());
    order(prices.keySet().stream().filter(slot -> slot.repeats).toList());
  }

  private void order(List<CandidateStep> phase) {
    Map<IntSet, Gates> gates = new LinkedHashMap<>();
    context
        .fleet
        .robots()
        .forEach(member -> gates.computeIfAbsent(compiled.binding(member.robot()), Gates::new));
    for (CandidateStep slot : phase) {
      int[] robots = requireNonNull(prices.get(slot)).robots();
      for (int i = 0; i < robots.length; i++) {
        if (robots[i] != Staffing.NOBODY) {
          RobotState member = context.fleet.get(robots[i]);
          requireNonNull(gates.get(compiled.binding(member.robot())))
              .visit(slot, member, slot.demand.tasks().get(i));
        }
      }
      if (!slot.rules.isEmpty()) {
        IntSet changed = compiled.alphabet.numbers(slot.rules.mentioned());
        gates.values().stream()
            .filter(some -> some.binding.intersects(changed))
            .forEach(some -> some.pass(slot));
      }
    }
  }

  /** The steps so far that change the rules of the robots with one binding. */
  private final class Gates {
    final IntSet binding;
    private final boolean strict;
    private final List<CandidateStep> passed = new ArrayList<>();
    private final List<CandidateStep> visitsSince = new ArrayList<>();

    Gates(IntSet binding) {
      this.binding = binding;
      strict = binding.intersects(imposed);
    }

    void visit(CandidateStep slot, RobotState member, int task) {
      if (strict) {
        slot.follow(last());
        visitsSince.add(slot);
      } else if (!passed.isEmpty() && !allowedAfter(List.of(), member, task)) {
        List<CandidateStep> needed = new ArrayList<>(passed);
        for (int i = needed.size() - 1; i >= 0; i--) {
          CandidateStep lift = needed.remove(i);
          if (!allowedAfter(needed, member, task)) {
            needed.add(i, lift);
          }
        }
        needed.forEach(slot::follow);
      }
    }

    void pass(CandidateStep gate) {
      if (strict) {
        gate.follow(last());
        visitsSince.forEach(gate::follow);
        visitsSince.clear();
      }
      passed.add(gate);
    }

    private @Nullable CandidateStep last() {
      return passed.isEmpty() ? null : passed.get(passed.size() - 1);
    }

    private boolean allowedAfter(List<CandidateStep> lifts, RobotState member, int task) {
      IntSet rules = atFirst;
      for (CandidateStep lift : lifts) {
        rules = rules.minus(compiled.alphabet.numbers(lift.rules.lifted()));
      }
      return context.eligibility.allows(
          member, task, new Demand(IntSet.of(task), rules, rules.filter(compiled::keepsOut)));
    }
  }
}
