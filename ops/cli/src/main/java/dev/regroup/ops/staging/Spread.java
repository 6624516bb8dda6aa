package dev.regroup.ops.staging;

import java.util.Collection;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The violations of some scenarios.
 *
 * @param counts how many scenarios have each violation; infinity stands for blocked
 */
record Spread(NavigableMap<Double, Integer> counts) {
  static Spread of(Collection<TrialResult> outcomes) {
    NavigableMap<Double, Integer> counts = new TreeMap<>();
    outcomes.forEach(outcome -> counts.merge(outcome.violation(), 1, Integer::sum));
    return new Spread(counts);
  }

  int scenarios() {
    return counts.values().stream().mapToInt(Integer::intValue).sum();
  }

  int blocked() {
    return counts.getOrDefault(Double.POSITIVE_INFINITY, 0);
  }

  /** The least violation that at least this share of the scenarios stay within. */
  double quantile(double share) {
    long left = (long) Math.ceil(share * scenarios());
    for (Map.Entry<Double, Integer> count : counts.entrySet()) {
      left -= count.getValue();
      if (left <= 0) {
        return count.getKey();
      }
    }
    return 0;
  }

  /** Over the scenarios that are not blocked. */
  double mean() {
    double sum = 0;
    for (Map.Entry<Double, Integer> count : counts.headMap(Double.POSITIVE_INFINITY).entrySet()) {
      sum += count.getKey() * count.getValue();
    }
    return sum / Math.max(1, scenarios() - blocked());
  }
}
