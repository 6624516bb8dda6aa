package dev.regroup.ops.staging;

import dev.regroup.allocation.Reallocator;
import dev.regroup.allocation.Strategy;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.Reassignment;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Robot;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Prices sets of failures that fall at a mission's start. */
final class PricedTrials implements Trials {
  private final Mission mission;
  private final Reallocator planned;
  private final TrialResult intact;

  /** Makes the first plan, from which every trial starts. */
  PricedTrials(Mission mission) {
    this.mission = mission;
    planned = new Reallocator(mission, Strategy.LOCAL);
    Reassignment first = planned.decide(0);
    planned.apply(first);
    intact = outcomeOf(List.of(), first);
  }

  @Override
  public TrialResult intact() {
    return intact;
  }

  @Override
  public TrialResult run(List<Failure> failures) {
    Reallocator trial = planned.copy();
    for (Failure failure : failures) {
      Robot robot = mission.robot(failure.robot());
      List<String> lost = failure.skills(mission);
      trial.apply(
          new HealthChanged(
              0, robot.name(), lost, List.of(), robot.at(), HealthChanged.Cause.REPORT, true));
    }
    return outcomeOf(failures, trial.decide(0));
  }

  @Override
  public int usualBudget() {
    return 10_000;
  }

  @Override
  public List<Double> laterTimes(String robot) {
    return List.of();
  }

  @Override
  public Optional<String> untried() {
    return intact.blocked()
            || planned.state().agenda().steps().stream()
                .anyMatch(step -> step.inWord() && !step.tasks().isEmpty())
        ? Optional.empty()
        : Optional.of(NO_WORK);
  }

  private static TrialResult outcomeOf(List<Failure> failures, Reassignment decision) {
    return new TrialResult(
        failures,
        Objects.requireNonNullElse(decision.violation(), Double.POSITIVE_INFINITY),
        decision.optimal());
  }
}
