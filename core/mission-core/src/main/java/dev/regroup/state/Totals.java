package dev.regroup.state;

import dev.regroup.event.StepFinished;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Task;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Set;

/** What a mission has done and paid so far. */
public final class Totals {
  record Saved(long steps, long rounds, Set<String> tasksEnded, BigDecimal paid) {}

  private final Set<String> tasksEnded = new LinkedHashSet<>();
  private long steps;
  private long rounds;
  private BigDecimal paid = BigDecimal.ZERO;

  Totals() {}

  public long stepsFinished() {
    return steps;
  }

  public long roundsStarted() {
    return rounds;
  }

  /** The tasks that have been done or waived at least once. */
  public Set<String> tasksEnded() {
    return Collections.unmodifiableSet(tasksEnded);
  }

  /** The penalties of every waiver, in every round. */
  public double penaltiesPaid() {
    return paid.doubleValue();
  }

  void count(StepFinished step, Mission mission) {
    steps++;
    tasksEnded.addAll(step.done().keySet());
    tasksEnded.addAll(step.waived());
    for (String name : step.waived()) {
      Task task = mission.tasks().get(name);
      if (task != null && !task.required()) {
        paid = paid.add(BigDecimal.valueOf(task.penalty()));
      }
    }
  }

  void countRound() {
    rounds++;
  }

  Saved save() {
    return new Saved(steps, rounds, tasksEnded, paid);
  }

  void load(Saved saved) {
    steps = saved.steps();
    rounds = saved.rounds();
    tasksEnded.addAll(saved.tasksEnded());
    paid = saved.paid();
  }
}
