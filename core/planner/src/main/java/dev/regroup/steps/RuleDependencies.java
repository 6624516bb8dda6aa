package dev.regroup.steps;

import static java.util.Objects.requireNonNull;

import dev.regroup.compilation.CompiledMission;
import dev.regroup.lasso.Demand;
import dev.regroup.matching.Staffing;
import dev.regroup.pricing.Assignment;
import dev.regroup.pricing.DecisionContext;
import dev.regroup.state.RobotState;
import dev.regroup.tableau.IntSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Orders robots' steps against the steps that change their rules, so that the rules are kept in
 * whatever order the rest takes place.
 *
 * <p>The steps must be in an order that could take place. It takes O(steps × sets of rules), and a
 * task that needs m of k lifted rules takes O(m log k) checks of its route.
 */
final class RuleDependencies {
  private final DecisionContext context;
  private final CompiledMission compiled;
  private final Map<CandidateStep, Assignment> assignments;
  private final Map<CandidateStep, IntSet> lifted = new HashMap<>();
  private final IntSet atFirst;

  private final IntSet imposed;

  /** {@code assignments} holds the steps in order. */
  RuleDependencies(
      DecisionContext context, Map<CandidateStep, Assignment> assignments, IntSet rulesInForce) {
    this.context = context;
    this.compiled = context.compiled;
    this.assignments = assignments;
    atFirst = rulesInForce;
    imposed = compiled.imposedBy(assignments.keySet().stream().map(planned -> planned.rules));
  }

  void addDependencies() {
    order(assignments.keySet().stream().filter(planned -> planned.due).toList());
    order(assignments.keySet().stream().filter(planned -> planned.repeats).toList());
  }

  private void order(List<CandidateStep> phase) {
    Map<IntSet, RuleSteps> byRules = new LinkedHashMap<>();
    // A rule that is imposed binds idle robots too.
    Stream<RobotState> bound =
        imposed.isEmpty()
            ? phase.stream()
                .flatMapToInt(
                    planned -> IntStream.of(requireNonNull(assignments.get(planned)).robots()))
                .filter(robot -> robot != Staffing.NOBODY)
                .mapToObj(context.fleet::get)
            : context.fleet.robots().stream();
    bound.forEach(member -> byRules.computeIfAbsent(compiled.binding(member), RuleSteps::new));
    for (CandidateStep planned : phase) {
      int[] robots = requireNonNull(assignments.get(planned)).robots();
      for (int i = 0; i < robots.length; i++) {
        if (robots[i] != Staffing.NOBODY) {
          RobotState member = context.fleet.get(robots[i]);
          requireNonNull(byRules.get(compiled.binding(member)))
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

  private IntSet liftedBy(CandidateStep step) {
    return lifted.computeIfAbsent(step, unused -> compiled.alphabet.numbers(step.rules.lifted()));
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
        IntSet near = compiled.rulesNear(task);
        List<CandidateStep> needed =
            passed.stream()
                .filter(
                    lift ->
                        context.eligibility.hasDoors(binding) || liftedBy(lift).intersects(near))
                .toList();
        for (int size = Integer.highestOneBit(needed.size()); size > 0; size /= 2) {
          for (int end = needed.size(); end > 0; end -= size) {
            List<CandidateStep> fewer = new ArrayList<>(needed);
            fewer.subList(Math.max(0, end - size), end).clear();
            needed = allowedAfter(fewer, member, task) ? fewer : needed;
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
      IntSet rules = atFirst.minus(IntSet.unionOf(lifts, RuleDependencies.this::liftedBy));
      return context.eligibility.allows(member, task, new Demand(IntSet.of(task), rules, rules));
    }
  }
}
