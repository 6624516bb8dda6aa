package dev.regroup.draft;

import static java.util.Objects.requireNonNull;

import dev.regroup.draft.DraftStep.Slot;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Shape;
import dev.regroup.matching.RobotGroup;
import dev.regroup.matching.Staffing;
import dev.regroup.pricing.DecisionContext;
import dev.regroup.pricing.Refusals;
import dev.regroup.state.RobotState;
import dev.regroup.state.StepOrder;
import dev.regroup.state.TurnOrder;
import dev.regroup.steps.Deliveries;
import dev.regroup.tours.TourProblem;
import dev.regroup.tours.TourSearch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts the steps that are due, or those of a round, to the {@link TourSearch}. */
final class TourPhase {
  private final DecisionContext context;
  private final DraftPlan plan;
  private final DraftLoads loads;
  private final boolean inRound;
  private final List<DraftStep> steps;
  private final List<Slot> slots = new ArrayList<>();

  /** The problem's number for each robot of the fleet that it holds, and the other way round. */
  private final Map<Integer, Integer> numbers = new HashMap<>();

  private final List<RobotState> robots = new ArrayList<>();
  private final Map<Integer, List<Integer>> before = new HashMap<>();
  private final Map<Integer, List<Integer>> after = new HashMap<>();
  private final Map<Integer, TourSearch.Supplies> supplies = new HashMap<>();
  private final Map<List<RobotGroup>, int[]> sharedCandidates = new HashMap<>();
  private int openRobots;

  /** Holds these steps, and all that are before or after them. */
  TourPhase(
      DecisionContext context,
      DraftPlan plan,
      DraftLoads loads,
      List<Integer> ids,
      boolean inRound) {
    this.context = context;
    this.plan = plan;
    this.loads = loads;
    this.inRound = inRound;
    TurnOrder turns = new TurnOrder(plan.orderIn(inRound), ids);
    steps =
        StepOrder.sorted(turns.steps(), turns.wishes()).stream()
            .map(step -> requireNonNull(plan.find(step.id())))
            .toList();
    for (DraftStep draft : steps) {
      for (Slot slot : draft.slots) {
        if (slot.robot != Staffing.NOBODY || (slot.isPooled() && !slot.choices.isEmpty())) {
          slots.add(slot);
        }
        if (slot.isSettled()) {
          before.computeIfAbsent(slot.robot, unused -> new ArrayList<>()).add(draft.step.id());
        }
      }
    }
    after.putAll(before);
  }

  /** Whether any robot that has steps here had them before. */
  boolean keepsAnyTurn() {
    return !before.isEmpty();
  }

  /**
   * The problem in which the open robots' tours may change.
   *
   * @param held those and others, whose whole tours are here
   */
  TourProblem problem(
      BitSet open, BitSet held, double time, Function<RobotState, TourProblem.Vehicle> vehicles) {
    open.stream().forEach(this::numberOf);
    openRobots = robots.size();
    held.stream().forEach(this::numberOf);
    Ranks ranks =
        context.state.isStream() && !inRound ? new Ranks(context, slots, plan.queued, time) : null;
    Map<Integer, Integer> jobs = new HashMap<>();
    steps.forEach(draft -> jobs.put(draft.step.id(), jobs.size()));
    Map<Deliveries.Delivery<Slot>, List<Integer>> deliveries = new LinkedHashMap<>();
    List<TourProblem.Visit> visits = new ArrayList<>();
    for (Slot slot : slots) {
      Optional.ofNullable(loads.deliveryOf(slot))
          .ifPresent(
              delivery ->
                  deliveries
                      .computeIfAbsent(delivery, unused -> new ArrayList<>(2))
                      .add(visits.size()));
      visits.add(visit(slot, requireNonNull(jobs.get(slot.draft.step.id())), open));
    }
    return new TourProblem(
        robots.stream()
            .map(
                member ->
                    held.get(member.index()) ? vehicles.apply(member) : Vehicles.bystander(member))
            .toList(),
        steps.stream().map(draft -> job(draft, jobs, time, ranks)).toList(),
        visits,
        deliveries.values().stream()
            .filter(some -> some.size() > 1)
            .map(some -> some.stream().mapToInt(Integer::intValue).toArray())
            .toList(),
        inRound,
        openRobots,
        ranks != null,
        plan.queued / (double) context.fleet.size());
  }

  private int numberOf(int robot) {
    return robot == Staffing.NOBODY
        ? TourProblem.NOBODY
        : numbers.computeIfAbsent(
            robot,
            unused -> {
              robots.add(context.fleet.get(robot));
              return robots.size() - 1;
            });
  }

