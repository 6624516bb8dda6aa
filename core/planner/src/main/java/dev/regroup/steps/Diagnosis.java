package dev.regroup.steps;

import dev.regroup.compilation.AutomatonStates;
import dev.regroup.compilation.CompiledMission;
import dev.regroup.lasso.PartSetting;
import dev.regroup.lasso.Pricing;
import dev.regroup.matching.Staffing;
import dev.regroup.mission.Task;
import dev.regroup.pricing.Assignment;
import dev.regroup.tableau.AcceptingComponents;
import dev.regroup.tableau.Budget;
import dev.regroup.tableau.IntSet;
import dev.regroup.tableau.Tableau;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Says in plain words why there is no plan. */
public final class Diagnosis {
  private static final long BUDGET = 50_000_000;
  private static final int PARTS_NAMED = 4;
  private static final Pricing ANY_FLEET =
      demand -> Optional.of(new Pricing.Price(0, IntSet.EMPTY, true, 0));

  private final CompiledMission compiled;

  public Diagnosis(CompiledMission compiled) {
    this.compiled = compiled;
  }

  /** Why the mission must be refused, if not even an ideal fleet could satisfy the formula. */
  public Optional<String> flawInFormula() {
    return flaw(new AutomatonStates(compiled), IntSet.EMPTY, false);
  }

  /**
   * The same from these states on, or why it is too hard. The rules that are broken cannot be in
   * force now.
   */
  public Optional<String> flawAhead(AutomatonStates automata, IntSet broken) {
    IntSet forGood = broken.intersection(compiled.permanent);
    return forGood.isEmpty() ? flaw(automata, broken, true) : Optional.of(ruleBroken(forGood));
  }

  private Optional<String> flaw(AutomatonStates automata, IntSet broken, boolean mustSolve) {
    PartSetting ideal =
        new PartSetting(compiled.terms, compiled::keepsOut, broken, IntSet.EMPTY, ANY_FLEET, null);
    Budget budget = new Budget(BUDGET);
    for (int cluster = 0; cluster < compiled.clusters.count(); cluster++) {
      SolverResult result =
          new ClusterSolver(compiled, automata, ideal, budget)
              .solve(compiled.clusters.conjunctsOf(cluster));
      if (result instanceof SolverResult.Impossible impossible) {
        List<Integer> parts = impossible.conjuncts();
        boolean unstarted =
            broken.isEmpty()
                && parts.stream()
                    .allMatch(
                        part ->
                            automata
                                .statesOf(part)
                                .equals(List.of(compiled.conjuncts.get(part).start())));
        return Optional.of(unstarted ? flaw(parts) : blocked(parts, null, broken));
      } else if (mustSolve && result instanceof SolverResult.TooHard tooHard) {
        return Optional.of(tooHard(tooHard.conjuncts()));
      }
    }
    return Optional.empty();
  }

  public String tooHard(List<Integer> conjuncts) {
    return "the formula is too hard to plan within the planner's budget, at "
        + quote(conjuncts)
        + "; "
        + advice(conjuncts);
  }

  private String advice(List<Integer> conjuncts) {
    if (conjuncts.size() > 1) {
      return "these parts constrain each other, so let fewer of them name the same tasks or bar the same robots";
    }
    return compiled.conjuncts.get(conjuncts.get(0)).hasChoice()
        ? "give this part fewer alternatives"
        : "move what need not wait for the rest out of this part, to a top-level &";
  }

  public String blocked(List<Integer> conjuncts, @Nullable Assignment refused, IntSet broken) {
    for (int i = 0; refused != null && i < refused.robots().length; i++) {
      Task task = compiled.task(refused.demand().tasks().get(i));
      if (task.required() && refused.robots()[i] == Staffing.NOBODY) {
        return "no robot is able and free to do the required task " + task.name();
      }
    }
    IntSet relevant =
        IntSet.unionOf(conjuncts, i -> compiled.conjuncts.get(i).rules()).intersection(broken);
    return relevant.isEmpty()
        ? "there is no way left to satisfy " + quote(conjuncts)
        : ruleBroken(relevant);
  }

  public String ruleBroken(IntSet rules) {
    return "the rule "
        + compiled.alphabet.name(rules.get(0))
        + " is broken, and the formula needs it kept";
  }

  private String flaw(List<Integer> conjuncts) {
    IntSet state = IntSet.unionOf(conjuncts, i -> compiled.conjuncts.get(i).start());
    Budget budget = new Budget(BUDGET);
    try {
      if (!AcceptingComponents.reachableFrom(state, Tableau.forSteps(compiled.terms, budget))) {
        return "no fleet could satisfy the formula: " + quote(conjuncts) + " can never hold";
      }
      boolean atOnce = Tableau.forLegs(compiled.terms, budget).leaving(state).isEmpty();
      return quote(conjuncts)
          + " needs a task to hold during a leg, but a task holds only at the step that ends it"
          + (atOnce
              ? "; write F task to have it done once, or G F task to have it done again and again"
              : "");
    } catch (Budget.Exhausted exhausted) {
      return "no fleet could satisfy " + quote(conjuncts);
    }
  }

  private String quote(List<Integer> conjuncts) {
    String named =
        conjuncts.stream()
            .limit(PARTS_NAMED)
            .map(i -> "`" + compiled.conjuncts.get(i).describe(compiled.terms) + "`")
            .collect(Collectors.joining(" together with "));
    return conjuncts.size() > PARTS_NAMED
        ? named + " and " + (conjuncts.size() - PARTS_NAMED) + " more parts"
        : named;
  }
}
