package dev.regroup.state;

import dev.regroup.event.HealthChanged;
import dev.regroup.event.TaskFailed;
import dev.regroup.mission.Mission;
import java.util.Collection;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** Which robots have failed which tasks, and when. */
public final class TaskFailures {
  /** Once so many robots have failed a task, the task is at fault and no other is sent. */
  private static final int ROBOTS_TRIED = 3;

  private final Map<String, Map<String, Double>> byTask = new TreeMap<>();

  TaskFailures() {}

  public Map<String, Map<String, Double>> byTask() {
    return Collections.unmodifiableMap(byTask);
  }

  public Map<String, Double> of(String task) {
    return byTask.isEmpty() ? Map.of() : byTask.getOrDefault(task, Map.of());
  }

  public boolean bar(String task, String robot) {
    return of(task).size() >= ROBOTS_TRIED || of(task).containsKey(robot);
  }

  void apply(TaskFailed failed) {
    byTask
        .computeIfAbsent(failed.task(), unused -> new TreeMap<>())
        .put(failed.robot(), failed.time());
  }

  /** A lost skill explains the robot's failures with it. */
  void apply(HealthChanged change, Mission mission) {
    byTask
        .entrySet()
        .removeIf(
            task ->
                change.lost().contains(mission.task(task.getKey()).skill())
                    && task.getValue().remove(change.robot()) != null
                    && task.getValue().isEmpty());
  }

  void forget(Collection<String> tasks) {
    tasks.forEach(byTask::remove);
  }

  void load(Map<String, Map<String, Double>> saved) {
    saved.forEach((task, robots) -> byTask.put(task, new TreeMap<>(robots)));
  }
}
