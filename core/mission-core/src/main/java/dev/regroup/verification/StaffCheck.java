package dev.regroup.verification;

import dev.regroup.event.Step;
import dev.regroup.mission.Mission;
import dev.regroup.state.Fleet;
import dev.regroup.state.MissionState;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/** Checks that a step asks of each robot only what it can do. */
public final class StaffCheck {
  private StaffCheck() {}

  public static Optional<String> flaw(MissionState state, Step step) {
    Mission mission = state.mission();
    Fleet fleet = state.fleet();
    for (String task : step.tasks()) {
      if (state.amendments().isCancelled(task) != step.cancelled().contains(task)) {
        return Optional.of(
            task
                + (step.cancelled().contains(task)
                    ? " holds for free, but nobody cancelled it"
                    : " is cancelled"));
      }
    }
    if (step.waits()) {
      return mission.waits()
          ? Optional.empty()
          : Optional.of("it has a step wait, which this mission does not");
    } else if (state.tasksWait() && !step.waived().isEmpty()) {
      return Optional.of("it waives " + step.waived().get(0) + ", which must wait");
    }
    Set<String> busy = new HashSet<>();
    for (var entry : step.assigned().entrySet()) {
      String robot = entry.getValue();
      if (!fleet.knows(robot) || !fleet.get(robot).has(mission.task(entry.getKey()).skill())) {
        return Optional.of(robot + " lacks the skill for " + entry.getKey());
      }
      if (!busy.add(robot)) {
        return Optional.of(robot + " has two tasks in one step");
      }
    }
    return step.waived().stream()
        .filter(task -> mission.task(task).required())
        .findFirst()
        .map(task -> "it waives the required task " + task);
  }
}
