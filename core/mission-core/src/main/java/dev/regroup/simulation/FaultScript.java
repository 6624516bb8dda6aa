package dev.regroup.simulation;

import dev.regroup.event.StepFinished;
import dev.regroup.mission.Fault;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import org.apiguardian.api.API;

/** Says when each scripted fault falls. Those at one instant keep the order of the file. */
@API(status = API.Status.INTERNAL)
public final class FaultScript {
  private record Scheduled(double time, int place) {}

  private final List<Fault> faults;
  private final Map<String, List<Integer>> awaitingTask = new HashMap<>();
  private final Queue<Scheduled> scheduled =
      new PriorityQueue<>(
          Comparator.comparingDouble(Scheduled::time).thenComparingInt(Scheduled::place));

  public FaultScript(List<Fault> faults) {
    this.faults = faults;
    for (int place = 0; place < faults.size(); place++) {
      String task = faults.get(place).after();
      if (task == null) {
        scheduled.add(new Scheduled(faults.get(place).delay(), place));
      } else {
        awaitingTask.computeIfAbsent(task, unused -> new ArrayList<>()).add(place);
      }
    }
  }

  public void stepFinished(StepFinished step) {
    for (Collection<String> tasks : List.of(step.done().keySet(), step.waived())) {
      for (String task : tasks) {
        for (int place :
            Objects.requireNonNullElse(awaitingTask.remove(task), List.<Integer>of())) {
          scheduled.add(new Scheduled(step.time() + faults.get(place).delay(), place));
        }
      }
    }
  }

  /** Infinite while no fault has its time. */
  public double nextAt() {
    return scheduled.isEmpty() ? Double.POSITIVE_INFINITY : scheduled.element().time();
  }

  /** Whether a fault is to follow a task that has not ended. */
  public boolean awaitsTasks() {
    return !awaitingTask.isEmpty();
  }

  public List<Fault> takeDue(double now) {
    List<Fault> due = new ArrayList<>();
    while (nextAt() <= now) {
      due.add(faults.get(scheduled.remove().place()));
    }
    return due;
  }
}
