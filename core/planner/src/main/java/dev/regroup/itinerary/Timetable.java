package dev.regroup.itinerary;

import dev.regroup.event.Leg;
import dev.regroup.event.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Steps in the order of a schedule, either until the next round or within each round. */
public final class Timetable {
  private final List<Step> order;
  private final Map<String, Map<Integer, String>> tasksByRobot = new HashMap<>();
  private final Map<Integer, Integer> places = new HashMap<>();
  private final Map<String, List<Integer>> changesByRule = new HashMap<>();

  public Timetable(List<Step> order) {
    this.order = order;
    for (int i = 0; i < order.size(); i++) {
      int place = i;
      Step step = order.get(i);
      places.put(step.id(), place);
      step.assigned()
          .forEach(
              (task, robot) ->
                  tasksByRobot.computeIfAbsent(robot, unused -> new TreeMap<>()).put(place, task));
      for (String rule : step.rules().mentioned()) {
        changesByRule.computeIfAbsent(rule, unused -> new ArrayList<>()).add(place);
      }
    }
  }

  public List<Step> order() {
    return order;
  }

  /** The robots that work in any step. */
  public Set<String> robots() {
    return tasksByRobot.keySet();
  }

  /**
   * Whether these legs take the robot to just its tasks, in order, and wait only for earlier steps.
   */
  public boolean isServedBy(String robot, List<Leg> legs) {
    Iterator<Leg> visits = legs.stream().filter(leg -> leg.task() != null).iterator();
    for (var entry : tasksByRobot.getOrDefault(robot, Map.of()).entrySet()) {
      Leg leg = visits.hasNext() ? visits.next() : null;
      if (leg == null
          || leg.step() != order.get(entry.getKey()).id()
          || !entry.getValue().equals(leg.task())) {
        return false;
      }
    }
    return !visits.hasNext() && legs.stream().allMatch(this::waitsInOrder);
  }

  private boolean waitsInOrder(Leg leg) {
    return leg.after().stream()
        .allMatch(
            id -> places.getOrDefault(id, -1) < places.getOrDefault(leg.step(), order.size()));
  }

  /** By their places in the order. */
  Map<Integer, String> tasksOf(String robot) {
    return tasksByRobot.getOrDefault(robot, Map.of());
  }

  Set<Integer> placesChanging(Set<String> rules) {
    Set<Integer> found = new TreeSet<>();
    rules.forEach(rule -> found.addAll(changesByRule.getOrDefault(rule, List.of())));
    return found;
  }
}
