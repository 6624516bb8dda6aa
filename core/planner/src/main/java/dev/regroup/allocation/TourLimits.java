package dev.regroup.allocation;

import static java.util.Objects.requireNonNull;

import dev.regroup.event.RuleChange;
import dev.regroup.event.Step;
import dev.regroup.event.Tour;
import dev.regroup.event.Waiver;
import dev.regroup.geometry.Shape;
import dev.regroup.mission.Battery;
import dev.regroup.mission.Task;
import dev.regroup.state.Agenda;
import dev.regroup.state.Loads;
import dev.regroup.state.MissionState;
import dev.regroup.state.RobotState;
import dev.regroup.state.StepOrder;
import dev.regroup.state.TurnOrder;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Holds each robot's tour to its room for loads and to its battery, and puts in the stays at
 * chargers. Where a tour cannot be driven, it bars the robot from the cheapest tasks that are too
 * much, and the decision is made again.
 */
final class TourLimits {
  private final DecisionContext context;
  private final CompiledMission compiled;
  private final Agenda agenda;
  private final DraftPlan plan;
  private final boolean afresh;
  private final boolean barEveryone;
  private final Map<String, Tour> tours = new LinkedHashMap<>();
  private final Map<String, Integer> bookings = new HashMap<>();
  private int nextId;
  private boolean barred;

  final List<Step> changed = new ArrayList<>();
  final List<Integer> removed = new ArrayList<>();

  /** {@code barEveryone} ends a search in which tasks go from robot to robot. */
  TourLimits(
      DecisionContext context,
      DraftPlan plan,
      List<Tour> tours,
      boolean afresh,
      int nextId,
      boolean barEveryone) {
    this.context = context;
    this.plan = plan;
    this.afresh = afresh;
    this.nextId = nextId;
    this.barEveryone = barEveryone;
    compiled = context.compiled;
    agenda = context.state.agenda();
    tours.forEach(tour -> this.tours.put(tour.robot(), tour));
  }

  List<Tour> tours() {
    return List.copyOf(tours.values());
  }

  /** False if it had to bar a robot. Only these robots' tours or means may have changed. */
  boolean hold(Collection<String> robots) {
    MissionState state = context.state;
    if (state.amendments().hasLoads()
        || state.fleet().anyBattery()
        || !state.mission().workspace().chargers().isEmpty()) {
      robots.forEach(robot -> hold(context.fleet.get(robot)));
    }
    return !barred;
  }

  private void hold(RobotState member) {
    Tour old = afresh ? null : agenda.tourOf(member.name());
    Tour wished =
        tours.getOrDefault(
            member.name(), old == null ? new Tour(member.name(), List.of(), List.of()) : old);
    List<DraftStep> once = inOrder(member, Step::due, wished.once());
    List<DraftStep> round = inOrder(member, Step::repeats, wished.round());
    List<DraftStep> both = Stream.concat(once.stream(), round.stream()).toList();
    List<Step> stays =
        new ArrayList<>(afresh ? List.of() : agenda.index().assignedTo(member.name()));
    stays.removeIf(step -> !step.charges());
    stays.forEach(stay -> book(stay, -1));
    Optional<ChargingStops.Plan> stops =
        hasRoom(member, both) ? stopsFor(member, once, round) : Optional.empty();
    if (stops.isEmpty()) {
      barred = true;
      return;
    }
    boolean charged =
        !stays.isEmpty() || !stops.get().once().isEmpty() || !stops.get().round().isEmpty();
    Tour tour =
        new Tour(
            member.name(),
            withStays(member, once, stops.get().once(), stays, false),
            withStays(member, round, stops.get().round(), stays, true),
            both.stream()
                .filter(draft -> context.state.loads().roomNeededFor(nameOf(draft, member)) > 0)
                .map(draft -> draft.step.id())
                .distinct()
                .toList());
    stays.forEach(stay -> removed.add(stay.id()));
    if ((charged || !tour.picks().isEmpty())
        && (tours.containsKey(member.name()) || !tour.equals(old))) {
      tours.put(member.name(), tour);
    }
  }

  private List<DraftStep> inOrder(RobotState member, Predicate<Step> phase, List<Integer> wished) {
    Map<Integer, DraftStep> own = new LinkedHashMap<>();
    plan.stepsOf(member.index()).stream()
        .filter(draft -> phase.test(draft.step))
        .forEach(draft -> own.put(draft.step.id(), draft));
    Map<Integer, List<Integer>> wishes = new HashMap<>();
    TurnOrder.pairs(
        wished.stream().filter(own::containsKey).toList(),
        (earlier, later) -> wishes.put(later, List.of(earlier)));
    return StepOrder.sorted(own.values().stream().map(draft -> draft.step).toList(), wishes)
        .stream()
        .map(step -> requireNonNull(own.get(step.id())))
        .toList();
  }

  private boolean hasRoom(RobotState member, List<DraftStep> steps) {
    Loads loads = context.state.loads();
    int room = member.robot().capacity() - loads.aboard(member.name()).size();
    Set<Integer> picked = new LinkedHashSet<>();
    for (DraftStep draft : steps) {
      int task = draft.taskOf(member.index());
      String name = nameOf(draft, member);
      if (loads.roomNeededFor(name) > 0) {
        picked.add(task);
        if (room <= 0) {
          bar(
              Collections.min(
                  picked, Comparator.comparingDouble(pick -> worthOf(pick, member, steps))),
              member,
              Waiver.Reason.LOADED);
          return false;
        }
      }
      room -= loads.gainedBy(name);
      if (!loads.leavesLoad(name)) {
        picked.remove(compiled.firstPickOf(task));
      }
    }
    return true;
  }

