package dev.regroup.vda5050.driver;

import dev.regroup.vda5050.protocol.VehicleState;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The actions that a vehicle was given for tasks that have not yet been counted. One may finish
 * unheard, while its command is replaced or its gateway is down, and must then not be done again.
 */
final class Attempts {
  private final Map<String, List<String>> idsByTask = new HashMap<>();
  private final Set<String> finished = new HashSet<>();

  void add(String task, String actionId) {
    idsByTask.computeIfAbsent(task, unused -> new ArrayList<>()).add(actionId);
  }

  void observe(VehicleState state) {
    idsByTask.keySet().stream()
        .filter(task -> listed(task, state).anyMatch(VehicleState.ActionState::finished))
        .forEach(finished::add);
  }

  void finish(String task) {
    finished.add(task);
  }

  boolean isFinished(String task) {
    return finished.contains(task);
  }

  boolean isUnderWay(String task, VehicleState state) {
    return listed(task, state).anyMatch(action -> !action.ended());
  }

  private Stream<VehicleState.ActionState> listed(String task, VehicleState state) {
    return idsByTask.getOrDefault(task, List.of()).stream()
        .flatMap(id -> state.action(id).stream());
  }

  /** Returns whether an action for the task had finished. */
  boolean forget(String task) {
    idsByTask.remove(task);
    return finished.remove(task);
  }
}
