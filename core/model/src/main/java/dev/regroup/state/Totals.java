package dev.regroup.state;

import dev.regroup.event.StepFinished;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Task;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a mission has done and paid so far. */
public final class Totals {
  /** How a task last ended. It was waived or cancelled if by no robot. */
  public record Ending(double time, @Nullable String robot) {}

  record Saved(
      long steps, long stops, long rounds, Map<String, Ending> tasksEnded, BigDecimal paid) {}

  private final Map<String, Ending> tasksEnded = new LinkedHashMap<>();
  private long steps;
  private long stops;
  private long rounds;
  private BigDecimal paid = BigDecimal.ZERO;

  Totals() {}

  public long stepsFinished() {
    return steps;
  }

  /** Those of orders, and those to park. */
  public long stopsMade() {
    return stops;
  }

  public long roundsStarted() {
    return rounds;
  }

  /** The tasks that have been done, waived or cancelled at least once. */
  public Map<String, Ending> tasksEnded() {
    return Collections.unmodifiableMap(tasksEnded);
  }

  /** The penalties of every waiver, in every round. */
  public double penaltiesPaid() {
    return paid.doubleValue();
  }

  void count(StepFinished step, Mission mission) {
    steps++;
    step.done().forEach((task, robot) -> tasksEnded.put(task, new Ending(step.time(), robot)));
    step.cancelled().forEach(task -> tasksEnded.put(task, new Ending(step.time(), null)));
    for (String name : step.waived()) {
      tasksEnded.put(name, new Ending(step.time(), null));
      Task task = mission.tasks().get(name);
      if (task != null && !task.required()) {
        pay(task.penalty());
      }
    }
  }

  void forget(List<String> tasks) {
    tasks.forEach(tasksEnded::remove);
  }

  void pay(double penalty) {
    paid = paid.add(BigDecimal.valueOf(penalty));
  }

  void countStop() {
    stops++;
  }

  void countRound() {
    rounds++;
  }

  Saved save() {
    return new Saved(steps, stops, rounds, tasksEnded, paid);
  }

  void load(Saved saved) {
    steps = saved.steps();
    stops = saved.stops();
    rounds = saved.rounds();
    tasksEnded.putAll(saved.tasksEnded());
    paid = saved.paid();
  }
}