  private TourProblem.Job job(
      DraftStep draft, Map<Integer, Integer> jobs, double time, @Nullable Ranks ranks) {
    double span =
        draft.slots.stream()
            .filter(slot -> !slot.givenUp)
            .mapToDouble(slot -> secondsLeft(slot, time))
            .max()
            .orElse(0);
    // What the pool has given up is waived about as late as after a new loss.
    boolean late =
        !draft.isStop()
            && draft.slots.stream()
                .anyMatch(slot -> slot.givenUp && draft.step.assigned().containsKey(slot.task()));
    double wait = late ? context.compiled.mission.waiveAfter() : draft.step.notBefore() - time;
    return new TourProblem.Job(
        span,
        inRound ? 0 : wait,
        draft.step.after().stream().map(jobs::get).filter(Objects::nonNull).toList(),
        ranks == null || draft.slots.stream().allMatch(slot -> slot.givenUp)
            ? TourProblem.Rank.NONE
            : ranks.of(draft));
  }

  private static double secondsLeft(Slot slot, double time) {
    Double begunAt =
        slot.order != null && slot.order.isBegun(slot) ? slot.order.state.begunAt() : null;
    return begunAt == null
        ? slot.task.duration()
        : Math.max(0, begunAt + slot.task.duration() - time);
  }

  private TourProblem.Visit visit(Slot slot, int job, BitSet open) {
    Shape region = context.compiled.mission.workspace().region(slot.task.region());
    int robot = numberOf(slot.robot);
    Point at =
        robot < openRobots
            ? context.compiled.router.placesIn(region).stream()
                .findFirst()
                .orElseGet(region::center)
            : region.center();
    int[] others =
        sharedCandidates.computeIfAbsent(
            slot.choices,
            groups ->
                groups.stream()
                    .flatMapToInt(RobotGroup::robots)
                    .filter(open::get)
                    .map(this::numberOf)
                    .sorted()
                    .distinct()
                    .toArray());
    int[] candidates =
        robot == TourProblem.NOBODY || Arrays.binarySearch(others, robot) >= 0
            ? others
            : IntStream.concat(IntStream.of(robot), IntStream.of(others)).toArray();
    boolean underWay =
        slot.order == null
            && slot.isSettled()
            && !inRound
            && region.depth(context.fleet.get(slot.robot).at()) >= 0
            && requireNonNull(before.get(slot.robot)).get(0) == slot.draft.step.id();
    boolean held =
        slot.holder == slot.robot
            || (slot.holder != Staffing.NOBODY
                && open.get(slot.holder)
                && IntStream.of(candidates).anyMatch(one -> one == numberOf(slot.holder)));
    return new TourProblem.Visit(
        job,
        region,
        at,
        robot,
        candidates,
        slot.isSettled(),
        held ? numberOf(slot.holder) : TourProblem.NOBODY,
        underWay ? slot.task.duration() : 0,
        slot.order != null && slot.order.isBegun(slot),
        slot.penalty(),
        loads.handlingOf(slot, inRound));
  }

  /** Gives the slots their robots, and notes why the others have none. */
  void adopt(
      TourProblem problem,
      TourSearch search,
      BitSet held,
      Vehicles vehicles,
      Refusals refusals,
      DraftOrders orders,
      double time) {
    slots.forEach(slot -> slot.robot = Staffing.NOBODY);
    for (int number = 0; number < robots.size(); number++) {
      int robot = robots.get(number).index();
      List<Slot> own = search.tourOf(number).stream().map(slots::get).toList();
      own.forEach(slot -> slot.robot = robot);
      if (held.get(robot)) {
        after.put(robot, own.stream().map(slot -> slot.draft.step.id()).toList());
        List<Double> finishes =
            own.stream().anyMatch(slot -> slot.order != null)
                ? search.finishesOf(number)
                : List.of();
        IntStream.range(0, finishes.size())
            .forEach(i -> orders.finishesAt(own.get(i).draft, time + finishes.get(i)));
        TourSearch.Supplies needed = search.suppliesOf(number);
        supplies.put(robot, needed);
        vehicles.book(robot, inRound, needed.stays());
      }
    }
    for (int visit = 0; visit < slots.size(); visit++) {
      Slot slot = slots.get(visit);
      for (int number : slot.isPooled() ? problem.visits().get(visit).candidates() : new int[0]) {
        if (slot.order == null) {
          refusals.add(slot.atom, robots.get(number).index(), search.refusal(visit, number));
        } else {
          orders.refused(slot.order, robots.get(number).index(), search.refusal(visit, number));
        }
      }
    }
    plan.restaffed(steps);
  }

  List<Slot> slots() {
    return slots;
  }

  List<Integer> orderOf(int robot) {
    return after.getOrDefault(robot, List.of());
  }

  TourSearch.Supplies suppliesOf(int robot) {
    return supplies.getOrDefault(robot, new TourSearch.Supplies(List.of(), null));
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
