package dev.regroup.state;

import dev.regroup.event.MissionChanged;
import dev.regroup.geometry.Shape;
import dev.regroup.ltl.Formula;
import dev.regroup.mission.Addition;
import dev.regroup.mission.Change;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Rule;
import dev.regroup.mission.Task;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * The work that changes have added to a mission or taken from it, less the additions that are
 * forgotten.
 */
public final class Amendments {
  record Saved(
      Map<Long, Addition> additions,
      long count,
      Set<String> cancelled,
      int scripted,
      long tasksForgotten) {}

  private final Overlay<Shape> regions;
  private final Overlay<Task> tasks;
  private final Overlay<Rule> rules;
  private final Overlay<Formula> definitions;
  private final Mission mission;
  private final Map<Long, Addition> additions = new LinkedHashMap<>();
  private final Set<String> cancelled = new LinkedHashSet<>();
  private final Map<String, List<String>> dropsByPick = new HashMap<>();
  private long count;
  private int scripted;
  private long tasksForgotten;

  Amendments(Mission declared, Orders orders) {
    regions = new Overlay<>(declared.workspace().regions());
    tasks = new Overlay<>(declared.tasks());
    rules = new Overlay<>(declared.rules());
    definitions = new Overlay<>(declared.definitions());
    mission = declared.withNames(regions, tasks, rules, definitions).withOrders(orders.known());
    declared.tasks().values().forEach(this::noteDrop);
  }

  Mission mission() {
    return mission;
  }

  /** By their numbers, oldest first. */
  public Map<Long, Addition> additions() {
    return Collections.unmodifiableMap(additions);
  }

  /** The number of the latest addition, or 0 before the first. */
  public long latest() {
    return count;
  }

  public boolean isCancelled(String task) {
    return !cancelled.isEmpty() && cancelled.contains(task);
  }

  public Set<String> cancelled() {
    return Collections.unmodifiableSet(cancelled);
  }

  /** Whether any task is a pick. */
  public boolean hasLoads() {
    return !dropsByPick.isEmpty();
  }

  /** None unless the task is a pick. */
  public List<String> dropsOf(String task) {
    return dropsByPick.getOrDefault(task, List.of());
  }

  /** The next change of the mission file that has not fallen. */
  public Optional<Change.Scripted> nextScripted() {
    return scripted < mission.changes().size()
        ? Optional.of(mission.changes().get(scripted))
        : Optional.empty();
  }

  /** Those that have not fallen, though their time has come. */
  public List<Change.Scripted> overdue(double now) {
    List<Change.Scripted> script = mission.changes();
    return script.subList(Math.min(scripted, script.size()), script.size()).stream()
        .takeWhile(next -> next.time() <= now)
        .toList();
  }

  /** All were ended, unless no formula needed them. */
  public long tasksForgotten() {
    return tasksForgotten;
  }

  /** Returns the tasks that it forgets. */
  List<String> apply(MissionChanged changed) {
    scripted += changed.scripted() ? 1 : 0;
    List<String> gone = new ArrayList<>();
    changed.forgotten().stream()
        .map(additions::remove)
        .filter(Objects::nonNull)
        .forEach(
            old -> {
              gone.addAll(old.tasks().keySet());
              old.regions().keySet().forEach(regions.added::remove);
              old.definitions().keySet().forEach(definitions.added::remove);
            });
    for (String task : gone) {
      tasks.added.remove(task);
      cancelled.remove(task);
      dropsByPick.remove(task);
    }
    tasksForgotten += gone.size();
    Addition addition = changed.applied().add();
    if (addition != null) {
      add(++count, addition);
    }
    cancelled.addAll(changed.applied().cancel());
    return gone;
  }

  private void add(long number, Addition addition) {
    additions.put(number, addition);
    regions.added.putAll(addition.regions());
    tasks.added.putAll(addition.tasks());
    rules.added.putAll(addition.rules());
    definitions.added.putAll(addition.definitions());
    addition.tasks().values().forEach(this::noteDrop);
  }

  private void noteDrop(Task task) {
    String pick = task.sameRobotAs();
    if (pick != null) {
      dropsByPick.computeIfAbsent(pick, unused -> new ArrayList<>(1)).add(task.name());
    }
  }

  Saved save() {
    return new Saved(additions, count, cancelled, scripted, tasksForgotten);
  }

  void load(Saved saved) {
    saved.additions().forEach(this::add);
    count = saved.count();
    cancelled.addAll(saved.cancelled());
    scripted = saved.scripted();
    tasksForgotten = saved.tasksForgotten();
  }
}
