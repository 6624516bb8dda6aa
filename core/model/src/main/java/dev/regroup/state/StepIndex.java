package dev.regroup.state;

import static java.util.Objects.requireNonNull;

import dev.regroup.event.Step;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Finds steps by robot, task and predecessor, so that a revision reads only those it affects. */
public final class StepIndex {
  private final Map<Integer, Step> steps;
  private final Map<String, Map<Integer, String>> byRobot = new HashMap<>();
  private final Map<String, Set<Integer>> byTask = new HashMap<>();
  private final Map<String, Set<Integer>> byOrder = new HashMap<>();
  private final Map<Integer, Set<Integer>> byPredecessor = new HashMap<>();
  private final Set<Integer> waiving = new TreeSet<>();
  private final Set<Integer> changingRules = new TreeSet<>();

  StepIndex(Map<Integer, Step> steps) {
    this.steps = steps;
    steps.values().forEach(this::add);
  }

  public List<Step> assignedTo(String robot) {
    return find(byRobot.getOrDefault(robot, Map.of()).keySet());
  }

  /** The robot's task in each step ahead. */
  public Collection<String> tasksOf(String robot) {
    return byRobot.getOrDefault(robot, Map.of()).values();
  }

  public List<Step> holding(String task) {
    return find(byTask.getOrDefault(task, Set.of()));
  }

  /** The stops of an order, in turn. */
  public List<Step> ofOrder(String order) {
    return find(byOrder.getOrDefault(order, Set.of()));
  }

  public List<Step> following(int step) {
    return find(byPredecessor.getOrDefault(step, Set.of()));
  }

  public List<Step> waiving() {
    return find(waiving);
  }

  public List<Step> changingRules() {
    return find(changingRules);
  }

  private List<Step> find(Set<Integer> ids) {
    List<Step> found = new ArrayList<>(ids.size());
    ids.forEach(id -> found.add(requireNonNull(steps.get(id))));
    return found;
  }

  void add(Step step) {
    Integer id = step.id();
    step.assigned()
        .forEach(
            (task, robot) ->
                byRobot.computeIfAbsent(robot, unused -> new TreeMap<>()).put(id, task));
    step.tasks().forEach(task -> byTask.computeIfAbsent(task, unused -> new TreeSet<>()).add(id));
    step.after()
        .forEach(
            earlier -> byPredecessor.computeIfAbsent(earlier, unused -> new TreeSet<>()).add(id));
    step.stop()
        .ifPresent(
            stop -> byOrder.computeIfAbsent(stop.order(), unused -> new TreeSet<>()).add(id));
    if (!step.waived().isEmpty()) {
      waiving.add(id);
    }
    if (!step.rules().isEmpty()) {
      changingRules.add(id);
    }
  }

  void remove(Step step) {
    Integer id = step.id();
    step.assigned().values().forEach(robot -> requireNonNull(byRobot.get(robot)).remove(id));
    for (String task : step.tasks()) {
      byTask.computeIfPresent(task, (unused, ids) -> ids.remove(id) && ids.isEmpty() ? null : ids);
    }
    // Ids are never used again, so an empty entry would stay for good.
    for (Integer earlier : step.after()) {
      byPredecessor.computeIfPresent(
          earlier, (unused, ids) -> ids.remove(id) && ids.isEmpty() ? null : ids);
    }
    step.stop()
        .ifPresent(
            stop ->
                byOrder.computeIfPresent(
                    stop.order(), (unused, ids) -> ids.remove(id) && ids.isEmpty() ? null : ids));
    waiving.remove(id);
    changingRules.remove(id);
  }
}
