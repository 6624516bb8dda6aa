package dev.regroup.allocation;

import dev.regroup.event.Waiver;
import dev.regroup.state.RobotState;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The pairs of a robot and a task that one decision has found not to work, though their price was
 * right. A plan that pays for a bar is not proven the cheapest.
 */
final class Bars {
  private final Map<Integer, Map<Integer, Waiver.Reason>> byTask = new TreeMap<>();

  /** Says whether the pair is new. */
  boolean add(int task, RobotState member, Waiver.Reason reason) {
    return byTask
            .computeIfAbsent(task, unused -> new HashMap<>())
            .putIfAbsent(member.index(), reason)
        == null;
  }

  Set<Integer> tasks() {
    return byTask.keySet();
  }

  Waiver.@Nullable Reason on(int task, RobotState member) {
    return byTask.getOrDefault(task, Map.of()).get(member.index());
  }
}
