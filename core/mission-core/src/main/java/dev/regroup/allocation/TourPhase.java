package dev.regroup.allocation;

import static java.util.Objects.requireNonNull;

import dev.regroup.geometry.Point;
import dev.regroup.geometry.Shape;
import dev.regroup.matching.RobotGroup;
import dev.regroup.matching.Staffing;
import dev.regroup.mission.Preference;
import dev.regroup.mission.Task;
import dev.regroup.state.RobotState;
import dev.regroup.state.StepOrder;
import dev.regroup.state.TurnOrder;
import dev.regroup.tours.TourProblem;
import dev.regroup.tours.TourSearch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/** Puts the steps that are due, or those of a round, to the {@link TourSearch}. */
final class TourPhase {
  private static final long ROUTE_EFFORT = 100_000_000;

  /** How far into a region a route goes. */
  private static final double INSET = 0.5;

  private record Slot(DraftStep draft, int place) {
    int robot() {
      return draft.robots[place];
    }
  }

  private final DecisionContext context;
  private final DraftPlan plan;
  private final boolean inRound;
  private final double time;
  private final List<DraftStep> steps;
  private final List<Slot> slots = new ArrayList<>();

  /** The problem's number for each robot of the fleet that it holds, and the other way round. */
  private final Map<Integer, Integer> numbers = new HashMap<>();

  private final List<RobotState> robots = new ArrayList<>();
  private final Map<Integer, List<Integer>> before = new HashMap<>();
  private final Map<Integer, List<Integer>> after = new HashMap<>();

  private int openRobots;

  TourPhase(
      DecisionContext context, DraftPlan plan, List<Integer> ids, boolean inRound, double time) {
    this.context = context;
    this.plan = plan;
    this.inRound = inRound;
    this.time = time;
    TurnOrder turns = new TurnOrder(plan.orderIn(inRound), ids);
    steps =
        StepOrder.sorted(turns.steps(), turns.wishes()).stream()
            .map(step -> requireNonNull(plan.find(step.id())))
            .toList();
    for (DraftStep draft : steps) {
      for (int place = 0; place < draft.robots.length; place++) {
        if (draft.robots[place] != Staffing.NOBODY) {
          slots.add(new Slot(draft, place));
          if (draft.isSettled(place)) {
            before
                .computeIfAbsent(draft.robots[place], unused -> new ArrayList<>())
                .add(draft.step.id());
          }
        }
      }
    }
    after.putAll(before);
  }

  /** Gives the steps their robots. Only the open robots' tours change. */
  void solve(BitSet open, Map<DraftStep, Map<Integer, List<RobotGroup>>> choices) {
    if (slots.isEmpty()) {
      return;
    }
    open.stream().forEach(this::numberOf);
    openRobots = robots.size();
    Map<Integer, Integer> jobs = new HashMap<>();
    steps.forEach(draft -> jobs.put(draft.step.id(), jobs.size()));
    Map<List<RobotGroup>, int[]> shared = new HashMap<>();
    List<TourProblem.Visit> visits = new ArrayList<>();
    for (Slot slot : slots) {
      List<RobotGroup> groups =
          choices.getOrDefault(slot.draft(), Map.of()).getOrDefault(slot.place(), List.of());
      visits.add(
          visit(
              slot,
              requireNonNull(jobs.get(slot.draft().step.id())),
              shared.computeIfAbsent(groups, unused -> openAmong(groups, open))));
    }
    List<TourProblem.Vehicle> vehicles =
        robots.stream()
            .map(
                robot ->
                    new TourProblem.Vehicle(
                        robot.at(), robot.mobile() ? 1 / robot.robot().speed() : 0))
            .toList();
    TourProblem problem =
        new TourProblem(
            vehicles,
            steps.stream().map(draft -> job(draft, jobs)).toList(),
            visits,
            inRound,
            openRobots,
            new Detours(context, robots.subList(0, openRobots), visits));
    boolean freely =
        plan.isFresh() || context.compiled.mission.prefer() == Preference.SPEED || before.isEmpty();
    context
        .compiled
        .router
        .within(ROUTE_EFFORT, () -> TourSearch.solve(problem, freely))
        .ifPresent(tours -> adopt(tours.subList(0, openRobots)));
  }

  private int numberOf(int robot) {
    return numbers.computeIfAbsent(
        robot,
        unused -> {
          robots.add(context.fleet.get(robot));
          return robots.size() - 1;
        });
  }

  private int[] openAmong(List<RobotGroup> groups, BitSet open) {
    return groups.stream()
        .flatMapToInt(group -> IntStream.range(0, group.size()).map(group::robot))
        .filter(open::get)
        .map(this::numberOf)
        .sorted()
        .toArray();
  }

  private TourProblem.Job job(DraftStep draft, Map<Integer, Integer> jobs) {
    double span =
        IntStream.range(0, draft.robots.length)
            .filter(place -> draft.robots[place] != Staffing.NOBODY)
            .mapToDouble(place -> context.compiled.task(draft.tasks.get(place)).duration())
            .max()
            .orElse(0);
    List<Integer> earlier =
        draft.step.after().stream().map(jobs::get).filter(Objects::nonNull).toList();
    return new TourProblem.Job(span, inRound ? 0 : draft.step.notBefore() - time, earlier);
  }

  private TourProblem.Visit visit(Slot slot, int job, int[] substitutes) {
    int atom = slot.draft().tasks.get(slot.place());
    Task task = context.compiled.task(atom);
    Shape region = context.compiled.mission.workspace().region(task.region());
    int robot = numberOf(slot.robot());
    Point at =
        robot < openRobots
            ? context.compiled.router.placesIn(task.region()).stream()
                .findFirst()
                .orElseGet(region::center)
            : region.center();
    int[] candidates =
        Arrays.binarySearch(substitutes, robot) >= 0
            ? substitutes
            : IntStream.concat(IntStream.of(robot), IntStream.of(substitutes)).toArray();
    boolean settled = slot.draft().isSettled(slot.place());
    boolean underWay =
        settled
            && !inRound
            && region.depth(context.fleet.get(slot.robot()).at()) >= 0
            && requireNonNull(before.get(slot.robot())).get(0) == slot.draft().step.id();
    int holder = slot.draft().holder(slot.place()) == slot.robot() ? robot : TourProblem.NOBODY;
    return new TourProblem.Visit(
        job,
        at,
        Math.max(0, region.depth(at) - INSET),
        robot,
        candidates,
        settled,
        holder,
        underWay ? task.duration() : 0);
  }

  private void adopt(List<List<Integer>> tours) {
    for (int number = 0; number < tours.size(); number++) {
      int robot = robots.get(number).index();
      List<Slot> own = tours.get(number).stream().map(slots::get).toList();
      own.forEach(slot -> slot.draft().robots[slot.place()] = robot);
      after.put(robot, own.stream().map(slot -> slot.draft().step.id()).toList());
    }
  }

  List<Integer> orderOf(int robot) {
    return after.getOrDefault(robot, List.of());
  }

  /** Whether the robot has an order to keep that it could not tell from what it had. */
  boolean isNew(int robot) {
    List<Integer> order = orderOf(robot);
    return order.size() > 1
        && !order.equals(
            before.getOrDefault(robot, List.of()).stream()
                .filter(Set.copyOf(order)::contains)
                .toList());
  }
}
