package dev.regroup.allocation;

import dev.regroup.automata.IntSet;
import dev.regroup.lasso.Cost;
import java.util.List;

/**
 * One cluster's steps, each after its predecessors, with their cost.
 *
 * @param rulesInForce the temporary rules of the current leg
 */
record Draft(List<Slot> slots, IntSet rulesInForce, double penalty, int moves) {
  boolean isCheaperThan(Draft other) {
    int order = Cost.comparePenalties(penalty, other.penalty);
    return order < 0 || (order == 0 && moves < other.moves);
  }

  boolean isFree() {
    return penalty == 0 && moves == 0;
  }
}
