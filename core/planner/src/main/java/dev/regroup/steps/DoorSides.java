package dev.regroup.steps;

import static java.util.Objects.requireNonNull;

import dev.regroup.compilation.CompiledMission;
import dev.regroup.geometry.Point;
import dev.regroup.lasso.Sides;
import dev.regroup.pricing.DecisionContext;
import dev.regroup.pricing.Eligibility;
import dev.regroup.routing.Router;
import dev.regroup.state.Fleet;
import dev.regroup.state.RobotState;
import dev.regroup.tableau.Budget;
import dev.regroup.tableau.IntSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Follows each robot that a temporary rule keeps out of somewhere, from area to area. */
final class DoorSides implements Sides {
  private record Question(double radius, Point at, IntSet rules, IntSet stricter) {}

  private final Map<Question, List<Point>> answers = new HashMap<>();
  private final CompiledMission compiled;
  private final Fleet fleet;
  private final Eligibility eligibility;
  private final Map<Integer, IntSet> barring = new TreeMap<>();
  private final Map<Router, List<Point>> placesInAreas = new HashMap<>();

  DoorSides(DecisionContext context) {
    compiled = context.compiled;
    fleet = context.fleet;
    eligibility = context.eligibility;
    for (RobotState member : fleet.robots()) {
      if (member.mobile() && eligibility.hasDoors(compiled.binding(member))) {
        barring.put(member.index(), compiled.binding(member).filter(compiled::keepsOut));
      }
    }
  }

  @Override
  public Map<Integer, Point> now(IntSet rules) {
    Map<Integer, Point> places = new TreeMap<>();
    barring.keySet().forEach(robot -> places.put(robot, fleet.get(robot).at()));
    return under(places, rules);
  }

  @Override
  public Map<Integer, Point> under(Map<Integer, Point> sides, IntSet rules) {
    Map<Integer, Point> places = new TreeMap<>();
    sides.forEach(
        (robot, at) ->
            places.put(robot, within(robot, at, rules, rules).stream().findFirst().orElse(at)));
    return places;
  }

  @Override
  public List<Map<Integer, Point>> choices(
      Map<Integer, Point> sides, IntSet rules, IntSet more, Budget budget) {
    List<Map<Integer, Point>> choices = List.of(sides);
    for (var side : sides.entrySet()) {
      int robot = side.getKey();
      if (!barred(robot, rules).containsAll(barred(robot, more))) {
        List<Map<Integer, Point>> wider = new ArrayList<>();
        for (Point place : within(robot, side.getValue(), rules, rules.union(more))) {
          for (Map<Integer, Point> others : choices) {
            wider.add(new TreeMap<>(others));
            wider.get(wider.size() - 1).put(robot, place);
          }
        }
        choices = wider;
      }
      budget.spend((long) Budget.STORED * choices.size());
    }
    return choices;
  }

  /** The areas under the stricter rules that the robot can get to under the others. */
  private List<Point> within(int robot, Point at, IntSet rules, IntSet stricter) {
    double radius = fleet.get(robot).robot().radius();
    return answers.computeIfAbsent(
        new Question(radius, at, barred(robot, rules), barred(robot, stricter)),
        asked -> {
          Router floor = eligibility.floor(radius, asked.rules());
          return placesInAreas
              .computeIfAbsent(eligibility.floor(radius, asked.stricter()), Router::placesInAreas)
              .stream()
              .filter(place -> floor.leads(at, place))
              .toList();
        });
  }

  private IntSet barred(int robot, IntSet rules) {
    return requireNonNull(barring.get(robot)).intersection(rules.union(compiled.permanent));
  }
}
