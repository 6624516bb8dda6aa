package dev.regroup.ops.staging;

import java.util.Collection;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * One figure of some scenarios, such as their violations.
 *
 * @param counts how many scenarios have each value; infinity stands for blocked
 */
record Spread(NavigableMap<Double, Integer> counts) {
  static Spread of(Collection<TrialResult> outcomes) {
    return of(outcomes.stream().mapToDouble(TrialResult::violation));
  }

  static Spread of(DoubleStream figures) {
    NavigableMap<Double, Integer> counts = new TreeMap<>();
    figures.forEach(figure -> counts.merge(figure, 1, Integer::sum));
    return new Spread(counts);
  }

  /** For JSON, which has no infinity. */
  static @Nullable Double finite(double figure) {
    return Double.isFinite(figure) ? figure : null;
  }

  int scenarios() {
    return counts.values().stream().mapToInt(Integer::intValue).sum();
  }

  int blocked() {
    return counts.getOrDefault(Double.POSITIVE_INFINITY, 0);
  }

  /** The least value that at least this share of the scenarios stay within. */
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
