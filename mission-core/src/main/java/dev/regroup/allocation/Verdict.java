package dev.regroup.allocation;

import java.util.List;

/** What came of planning a cluster. */
sealed interface Verdict {
  /**
   * A sound plan.
   *
   * @param least no plan has a lower penalty than this
   */
  record Planned(Draft draft, double least) implements Verdict {}

  /** These conjuncts cannot all be satisfied. */
  record Impossible(List<Integer> conjuncts) implements Verdict {}

  /** The budget ran out on these conjuncts. */
  record TooHard(List<Integer> conjuncts) implements Verdict {}
}
