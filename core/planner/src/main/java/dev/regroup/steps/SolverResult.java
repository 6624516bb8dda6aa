package dev.regroup.steps;

import java.util.List;

/** What came of planning a cluster. */
public sealed interface SolverResult {
  /**
   * A sound plan.
   *
   * @param least no plan has a lower penalty than this
   */
  record Planned(CandidatePlan candidate, double least) implements SolverResult {}

  /** These conjuncts cannot all be satisfied. */
  record Impossible(List<Integer> conjuncts) implements SolverResult {}

  /** The budget ran out on these conjuncts. */
  record TooHard(List<Integer> conjuncts) implements SolverResult {}
}
