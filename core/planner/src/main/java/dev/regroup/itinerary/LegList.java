package dev.regroup.itinerary;

import dev.regroup.event.Leg;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Rule;
import dev.regroup.mission.Task;
import dev.regroup.mission.Workspace;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;

/** One robot's legs so far, each waiting for the steps that lift the rules in its way. */
final class LegList {
  /** How far short of a barred region a robot waits. */
  private static final double STANDOFF = 0.5;

  private final Workspace workspace;
  private final List<Leg> legs = new ArrayList<>();

  private final Binding binding;
  private final List<Stop> passed = new ArrayList<>();

  /** The rules that have bound it at any stop so far. */
  private final BitSet everBound = new BitSet();

  private Point at;

  LegList(Workspace workspace, Binding binding, Point start) {
    this.binding = binding;
    this.workspace = workspace;
    this.at = start;
  }

  List<Leg> legs() {
    return legs;
  }

  Point at() {
    return at;
  }

  void pass(Stop stop) {
    passed.add(stop);
    everBound.or(stop.instant());
  }

  void stay(int step) {
    legs.add(new Leg(0, step, null, List.of(), List.of(at), List.of()));
  }

  /** Adds the route, cut where it needs a rule to have been lifted. */
  void travel(List<Point> route, BitSet avoided, int step) {
    BitSet all = Binding.union(avoided, Binding.common(everBound, binding.keepingOut));
    BitSet crossed =
        where(
            Binding.minus(all, avoided),
            rule -> RouteCut.enters(route, workspace.region(rule.region())));
    List<Point> rest = route;
    if (!crossed.isEmpty()) {
      RouteCut cut =
          RouteCut.before(
              route,
              binding.rulesOf(crossed).map(rule -> workspace.region(rule.region())).toList(),
              STANDOFF);
      if (cut.approach().size() > 1) {

        legs.add(new Leg(0, step, null, List.of(), cut.approach(), binding.namesOf(all)));
      }
      rest = cut.remainder();
    }
    legs.add(
        new Leg(
            0, step, null, releasing(crossed), rest, binding.namesOf(Binding.minus(all, crossed))));
    at = route.get(route.size() - 1);
  }

  /** Names the task on the last leg, or on one more that waits until the work is allowed there. */
  void work(Stop goal) {
    Task task = goal.task();
    if (task == null) {
      return;
    }
    List<Integer> after =
        releasing(
            where(Binding.minus(everBound, binding.keepingOut), rule -> forbidsHere(rule, task)));
    Leg last = legs.get(legs.size() - 1);
    if (after.isEmpty() && last.step() == goal.step()) {
      legs.set(
          legs.size() - 1,
          new Leg(0, goal.step(), task.name(), last.after(), last.route(), last.avoids()));
    } else {
      legs.add(
          new Leg(
              0,
              goal.step(),
              task.name(),
              after,
              List.of(at),
              binding.namesOf(Binding.common(goal.leg(), binding.keepingOut))));
    }
  }

  private boolean forbidsHere(Rule rule, Task task) {
    return rule.skill().equals(task.skill()) && !Itineraries.isOutside(workspace, rule, at);
  }

  /** For each rule, the latest step so far at which it binds. */
  private List<Integer> releasing(BitSet rules) {
    BitSet open = (BitSet) rules.clone();
    List<Integer> steps = new ArrayList<>();
    for (int i = passed.size() - 1; !open.isEmpty(); i--) {
      if (open.intersects(passed.get(i).instant())) {
        open.andNot(passed.get(i).instant());
        steps.add(passed.get(i).step());
      }
    }
    Collections.sort(steps);
    return List.copyOf(steps);
  }

  private BitSet where(BitSet rules, Predicate<Rule> test) {
    BitSet found = new BitSet();
    for (int bit = rules.nextSetBit(0); bit >= 0; bit = rules.nextSetBit(bit + 1)) {
      found.set(bit, test.test(binding.rules.get(bit)));
    }
    return found;
  }
}
