package dev.regroup.lasso;

import dev.regroup.geometry.Point;
import dev.regroup.tableau.IntSet;
import java.util.Map;

/**
 * A step and the leg after it.
 *
 * @param banned the tasks that must not be in the step
 * @param instant the rules that must hold at the step itself
 * @param sides the area that each robot is in at the step
 * @param postponed the eventualities that both letters put off
 * @param silent whether it is no step at all, but only takes on a further obligation
 */
public record Edge(
    Node from,
    Node to,
    IntSet tasks,
    IntSet banned,
    IntSet instant,
    Map<Integer, Point> sides,
    IntSet postponed,
    boolean silent) {

  public Demand demand() {
    IntSet rules = from.rules().union(instant);
    return new Demand(tasks, rules, sides.isEmpty() ? from.unbroken() : rules, sides);
  }

  static Edge silent(Node from, Node to) {
    return new Edge(
        from, to, IntSet.EMPTY, IntSet.EMPTY, IntSet.EMPTY, from.sides(), IntSet.EMPTY, true);
  }
}
