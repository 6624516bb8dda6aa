package dev.regroup.itinerary;

import dev.regroup.event.Leg;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Polylines;
import dev.regroup.geometry.Shape;
import dev.regroup.mission.Rule;
import dev.regroup.mission.Task;
import dev.regroup.mission.Workspace;
import dev.regroup.routing.Router;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** One robot's legs so far, each waiting for the steps that lift the rules in its way. */
final class LegList {
  /** How far short of a barred region a robot waits. */
  private static final double STANDOFF = 0.5;

  /** An approach shorter than this is not worth a command. */
  private static final double WORTHWHILE = 0.05;

  private static final int HALVINGS = 40;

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
    legs.add(new Leg(0, step, null, List.of(), at, List.of()));
  }

  /**
   * Adds the leg. Where the shortest way needs a rule to have been lifted, one up to there comes
   * first.
   */
  void travel(Point goal, Router floor, BitSet avoided, int step) {
    BitSet all = Binding.union(avoided, Binding.common(everBound, binding.keepingOut));
    BitSet lifted = Binding.minus(all, avoided);
    List<Point> way = lifted.isEmpty() ? List.of() : floor.route(at, goal).orElse(List.of());
    BitSet crossed =
        where(lifted, rule -> Polylines.deepest(way, workspace.region(rule.region())) >= -1e-3);
    if (!crossed.isEmpty()) {
      standoff(way, binding.rulesOf(crossed).map(rule -> workspace.region(rule.region())).toList())
          .ifPresent(
              place -> legs.add(new Leg(0, step, null, List.of(), place, binding.namesOf(all))));
    }
    legs.add(
        new Leg(
            0, step, null, releasing(crossed), goal, binding.namesOf(Binding.minus(all, crossed))));
    at = goal;
  }

  /** Where the way first comes near to any of the regions, if it is worth going there. */
  private static Optional<Point> standoff(List<Point> way, List<Shape> regions) {
    for (int i = 1; i < way.size(); i++) {
      Point from = way.get(i - 1);
      Point to = way.get(i);
      Predicate<Point> tooFar =
          end -> regions.stream().anyMatch(region -> region.deepest(from, end) > -STANDOFF);
      if (tooFar.test(to)) {
        double safe = 0;
        double width = 1;
        for (int halving = 0; halving < HALVINGS; halving++) {
          width /= 2;
          safe += tooFar.test(from.towards(to, safe + width)) ? 0 : width;
        }
        return Optional.of(from.towards(to, safe).onGrid())
            .filter(place -> place.distanceTo(way.get(0)) >= WORTHWHILE);
      }
    }
    return Optional.empty();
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
          new Leg(0, goal.step(), task.name(), last.after(), last.goal(), last.avoids()));
    } else {
      legs.add(
          new Leg(
              0,
              goal.step(),
              task.name(),
              after,
              at,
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
