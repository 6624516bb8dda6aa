package dev.regroup.lasso;

import dev.regroup.geometry.Point;
import dev.regroup.tableau.IntSet;
import java.util.Map;

/**
 * Tasks that must end together.
 *
 * @param rules the rules that the robots' places must respect
 * @param unbroken the rules that their routes must respect
 * @param sides for some robots, a point that the routes start from in place of where they are now
 */
public record Demand(IntSet tasks, IntSet rules, IntSet unbroken, Map<Integer, Point> sides) {
  public Demand(IntSet tasks, IntSet rules, IntSet unbroken) {
    this(tasks, rules, unbroken, Map.of());
  }

  /** No step with the task costs less than this one. */
  public static Demand alone(int task) {
    return new Demand(IntSet.of(task), IntSet.EMPTY, IntSet.EMPTY);
  }
}
