package dev.regroup.ops.drawing;

import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.Leg;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.PlanRevision;
import dev.regroup.event.Reassignment;
import dev.regroup.event.RobotsMoved;
import dev.regroup.event.RoundStarted;
import dev.regroup.event.SpareAdded;
import dev.regroup.event.Step;
import dev.regroup.event.StepFinished;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Mission;
import dev.regroup.narration.Narrator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Folds a history into the routes before and after each revision. */
final class Turns {
  /** More than anybody reads, and a bound on the memory and on the file. */
  static final int MOST = 100;

  private final Mission mission;
  private final Narrator narrator;
  private final List<Turn> turns = new ArrayList<>();
  private final Map<String, Course> courses = new LinkedHashMap<>();
  private final Map<String, Point> positions = new HashMap<>();
  private final Map<Integer, Step> steps = new LinkedHashMap<>();
  private final Set<Integer> finished = new HashSet<>();
  private final List<HealthChanged> causes = new ArrayList<>();
  private final List<String> told = new ArrayList<>();
  private @Nullable Reassignment decision;
  private int leftOut;

  Turns(Mission mission) {
    this.mission = mission;
    narrator = new Narrator(mission);
    mission.robots().forEach((name, robot) -> positions.put(name, robot.at()));
  }

  /** The first plan, and then each revision. */
  List<Turn> all() {
    return turns;
  }

  int leftOut() {
    return leftOut;
  }

  void apply(MissionEvent event) {
    if (turns.size() > MOST) {
      leftOut += event instanceof PlanRevision ? 1 : 0;
      return;
    }
    List<String> sentences = narrator.tell(event);
    if (event instanceof HealthChanged change) {
      causes.add(change);
      told.addAll(sentences);
    } else if (event instanceof SpareAdded spare) {
      positions.put(spare.robot().name(), spare.robot().at());
      told.addAll(sentences);
    } else if (event instanceof Reassignment decided) {
      decision = decided;
      told.addAll(sentences);
    } else if (event instanceof PlanRevision plan && decision != null) {
      told.addAll(plan.refusedBecause() == null ? List.of() : sentences);
      turn(decision, plan);
    } else {
      follow(event);
    }
  }

  private void follow(MissionEvent event) {
    if (event instanceof RobotsMoved moved) {
      moved.fixes().forEach(fix -> positions.put(fix.robot(), fix.at()));
    } else if (event instanceof CommandIssued command) {
      courseOf(command.robot()).commanded(command);
    } else if (event instanceof CommandReported report) {
      courseOf(report.robot()).reported(report);
    } else if (event instanceof StepFinished step) {
      finished.add(step.step());
    } else if (event instanceof RoundStarted) {
      steps.values().removeIf(step -> !step.repeats());
      finished.clear();
      courses.values().forEach(Course::startRound);
    }
  }

  private void turn(Reassignment decided, PlanRevision plan) {
    positions.putAll(decided.positions());
    Map<String, List<Leg>> before = legsAhead();
    decided.removed().forEach(steps::remove);
    decided.changed().forEach(step -> steps.put(step.id(), step));
    plan.itineraries().forEach(itinerary -> courseOf(itinerary.robot()).follow(itinerary));
    Map<String, List<Leg>> after = legsAhead();
    Set<Long> had = idsOf(before);
    Set<Long> has = idsOf(after);
    boolean few = mission.robots().size() <= Sheet.MOST_LABELS;
    turns.add(
        new Turn(
            decided,
            List.copyOf(causes),
            routesOf(before, leg -> !has.contains(leg.id())),
            routesOf(after, leg -> !had.contains(leg.id())),
            routesOf(after, leg -> few && had.contains(leg.id())),
            steps.values().stream()
                .filter(step -> step.repeats() || !finished.contains(step.id()))
                .flatMap(step -> step.waived().stream())
                .distinct()
                .toList(),
            List.copyOf(told)));
    causes.clear();
    told.clear();
  }

  private Map<String, List<Leg>> legsAhead() {
    Map<String, List<Leg>> legs = new LinkedHashMap<>();
    courses.forEach(
        (robot, course) ->
            legs.put(
                robot,
                Stream.concat(course.ahead(finished).stream(), course.round().stream())
                    .distinct()
                    .toList()));
    return legs;
  }

  private static Set<Long> idsOf(Map<String, List<Leg>> legs) {
    return legs.values().stream().flatMap(List::stream).map(Leg::id).collect(Collectors.toSet());
  }

  private List<Turn.Route> routesOf(Map<String, List<Leg>> legs, Predicate<Leg> wanted) {
    List<Turn.Route> routes = new ArrayList<>();
    legs.forEach(
        (robot, own) ->
            own.stream()
                .filter(wanted)
                .forEach(
                    leg ->
                        routes.add(
                            courseOf(robot)
                                .routeOf(leg, positions.getOrDefault(robot, leg.route().get(0))))));
    return routes;
  }

  private Course courseOf(String robot) {
    return courses.computeIfAbsent(robot, Course::new);
  }
}
