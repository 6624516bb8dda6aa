package dev.regroup.lasso;

import dev.regroup.tableau.IntSet;

/**
 * A step and the leg after it.
 *
 * @param banned the tasks that must not be in the step
 * @param instant the rules that must hold at the step itself
 * @param postponed the eventualities that both letters put off
 * @param silent whether it is no step at all, but only takes on a further obligation
 */
public record Edge(
    Node from,
    Node to,
    IntSet tasks,
    IntSet banned,
    IntSet instant,
    IntSet postponed,
    boolean silent) {

  public Demand demand() {
    return new Demand(tasks, from.rules().union(instant), from.unbroken());
  }
}
