package dev.regroup.lasso;

import java.util.List;

/**
 * A way to satisfy a part.
 *
 * @param end where the prefix ends, and the part either rests or starts its cycle
 * @param cycle empty if the part ends
 * @param exact whether no cheaper way exists
 */
public record Lasso(
    Node start, List<Edge> prefix, Node end, List<Edge> cycle, Cost cost, boolean exact) {

  Lasso proven(boolean proven) {
    return new Lasso(start, prefix, end, cycle, cost, proven || cost.penalty() == 0);
  }
}
