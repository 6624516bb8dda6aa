package dev.regroup.pricing;

import dev.regroup.compilation.AutomatonStates;
import dev.regroup.compilation.CompiledMission;
import dev.regroup.matching.Matcher;
import dev.regroup.mission.Task;
import dev.regroup.state.Fleet;
import dev.regroup.state.MissionState;

/** The fleet as one decision sees it: who can do what, and at what price. */
public final class DecisionContext {
  private static final double WAITING_FOR_REQUIRED = 1e11;

  public final CompiledMission compiled;
  public final MissionState state;
  public final Fleet fleet;
  public final Eligibility eligibility;
  public final RobotGroups groups;
  public final Workload workload;
  final Matcher matcher;
  public final AutomatonStates automata;
  public final OtherWays otherWays;

  final Holders holders;
  public final WaiverDelay waiverDelay;

  public DecisionContext(
      CompiledMission compiled,
      Reachability reach,
      Matcher matcher,
      AutomatonStates automata,
      MissionState state,
      Holders holders,
      boolean anyRestored,
      Refusals refusals) {
    this.compiled = compiled;
    fleet = state.fleet();
    this.state = state;
    this.matcher = matcher;
    this.holders = holders;
    this.automata = automata;
    otherWays = new OtherWays(compiled, automata, fleet);
    waiverDelay = new WaiverDelay(compiled, state, otherWays, anyRestored);
    eligibility = new Eligibility(compiled, reach, state, automata, refusals);
    groups = new RobotGroups(compiled, fleet, eligibility);
    workload = new Workload(compiled, fleet, state.batteries());
  }

  public boolean isCancelled(int task) {
    return state.amendments().isCancelled(compiled.task(task).name());
  }

  /**
   * Of doing without it. Where tasks wait, a required one blocks nothing, and is only dearer than
   * any other.
   */
  public double priceOf(Task task) {
    return task.required() && state.tasksWait() ? WAITING_FOR_REQUIRED : task.penalty();
  }
}
