package dev.regroup.lasso;

import dev.regroup.geometry.Point;
import dev.regroup.tableau.IntSet;
import java.util.Map;

/**
 * Where a part stands during a leg.
 *
 * @param state what it owes from the next step on
 * @param rules the rules in force in this leg
 * @param unbroken the keep-out rules in force in every leg from now until this one, which therefore
 *     no robot can have got past
 * @param sides where the search follows {@link Sides} instead, the area that each robot is in
 */
public record Node(IntSet state, IntSet rules, IntSet unbroken, Map<Integer, Point> sides) {
  Node owing(IntSet other) {
    return new Node(other, rules, unbroken, sides);
  }
}
