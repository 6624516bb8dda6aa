package dev.regroup.ops.staging;

import java.util.List;

/**
 * What a set of failures costs.
 *
 * @param violation the least violation, or infinity if the mission is blocked
 * @param optimal whether that is proven to be the least
 */
record TrialResult(List<Failure> failures, double violation, boolean optimal) {
  boolean blocked() {
    return violation == Double.POSITIVE_INFINITY;
  }
}
