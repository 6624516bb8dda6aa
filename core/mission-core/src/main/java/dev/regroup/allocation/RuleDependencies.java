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
 *
 * <p>The steps must be in an order that could take place. It takes O(steps × sets of rules), and a
 * task behind k lifted rules takes k checks of its route.
 */
final class RuleDependencies {
  private final DecisionContext context;
  private final CompiledMission compiled;
  private final Map<CandidateStep, Assignment> assignments;
  private final IntSet atFirst;

  /** The rules that come into force at some point. The others are only ever lifted. */
  private final IntSet imposed;

  /** {@code assignments} holds the steps in order. */
  RuleDependencies(
      DecisionContext context, Map<CandidateStep, Assignment> assignments, IntSet rulesInForce) {
    this.context = context;
    this.compiled = context.compiled;
    this.assignments = assignments;
    atFirst = rulesInForce;
    List<String> names = new ArrayList<>();
    for (CandidateStep planned : assignments.keySet()) {
      names.addAll(planned.rules.atInstant());
      names.addAll(planned.rules.imposed());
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
    order(assignments.keySet().stream().filter(planned -> planned.due).toList());
    order(assignments.keySet().stream().filter(planned -> planned.repeats).toList());
  }

  private void order(List<CandidateStep> phase) {
    Map<IntSet, RuleSteps> byRules = new LinkedHashMap<>();
    context
        .fleet
        .robots()
        .forEach(
            member -> byRules.computeIfAbsent(compiled.binding(member.robot()), RuleSteps::new));
    for (CandidateStep planned : phase) {
      int[] robots = requireNonNull(assignments.get(planned)).robots();
      for (int i = 0; i < robots.length; i++) {
        if (robots[i] != Staffing.NOBODY) {
          RobotState member = context.fleet.get(robots[i]);
          requireNonNull(byRules.get(compiled.binding(member.robot())))
              .visit(planned, member, planned.demand.tasks().get(i));
        }
      }
      if (!planned.rules.isEmpty()) {
        IntSet changed = compiled.alphabet.numbers(planned.rules.mentioned());
        byRules.values().stream()
            .filter(some -> some.binding.intersects(changed))
            .forEach(some -> some.pass(planned));
      }
    }
  }

  /** The steps so far that change the rules of the robots with one binding. */
  private final class RuleSteps {
    final IntSet binding;
    private final boolean strict;
    private final List<CandidateStep> passed = new ArrayList<>();
    private final List<CandidateStep> visitsSince = new ArrayList<>();

    RuleSteps(IntSet binding) {
      this.binding = binding;
      strict = binding.intersects(imposed);
    }

    void visit(CandidateStep planned, RobotState member, int task) {
      if (strict) {
        planned.follow(last());
        visitsSince.add(planned);
      } else if (!passed.isEmpty() && !allowedAfter(List.of(), member, task)) {
        List<CandidateStep> needed = new ArrayList<>(passed);
        for (int i = needed.size() - 1; i >= 0; i--) {
          CandidateStep lift = needed.remove(i);
          if (!allowedAfter(needed, member, task)) {
            needed.add(i, lift);
          }
        }
        needed.forEach(planned::follow);
      }
    }

    void pass(CandidateStep change) {
      if (strict) {
        change.follow(last());
        visitsSince.forEach(change::follow);
        visitsSince.clear();
      }
      passed.add(change);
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
