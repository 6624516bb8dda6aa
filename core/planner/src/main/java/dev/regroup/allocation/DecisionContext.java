package dev.regroup.allocation;

import dev.regroup.matching.Matcher;
import dev.regroup.state.Fleet;
import dev.regroup.state.MissionState;

/** The fleet as one decision sees it: who can do what, and at what price. */
final class DecisionContext {
  final CompiledMission compiled;
  final MissionState state;
  final Fleet fleet;
  final Eligibility eligibility;
  final RobotGroups groups;
  final Workload workload;
  final Matcher matcher;
  final AutomatonStates automata;
  final OtherWays otherWays;

  final Holders holders;

  DecisionContext(
      CompiledMission compiled,
      Reachability reach,
      Matcher matcher,
      AutomatonStates automata,
      MissionState state,
      Holders holders,
      Bars bars) {
    this.compiled = compiled;
    fleet = state.fleet();
    this.state = state;
    this.matcher = matcher;
    this.holders = holders;
    this.automata = automata;
    otherWays = new OtherWays(compiled, automata, fleet);
    eligibility = new Eligibility(compiled, reach, state, bars);
    groups = new RobotGroups(compiled, fleet, eligibility);
    workload = new Workload(compiled, fleet);
  }

  boolean isCancelled(int task) {
    return state.amendments().isCancelled(compiled.task(task).name());
  }
}
