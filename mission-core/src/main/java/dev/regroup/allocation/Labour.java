package dev.regroup.allocation;

import dev.regroup.matching.Matcher;
import dev.regroup.state.Fleet;
import dev.regroup.state.StepIndex;

/** The fleet as one decision sees it: who can do what, and at what price. */
final class Labour {
  final Catalog catalog;
  final Fleet fleet;
  final Eligibility eligibility;
  final Crews crews;
  final Workload workload;
  final Matcher matcher;

  /** For each task, the robot that had it last, even if it has been waived since. */
  final int[] holders;

  Labour(
      Catalog catalog, Reach reach, Matcher matcher, Fleet fleet, StepIndex index, int[] holders) {
    this.catalog = catalog;
    this.fleet = fleet;
    this.matcher = matcher;
    this.holders = holders;
    eligibility = new Eligibility(catalog, reach, fleet);
    crews = new Crews(catalog, fleet, eligibility);
    workload = new Workload(catalog, fleet, index);
  }
}
