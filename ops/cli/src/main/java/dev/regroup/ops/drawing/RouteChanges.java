package dev.regroup.ops.drawing;

import dev.regroup.event.BatteryChanged;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.EventHandler;
import dev.regroup.event.EventObserver;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.Jammed;
import dev.regroup.event.MissionChanged;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.PartBegan;
import dev.regroup.event.PlanRevision;
import dev.regroup.event.Reassignment;
import dev.regroup.event.RobotDisplaced;
import dev.regroup.event.RobotPlaced;
import dev.regroup.event.RoundStarted;
import dev.regroup.event.RouteBlocked;
import dev.regroup.event.SpareAdded;
import dev.regroup.event.TaskFailed;
import dev.regroup.execution.Briefing;
import dev.regroup.mission.Mission;
import dev.regroup.narration.Narrator;
import dev.regroup.narration.Previews;
import dev.regroup.narration.Previews.Sketch;
import dev.regroup.state.MissionState;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Folds a history into the routes before and after each revision. */
final class RouteChanges {
  /** More than anybody reads, and a bound on the memory and on the file. */
  static final int MOST = 100;

  private final MissionState state;
  private final Narrator narrator;
  private final Previews previews;
  private final List<RouteChange> changes = new ArrayList<>();
  private final Map<String, RemainingLegs> legsByRobot = new LinkedHashMap<>();

  private final List<HealthChanged> causes = new ArrayList<>();
  private final List<String> told = new ArrayList<>();
  private final EventHandler fold = new Fold();
  private @Nullable Reassignment decision;
  private Map<String, List<Sketch>> before = Map.of();
  private int leftOut;

  RouteChanges(Mission mission) {
    state = new MissionState(mission);
    narrator = new Narrator(state);
    previews = new Previews(state);
  }

  /** The first plan, and then each revision. */
  List<RouteChange> all() {
    return changes;
  }

  int leftOut() {
    return leftOut;
  }

  void apply(MissionEvent event) {
    if (changes.size() > MOST) {
      leftOut += event instanceof PlanRevision ? 1 : 0;
      return;
    }
    event.accept(fold);
  }

  private void draw(Reassignment decided, PlanRevision plan) {
    previews
        .draw(plan.itineraries())
        .forEach(itinerary -> legsOf(itinerary.robot()).follow(itinerary));
    Map<String, List<Sketch>> after = legsAhead();
    Set<List<Object>> had = idsOf(before);
    Set<List<Object>> has = idsOf(after);
    boolean few = state.mission().robots().size() <= SvgCanvas.MOST_LABELS;
    changes.add(
        new RouteChange(
            decided,
            List.copyOf(causes),
            routesOf(before, leg -> !has.contains(keyOf(leg))),
            routesOf(after, leg -> !had.contains(keyOf(leg))),
            routesOf(after, leg -> few && had.contains(keyOf(leg))),
            state.agenda().steps().stream()
                .flatMap(step -> step.waived().stream())
                .distinct()
                .toList(),
            List.copyOf(told),
            state.fleet().robots().stream()
                .filter(
                    robot ->
                        robot.robot().radius() > 0 && !state.fleet().isCarriedOff(robot.name()))
                .map(
                    robot ->
                        new RouteChange.Grant(robot.robot(), legsOf(robot.name()).grantFrom(robot)))
                .toList(),
            new TreeMap<>(state.waits()),
            state.closures().byName().entrySet().stream()
                .collect(
                    Collectors.toMap(
                        Map.Entry::getKey,
                        closure -> closure.getValue().area(),
                        (one, other) -> one,
                        TreeMap::new))));
    causes.clear();
    told.clear();
  }

  private Map<String, List<Sketch>> legsAhead() {
    Map<String, List<Sketch>> legs = new LinkedHashMap<>();
    legsByRobot.forEach(
        (robot, remaining) ->
            legs.put(
                robot,
                Stream.concat(remaining.ahead(state.agenda()).stream(), remaining.round().stream())
                    .distinct()
                    .toList()));
    return legs;
  }

  private static List<Object> keyOf(Sketch leg) {
    return List.of(leg.id(), leg.route());
  }

  private static Set<List<Object>> idsOf(Map<String, List<Sketch>> legs) {
    return legs.values().stream()
        .flatMap(List::stream)
        .map(RouteChanges::keyOf)
        .collect(Collectors.toSet());
  }

  private List<RouteChange.Route> routesOf(
      Map<String, List<Sketch>> legs, Predicate<Sketch> wanted) {
    List<RouteChange.Route> routes = new ArrayList<>();
    legs.forEach(
        (robot, own) ->
            own.stream()
                .filter(wanted)
                .forEach(
                    leg ->
                        routes.add(
                            legsOf(robot)
                                .routeOf(
                                    leg,
                                    state.fleet().knows(robot)
                                        ? state.fleet().get(robot).at()
                                        : leg.route().get(0)))));
    return routes;
  }

  private RemainingLegs legsOf(String robot) {
    return legsByRobot.computeIfAbsent(robot, RemainingLegs::new);
  }

  /** The narrator applies to the state whatever it tells. */
  private final class Fold implements EventObserver {
    @Override
    public void otherwise(MissionEvent event) {
      state.apply(event);
    }

    @Override
    public void on(PartBegan began) {
      if (state.isBlank()) {
        state.apply(began);
        previews
            .draw(Briefing.of(state.mission(), began).itineraries())
            .forEach(itinerary -> legsOf(itinerary.robot()).follow(itinerary));
      }
    }

    @Override
    public void on(HealthChanged change) {
      causes.add(change);
      told.addAll(narrator.tell(change));
    }

    @Override
    public void on(SpareAdded spare) {
      told.addAll(narrator.tell(spare));
    }

    @Override
    public void on(Reassignment decided) {
      decision = decided;
      before = legsAhead();
      told.addAll(narrator.tell(decided));
    }

    @Override
    public void on(PlanRevision plan) {
      if (decision != null) {
        told.addAll(plan.refusedBecause() == null ? List.of() : narrator.tell(plan));
        draw(decision, plan);
      }
    }

    @Override
    public void on(CommandIssued command) {
      state.apply(command);
      legsOf(command.robot()).commanded(command);
    }

    @Override
    public void on(CommandReported report) {
      legsOf(report.robot()).reported(report);
    }

    @Override
    public void on(MissionChanged event) {
      told.addAll(narrator.tell(event));
    }

    @Override
    public void on(TaskFailed event) {
      told.addAll(narrator.tell(event));
    }

    @Override
    public void on(Jammed event) {
      told.addAll(narrator.tell(event));
    }

    @Override
    public void on(RouteBlocked event) {
      told.addAll(narrator.tell(event));
    }

    @Override
    public void on(RobotDisplaced event) {
      told.addAll(narrator.tell(event));
    }

    @Override
    public void on(BatteryChanged event) {
      told.addAll(narrator.tell(event));
    }

    @Override
    public void on(RobotPlaced placed) {
      told.addAll(narrator.tell(placed));
    }

    @Override
    public void on(RoundStarted round) {
      state.apply(round);
      legsByRobot.values().forEach(RemainingLegs::startRound);
    }
  }
}
