package dev.regroup.allocation;

import static java.util.Objects.requireNonNull;

import dev.regroup.geometry.Point;
import dev.regroup.geometry.Shape;
import dev.regroup.matching.RobotGroup;
import dev.regroup.matching.Staffing;
import dev.regroup.mission.Battery;
import dev.regroup.mission.Preference;
import dev.regroup.mission.Robot;
import dev.regroup.mission.Task;
import dev.regroup.state.Loads;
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

  /** The seconds that it costs to travel one more than a battery allows, where nothing charges. */
  private static final double BEYOND_RANGE = 100;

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
    int[] partners = partners();
    for (int i = 0; i < slots.size(); i++) {
      Slot slot = slots.get(i);
      int[] substitutes =
          shared.computeIfAbsent(choicesFor(slot, choices), groups -> openAmong(groups, open));
      TourProblem.Handling handling = handlingOf(slot, partners[i]);
      boolean settled = slot.draft().isSettled(slot.place());
      if (partners[i] != TourProblem.NOBODY) {
        Slot partner = slots.get(partners[i]);
        int[] its =
            shared.computeIfAbsent(choicesFor(partner, choices), groups -> openAmong(groups, open));
        substitutes =
            IntStream.of(substitutes)
                .filter(robot -> Arrays.binarySearch(its, robot) >= 0)
                .toArray();
        settled &= partner.draft().isSettled(partner.place());
      } else if (handling.gain() != 0) {
        substitutes = new int[0];
      }
      visits.add(
          visit(
              slot,
              requireNonNull(jobs.get(slot.draft().step.id())),
              substitutes,
              settled,
              handling));
    }
    List<TourProblem.Vehicle> vehicles = robots.stream().map(this::vehicle).toList();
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

  private static List<RobotGroup> choicesFor(
      Slot slot, Map<DraftStep, Map<Integer, List<RobotGroup>>> choices) {
    return choices.getOrDefault(slot.draft(), Map.of()).getOrDefault(slot.place(), List.of());
  }

  /** For each slot, the other half of its delivery, where each is alone in its step. */
  private int[] partners() {
    int[] partners = new int[slots.size()];
    Arrays.fill(partners, TourProblem.NOBODY);
    Loads loads = context.state.loads();
    Map<String, Integer> picks = new HashMap<>();
    for (int i = 0; i < partners.length && context.state.amendments().hasLoads(); i++) {
      String task = taskOf(slots.get(i));
      Integer pick = picks.remove(loads.droppedBy(task));
      int gain = slots.get(i).draft().robots.length == 1 ? loads.gainedBy(task) : 0;
      if (gain > 0) {
        picks.put(task, i);
      } else if (gain < 0 && pick != null && slots.get(pick).robot() == slots.get(i).robot()) {
        partners[pick] = i;
        partners[i] = pick;
      }
    }
    return partners;
  }

  private String taskOf(Slot slot) {
    return context.compiled.task(slot.draft().tasks.get(slot.place())).name();
  }

  private TourProblem.Handling handlingOf(Slot slot, int partner) {
    Loads loads = context.state.loads();
    return context.state.amendments().hasLoads()
        ? new TourProblem.Handling(
            loads.roomNeededFor(taskOf(slot)), loads.gainedBy(taskOf(slot)), partner)
        : TourProblem.Handling.NONE;
  }

  private TourProblem.Vehicle vehicle(RobotState member) {
    Robot robot = member.robot();
    Loads loads = context.state.loads();
    int room = robot.capacity() - loads.aboard(robot.name()).size();
    if (inRound && context.state.amendments().hasLoads()) {
      room -=
          plan.stepsOf(member.index()).stream()
              .filter(draft -> draft.step.due())
              .mapToInt(
                  draft ->
                      loads.gainedBy(context.compiled.task(draft.taskOf(member.index())).name()))
              .sum();
    }
    Battery battery = robot.battery();
    if (battery == null || !member.mobile()) {
      return new TourProblem.Vehicle(
          member.at(), member.mobile() ? 1 / robot.speed() : 0, room, 0, 0);
    }
    boolean charges = !context.compiled.mission.workspace().chargers().isEmpty();
    return new TourProblem.Vehicle(
        member.at(),
        1 / robot.speed(),
        room,
        inRound ? 0 : context.state.batteries().metresLeft(member) / robot.speed(),
        charges ? battery.chargeTime() * robot.speed() / battery.range() : BEYOND_RANGE);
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

  private TourProblem.Visit visit(
      Slot slot, int job, int[] substitutes, boolean settled, TourProblem.Handling handling) {
    int atom = slot.draft().tasks.get(slot.place());
    Task task = context.compiled.task(atom);
    Shape region = context.compiled.mission.workspace().region(task.region());
    int robot = numberOf(slot.robot());
    Point at =
        robot < openRobots
            ? context.compiled.router.placesIn(region).stream()
                .findFirst()
                .orElseGet(region::center)
            : region.center();
    int[] candidates =
        Arrays.binarySearch(substitutes, robot) >= 0
            ? substitutes
            : IntStream.concat(IntStream.of(robot), IntStream.of(substitutes)).toArray();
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
        underWay ? task.duration() : 0,
        handling);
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
