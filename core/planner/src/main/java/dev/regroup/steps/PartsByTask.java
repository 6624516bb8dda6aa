package dev.regroup.steps;

import dev.regroup.tableau.IntSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds the parts that a step concerns, without looking at the others. */
final class PartsByTask {
  private final Map<Integer, List<PartCursor>> wanting = new HashMap<>();
  private final Map<Integer, List<PartCursor>> watching = new HashMap<>();
  private final List<PartCursor> mindingAll = new ArrayList<>();

  /** A single part has no other to mind, and is left out. */
  PartsByTask(List<PartCursor> cursors) {
    for (PartCursor cursor : cursors.size() > 1 ? cursors : List.<PartCursor>of()) {
      cursor.part.wanted.forEach(
          task -> wanting.computeIfAbsent(task, unused -> new ArrayList<>()).add(cursor));
      cursor.part.watched.forEach(
          task -> watching.computeIfAbsent(task, unused -> new ArrayList<>()).add(cursor));
      if (cursor.part.mindsEveryStep()) {
        mindingAll.add(cursor);
      }
    }
  }

  List<PartCursor> wanting(int task) {
    return wanting.isEmpty() ? List.of() : wanting.getOrDefault(task, List.of());
  }

  /** The leader, and the parts whose next step its own would do as well. */
  Set<PartCursor> sharing(PartCursor leader) {
    IntSet tasks = leader.next().tasks();
    Set<PartCursor> sharing = new LinkedHashSet<>(List.of(leader));
    if (!wanting.isEmpty()) {
      tasks.forEach(
          task ->
              wanting(task).stream().filter(other -> other.canShare(tasks)).forEach(sharing::add));
    }
    return sharing;
  }

  /** The parts that negate one of the tasks, or count every step. */
  Set<PartCursor> observing(IntSet tasks) {
    Set<PartCursor> observers = new LinkedHashSet<>(mindingAll);
    if (!watching.isEmpty()) {
      tasks.forEach(task -> observers.addAll(watching.getOrDefault(task, List.of())));
    }
    return observers;
  }
}