  private Optional<ChargingStops.Plan> stopsFor(
      RobotState member, List<DraftStep> once, List<DraftStep> round) {
    Battery battery = compiled.mission.batteryOf(member.robot());
    if (battery == null || !member.mobile()) {
      return Optional.of(new ChargingStops.Plan(List.of(), List.of()));
    }
    ChargingStops stops =
        new ChargingStops(
            context,
            member,
            battery,
            charger ->
                bookings.getOrDefault(Task.chargingAt(charger), 0)
                    + (afresh ? 0 : agenda.index().holding(Task.chargingAt(charger)).size()));
    Function<IntPredicate, Optional<ChargingStops.Plan>> keeping =
        kept -> stops.plan(regionsOf(once, member, kept), regionsOf(round, member, kept));
    Optional<ChargingStops.Plan> whole = keeping.apply(load -> true);
    if (whole.isEmpty()) {
      shed(
          member,
          Stream.concat(once.stream(), round.stream()).toList(),
          kept -> keeping.apply(kept).isPresent());
    }
    return whole;
  }

  /** Keeps the dearest tasks that the battery lasts for. A pick and its drop go together. */
  private void shed(RobotState member, List<DraftStep> steps, Predicate<IntPredicate> lasts) {
    Map<Integer, Integer> firstTasks = new LinkedHashMap<>();
    steps.stream()
        .map(draft -> draft.taskOf(member.index()))
        .forEach(task -> firstTasks.putIfAbsent(compiled.firstPickOf(task), task));
    Set<Integer> kept = new HashSet<>();
    for (int load :
        firstTasks.keySet().stream()
            .sorted(Comparator.comparingDouble(load -> -worthOf(load, member, steps)))
            .toList()) {
      kept.add(load);
      if (!lasts.test(kept::contains)) {
        kept.remove(load);
        bar(requireNonNull(firstTasks.get(load)), member, Waiver.Reason.BATTERY);
      }
    }
  }

  private double worthOf(int load, RobotState member, List<DraftStep> steps) {
    return steps.stream()
        .mapToInt(draft -> draft.taskOf(member.index()))
        .filter(task -> compiled.firstPickOf(task) == load)
        .mapToDouble(task -> compiled.task(task).penalty())
        .sum();
  }

  private List<Shape> regionsOf(List<DraftStep> steps, RobotState member, IntPredicate kept) {
    return steps.stream()
        .map(draft -> draft.taskOf(member.index()))
        .filter(task -> kept.test(compiled.firstPickOf(task)))
        .map(compiled::regionOf)
        .toList();
  }

  private void bar(int task, RobotState member, Waiver.Reason reason) {
    (barEveryone ? context.fleet.robots() : List.of(member))
        .forEach(robot -> context.eligibility.exclusions.bars.add(task, robot, reason));
  }

  /** Takes from {@code old} the stays that go on under their ids. */
  private List<Integer> withStays(
      RobotState member,
      List<DraftStep> steps,
      List<ChargingStops.Stop> stops,
      List<Step> old,
      boolean inRound) {
    List<Integer> ids = new ArrayList<>(steps.stream().map(draft -> draft.step.id()).toList());
    int inserted = 0;
    for (ChargingStops.Stop stop : stops) {
      Map<String, String> assigned = Map.of(Task.chargingAt(stop.charger()), member.name());
      Optional<Step> same =
          old.stream()
              .filter(
                  stay ->
                      stay.assigned().equals(assigned) && (inRound ? stay.repeats() : stay.due()))
              .findFirst();
      same.ifPresent(old::remove);
      Step stay =
          new Step(
              same.isPresent() ? same.get().id() : nextId++,
              assigned,
              List.of(),
              rulesBefore(
                  member, stop.gap() < steps.size() ? steps.get(stop.gap()).step : null, inRound),
              0,
              !inRound,
              inRound,
              RuleChange.NONE);
      if (!same.equals(Optional.of(stay))) {
        changed.add(stay);
      }
      book(stay, 1);
      ids.add(stop.gap() + inserted++, stay.id());
    }
    return List.copyOf(ids);
  }

  /** A stay is under the same rules as the robot's next step, or as the end where it has none. */
  private List<Integer> rulesBefore(RobotState member, @Nullable Step next, boolean inRound) {
    return !compiled.binding(member).intersects(compiled.temporary)
        ? List.of()
        : plan.changingRules()
            .filter(
                step ->
                    next == null
                        ? (inRound ? step.repeats() : step.due())
                        : next.after().contains(step.id()))
            .map(Step::id)
            .sorted()
            .toList();
  }

  private void book(Step stay, int more) {
    stay.assigned().keySet().forEach(task -> bookings.merge(task, more, Integer::sum));
  }

  private String nameOf(DraftStep draft, RobotState member) {
    return compiled.task(draft.taskOf(member.index())).name();
  }
}
