package dev.regroup.allocation;

import dev.regroup.matching.Matcher;
import dev.regroup.state.Fleet;
import dev.regroup.state.StepIndex;

/** The fleet as one decision sees it: who can do what, and at what price. */
final class DecisionContext {
  final CompiledMission compiled;
  final Fleet fleet;
  final Eligibility eligibility;
  final RobotGroups groups;
  final Workload workload;
  final Matcher matcher;

  /** For each task, the robot that had it last, even if it has been waived since. */
  final int[] holders;

  DecisionContext(
      CompiledMission compiled,
      Reachability reach,
      Matcher matcher,
      Fleet fleet,
      StepIndex index,
      int[] holders) {
    this.compiled = compiled;
    this.fleet = fleet;
    this.matcher = matcher;
    this.holders = holders;
    eligibility = new Eligibility(compiled, reach, fleet);
    groups = new RobotGroups(compiled, fleet, eligibility);
    workload = new Workload(compiled, fleet, index);
  }
}
