package dev.regroup.state;

import static java.util.Objects.requireNonNull;

import dev.regroup.event.Reassignment;
import dev.regroup.event.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Finds steps by robot, task and predecessor, so that work follows the damage. */
public final class StepIndex {
  private final Map<Integer, Step> indexed = new HashMap<>();
  private final Map<String, Map<Integer, String>> byRobot = new HashMap<>();
  private final Map<String, Set<Integer>> byTask = new HashMap<>();
  private final Map<Integer, Set<Integer>> byPredecessor = new HashMap<>();
  private final Set<Integer> waiving = new TreeSet<>();
  private final Set<Integer> changingRules = new TreeSet<>();
  private final Agenda agenda;

  /** The agenda says which steps are still ahead. */
  public StepIndex(Agenda agenda) {
    this.agenda = agenda;
    agenda.steps().forEach(this::add);
  }

  public void apply(Reassignment decision) {
    decision.removed().forEach(this::drop);
    for (Step step : decision.changed()) {
      drop(step.id());
      add(step);
    }
  }

  public List<Step> assignedTo(String robot) {
    return ahead(byRobot.getOrDefault(robot, Map.of()).keySet());
  }

  /** Gives the robot's task in each step ahead. */
  public void tasksOf(String robot, Consumer<String> action) {
    byRobot
        .getOrDefault(robot, Map.of())
        .forEach(
            (id, task) -> {
              if (agenda.find(id) != null) {
                action.accept(task);
              }
            });
  }

  public List<Step> holding(String task) {
    return ahead(byTask.get(task));
  }

  public List<Step> following(int step) {
    return ahead(byPredecessor.get(step));
  }

  public List<Step> waiving() {
    return ahead(waiving);
  }

  public List<Step> changingRules() {
    return ahead(changingRules);
  }

  private List<Step> ahead(@Nullable Set<Integer> ids) {
    if (ids == null) {
      return List.of();
    }
    List<Step> steps = new ArrayList<>(ids.size());
    for (int id : ids) {
      Step step = agenda.find(id);
      if (step != null) {
        steps.add(step);
      }
    }
    return steps;
  }

  private void add(Step step) {
    indexed.put(step.id(), step);
    step.assigned()
        .forEach(
            (task, robot) ->
                byRobot.computeIfAbsent(robot, unused -> new TreeMap<>()).put(step.id(), task));
    entriesOf(step, ids -> ids.add(step.id()));
  }

  private void drop(int id) {
    Step step = indexed.remove(id);
    if (step != null) {
      step.assigned().values().forEach(robot -> requireNonNull(byRobot.get(robot)).remove(id));
      entriesOf(step, ids -> ids.remove(id));
    }
  }

  private void entriesOf(Step step, Consumer<Set<Integer>> action) {
    step.tasks().forEach(task -> action.accept(entry(byTask, task)));
    step.after().forEach(id -> action.accept(entry(byPredecessor, id)));
    if (!step.waived().isEmpty()) {
      action.accept(waiving);
    }
    if (!step.rules().isEmpty()) {
      action.accept(changingRules);
    }
  }

  private static <K> Set<Integer> entry(Map<K, Set<Integer>> index, K key) {
    return index.computeIfAbsent(key, unused -> new TreeSet<>());
  }
}
