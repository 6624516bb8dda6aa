package dev.regroup.pricing;

import dev.regroup.event.Waiver;
import dev.regroup.mission.Task;
import dev.regroup.state.RobotState;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** For each task that the tours have no place for, why not with each robot that was tried. */
public final class Refusals {
  private final Map<Integer, Map<Integer, Waiver.Reason>> byTask = new TreeMap<>();

  public void add(int task, int robot, Waiver.Reason reason) {
    byTask.computeIfAbsent(task, unused -> new HashMap<>()).put(robot, reason);
  }

  /** These and the others. */
  public Refusals with(Refusals others) {
    Refusals both = new Refusals();
    Stream.of(this, others)
        .forEach(
            some ->
                some.byTask.forEach(
                    (task, reasons) ->
                        reasons.forEach((robot, reason) -> both.add(task, robot, reason))));
    return both;
  }

  public void keepOnly(Stream<Integer> tasks) {
    if (!byTask.isEmpty()) {
      byTask.keySet().retainAll(tasks.collect(Collectors.toSet()));
    }
  }

  public Set<Integer> tasks() {
    return byTask.keySet();
  }

  public Waiver.@Nullable Obstacle against(RobotState member, int atom, Task task) {
    Waiver.Reason reason = byTask.getOrDefault(atom, Map.of()).get(member.index());
    return reason == null
        ? null
        : new Waiver.Obstacle(
            member.name(), reason, reason == Waiver.Reason.LOADED ? "" : task.region());
  }
}
