package dev.regroup.itinerary;

import dev.regroup.event.Leg;
import dev.regroup.event.RuleChange;
import dev.regroup.event.Step;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Rule;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Steps in the order of a schedule, either until the next round or within each round. */
public final class Timetable {
  private final List<Step> order;
  private final Map<String, Map<Integer, String>> tasksByRobot = new HashMap<>();
  private final Map<String, List<Integer>> changesByRule = new HashMap<>();

  public Timetable(List<Step> order) {
    this.order = order;
    for (int i = 0; i < order.size(); i++) {
      int place = i;
      Step step = order.get(i);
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

  /** Whether these legs take the robot to just its tasks, in order. */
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
    return !visits.hasNext();
  }

  /** The robot's stops. {@code inForce} holds its rules at the start, and is left as at the end. */
  List<Stop> stops(Mission mission, String robot, List<Rule> binding, Set<Rule> inForce) {
    Map<Integer, String> tasks = tasksByRobot.getOrDefault(robot, Map.of());
    Set<Integer> places = new TreeSet<>(tasks.keySet());
    binding.forEach(rule -> places.addAll(changesByRule.getOrDefault(rule.name(), List.of())));
    List<Stop> stops = new ArrayList<>();
    for (int place : places) {
      RuleChange change = order.get(place).rules();
      Set<Rule> leg = new LinkedHashSet<>(inForce);
      Set<Rule> instant = new LinkedHashSet<>(inForce);
      for (Rule rule : binding) {
        if (change.atInstant().contains(rule.name())) {
          instant.add(rule);
        }
        if (change.imposed().contains(rule.name())) {
          inForce.add(rule);
        } else if (change.lifted().contains(rule.name())) {
          inForce.remove(rule);
        }
      }
      String task = tasks.get(place);
      stops.add(
          new Stop(order.get(place).id(), task == null ? null : mission.task(task), leg, instant));
    }
    return stops;
  }
}
