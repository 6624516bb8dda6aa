package dev.regroup.lasso;

import dev.regroup.geometry.Point;
import dev.regroup.tableau.Budget;
import dev.regroup.tableau.IntSet;
import java.util.List;
import java.util.Map;

/** Which side of each shut door the robots are on. A side is one fixed point of an area. */
public interface Sides {
  /** Where they are now, under these rules. */
  Map<Integer, Point> now(IntSet rules);

  /** Each way in which they could stand by the time that more rules come into force. */
  List<Map<Integer, Point>> choices(
      Map<Integer, Point> sides, IntSet rules, IntSet more, Budget budget);

  /** The same places, once only these rules are left. */
  Map<Integer, Point> under(Map<Integer, Point> sides, IntSet rules);
}
