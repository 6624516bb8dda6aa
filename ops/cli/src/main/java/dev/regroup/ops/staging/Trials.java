package dev.regroup.ops.staging;

import dev.regroup.allocation.Reallocator;
import dev.regroup.allocation.Strategy;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.Reassignment;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Robot;
import dev.regroup.mission.UnplannableException;
import java.util.List;
import java.util.Objects;

/** Prices sets of failures that fall at a mission's start. For one thread. */
final class Trials {
  private final Mission mission;
  private final Reallocator planned;
  private final TrialResult intact;

  /**
   * Makes the first plan, from which every trial starts.
   *
   * @throws UnplannableException if there is none
   */
  Trials(Mission mission) {
    this.mission = mission;
    planned = new Reallocator(mission, Strategy.LOCAL);
    Reassignment first = planned.decide(0);
    planned.apply(first);
    intact = outcomeOf(List.of(), first);
  }

  /** The outcome with no failure. */
  TrialResult intact() {
    return intact;
  }

  TrialResult run(List<Failure> failures) {
    Reallocator trial = planned.copy();
    for (Failure failure : failures) {
      Robot robot = mission.robot(failure.robot());
      List<String> lost = failure.skill() == null ? robot.skills() : List.of(failure.skill());
      trial.apply(
          new HealthChanged(
              0, robot.name(), lost, List.of(), robot.at(), HealthChanged.Cause.REPORT, true));
    }
    return outcomeOf(failures, trial.decide(0));
  }

  private static TrialResult outcomeOf(List<Failure> failures, Reassignment decision) {
    return new TrialResult(
        failures,
        Objects.requireNonNullElse(decision.violation(), Double.POSITIVE_INFINITY),
        decision.optimal());
  }
}
