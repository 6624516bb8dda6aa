package dev.regroup.lasso;

import java.util.List;

/**
 * A way to satisfy a part.
 *
 * @param end where the prefix ends, and the part either rests or starts its cycle
 * @param cycle empty if the part ends
 * @param least no way has a lower penalty than this
 */
public record Lasso(
    Node start, List<Edge> prefix, Node end, List<Edge> cycle, Cost cost, double least) {
  Lasso noneBelow(double bound) {
    return new Lasso(start, prefix, end, cycle, cost, Math.max(least, bound));
  }

  boolean isProven() {
    return Cost.comparePenalties(cost.penalty(), least) <= 0;
  }

  /** A way that ends is better than one that repeats, unless that one has a lower penalty. */
  boolean isBetterThan(Lasso other) {
    boolean endingDecides =
        cycle.isEmpty() != other.cycle.isEmpty()
            && Cost.comparePenalties(cost.penalty(), other.cost.penalty()) == 0;
    return endingDecides ? cycle.isEmpty() : cost.compareTo(other.cost) < 0;
  }
}
