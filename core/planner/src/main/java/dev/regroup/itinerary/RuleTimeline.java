package dev.regroup.itinerary;

import static java.util.Objects.requireNonNull;

import dev.regroup.event.RuleChange;
import dev.regroup.event.Step;
import dev.regroup.mission.Mission;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** How one timetable changes the rules of a binding. All robots with that binding share it. */
final class RuleTimeline {
  private final Timetable timetable;
  private final NavigableMap<Integer, Stop> changes = new TreeMap<>();
  private final BitSet atEnd;

  RuleTimeline(Timetable timetable, Binding binding, BitSet atStart) {
    this.timetable = timetable;
    Map<String, Integer> bits = new HashMap<>();
    binding.rules.forEach(rule -> bits.put(rule.name(), bits.size()));
    BitSet inForce = atStart;
    for (int place : timetable.placesChanging(bits.keySet())) {
      Step step = timetable.order().get(place);
      RuleChange change = step.rules();
      changes.put(
          place,
          new Stop(
              step.id(), null, inForce, Binding.union(inForce, bitsOf(change.atInstant(), bits))));
      inForce =
          Binding.minus(
              Binding.union(inForce, bitsOf(change.imposed(), bits)),
              bitsOf(change.lifted(), bits));
    }
    atEnd = inForce;
  }

  private static BitSet bitsOf(List<String> names, Map<String, Integer> bits) {
    BitSet found = new BitSet();
    names.stream()
        .filter(bits::containsKey)
        .forEach(name -> found.set(requireNonNull(bits.get(name))));
    return found;
  }

  BitSet atEnd() {
    return atEnd;
  }

  /** The changes, with the robot's own steps among them. */
  List<Stop> stopsOf(Mission mission, String robot) {
    List<Stop> stops = new ArrayList<>();
    int passed = 0;
    for (var visit : timetable.tasksOf(robot).entrySet()) {
      int place = visit.getKey();
      stops.addAll(changes.subMap(passed, place).values());
      Map.Entry<Integer, Stop> ahead = changes.ceilingEntry(place);
      BitSet leg = ahead == null ? atEnd : ahead.getValue().leg();
      BitSet instant = ahead != null && ahead.getKey() == place ? ahead.getValue().instant() : leg;
      stops.add(
          new Stop(
              timetable.order().get(place).id(), mission.task(visit.getValue()), leg, instant));
      passed = place + 1;
    }
    stops.addAll(changes.tailMap(passed).values());
    return stops;
  }
}
