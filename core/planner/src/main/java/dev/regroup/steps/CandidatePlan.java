package dev.regroup.steps;

import dev.regroup.lasso.Cost;
import dev.regroup.tableau.IntSet;
import java.util.List;

/**
 * One cluster's steps, each after its predecessors, with their cost.
 *
 * @param rulesInForce the temporary rules of the current leg
 */
record CandidatePlan(List<CandidateStep> steps, IntSet rulesInForce, double penalty, int moves) {
  boolean isCheaperThan(CandidatePlan other) {
    int order = Cost.comparePenalties(penalty, other.penalty);
    return order < 0 || (order == 0 && moves < other.moves);
  }

  boolean isFree() {
    return penalty == 0 && moves == 0;
  }
}
