package dev.regroup.draft;

import dev.regroup.draft.DraftStep.Slot;
import dev.regroup.event.Tour;
import dev.regroup.matching.RobotGroup;
import dev.regroup.matching.Staffing;
import dev.regroup.mission.Preference;
import dev.regroup.pricing.DecisionContext;
import dev.regroup.pricing.Refusals;
import dev.regroup.state.RobotState;
import dev.regroup.steps.Deliveries;
import dev.regroup.tableau.IntSet;
import dev.regroup.tours.TourProblem;
import dev.regroup.tours.TourSearch;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Has the {@link TourSearch} staff and order a draft's steps. It starts from the staffing that the
 * prices rest on, and looks only at the robots near a task that has lost its own. What fits none of
 * their tours is in the pool, and is offered to every robot that could do it. What is left in the
 * pool then is given up.
 */
public final class TourPlanner {
  private static final int SMALL_FLEET = 32;
  private static final int NEAREST = 6;
  private static final long ROUTE_EFFORT = 100_000_000;

  private enum Pass {
    NEAR,
    POOL,
    CHECK
  }

  public final Refusals refusals = new Refusals();
  public final DraftOrders orders;

  private final DecisionContext context;
  private final DraftPlan plan;
  private final double time;
  private final boolean limited;
  private final Substitutes substitutes;
  private final DraftLoads loads;
  private final WaitingSteps waiting;
  private final IntSet rulesAhead;
  private final Vehicles vehicles;

  /** The robots whose tours may change. */
  private final BitSet open = new BitSet();

  /** Those, and the others whose tours must be shown to keep their limits. */
  private final BitSet held = new BitSet();

  private final BitSet reordered = new BitSet();
  private final Map<Integer, TourWriter.Draft> tours = new LinkedHashMap<>();

  public TourPlanner(
      DecisionContext context, DraftPlan plan, IntSet rulesInForce, boolean afresh, double time) {
    this.context = context;
    this.plan = plan;
    this.time = time;
    limited = Vehicles.haveLimits(context.state);
    substitutes = new Substitutes(context, plan, rulesInForce);
    loads = new DraftLoads(context, plan);
    rulesAhead = rulesInForce.union(substitutes.imposed);
    vehicles = new Vehicles(context, rulesAhead, afresh);
    orders = new DraftOrders(context, plan, time);
    waiting = new WaitingSteps(context, plan);
  }

  /**
   * Changes the robots of the plan's steps, and gives the tours that it has looked at.
   *
   * @param concerned the robots whose means, or whose steps, may have changed
   * @param retry whether an order that was held up may now be possible
   */
  public Collection<TourWriter.Draft> plan(Collection<String> concerned, boolean retry) {
    if (limited) {
      concerned.forEach(robot -> held.set(context.fleet.get(robot).index()));
    }
    setAside();
    openNearRobots();
    orders.enter(rulesAhead, concerned, retry, open, held);
    search(Pass.NEAR);
    if (!pool().isEmpty()) {
      openForPool();
      search(Pass.POOL);
      // A drop that is given up leaves less room, which may be too little for more.
      do {
        loads.giveUp(pool());
        setAside();
        search(Pass.CHECK);
      } while (!pool().isEmpty());
    }
    refusals.keepOnly(
        plan.searched().stream()
            .flatMap(draft -> draft.slots.stream())
            .filter(slot -> slot.givenUp && slot.order == null)
            .map(slot -> slot.atom));
    orders.write();
    if (Rests.areNeeded(context.state)) {
      new Rests(context, plan, vehicles).choose(tours);
    }
    return tours.values();
  }

  /** A robot's tour may need other stays without the steps that it loses. */
  private void setAside() {
    waiting.setAside().stream()
        .flatMap(draft -> draft.slots.stream())
        .filter(slot -> limited && slot.settled != Staffing.NOBODY)
        .forEach(slot -> held.set(slot.settled));
  }

  private List<Slot> pool() {
    return limited ? slotsOf(plan.searched()).filter(Slot::isPooled).toList() : List.of();
  }

  private static Stream<Slot> slotsOf(Collection<DraftStep> drafts) {
    return drafts.stream().filter(draft -> !draft.waits).flatMap(draft -> draft.slots.stream());
  }

  private void search(Pass pass) {
    held.or(open);
    if (limited) {
      slotsOf(plan.searched())
          .filter(slot -> slot.robot != slot.settled)
          .flatMapToInt(slot -> IntStream.of(slot.robot, slot.settled))
          .filter(robot -> robot != Staffing.NOBODY)
          .forEach(held::set);
    }
    if (held.isEmpty()) {
      return;
    }
    List<Integer> steps =
        Stream.concat(
                held.stream().boxed().flatMap(robot -> plan.stepsOf(robot).stream()),
                pool().stream().map(slot -> slot.draft))
            .map(draft -> draft.step.id())
            .toList();
    TourPhase round = new TourPhase(context, plan, loads, steps, true);
    if (!round.slots().isEmpty() || (context.fleet.anyBattery() && plan.repeats())) {
      solve(round, pass, member -> vehicles.of(member, loads.roomOf(member, true), limited, null));
    }
    // What is due too keeps the robots that the round gives it, and so does the rest of its
    // delivery.
    for (Slot slot : round.slots()) {
      slot.choices = List.of();
      bundleOf(slot).stream()
          .filter(other -> !other.repeats())
          .forEach(
              other -> {
                other.choices = List.of();
                other.robot = slot.robot;
              });
    }
    unsettleDeliveries(round.slots());
    TourPhase once = new TourPhase(context, plan, loads, steps, false);
    solve(
        once,
        pass,
        member ->
            vehicles.of(
                member,
                loads.roomOf(member, false),
                limited,
                round.suppliesOf(member.index()).round()));
    for (Slot slot : Stream.concat(round.slots().stream(), once.slots().stream()).toList()) {
      if (slot.isPooled()) {
        bundleOf(slot).forEach(other -> other.robot = Staffing.NOBODY);
      }
    }
    plan.restaffed(List.of());
    slotsOf(plan.searched())
        .forEach(
            slot -> {
              slot.settled = slot.robot;
              slot.choices = List.of();
            });
    held.stream()
        .forEach(
            robot -> {
              reordered.set(robot, reordered.get(robot) || round.isNew(robot) || once.isNew(robot));
              Tour order =
                  new Tour(
                      context.fleet.get(robot).name(),
                      once.orderOf(robot),
                      round.orderOf(robot),
                      List.of());
              plan.adopt(order);
              tours.put(
                  robot,
                  new TourWriter.Draft(
                      order,
                      once.suppliesOf(robot).stays(),
                      round.suppliesOf(robot).stays(),
                      null,
                      reordered.get(robot),
                      limited));
            });
  }

  private void solve(
      TourPhase phase, Pass pass, Function<RobotState, TourProblem.Vehicle> describe) {
    if (phase.slots().isEmpty() && !limited) {
      return;
    }
    boolean stable = context.compiled.mission.prefer() == Preference.STABILITY;
    TourSearch.Scope scope =
        pass == Pass.CHECK
            ? TourSearch.Scope.CHECK
            : plan.isFresh() || !stable || !phase.keepsAnyTurn()
                ? TourSearch.Scope.FREE
                : TourSearch.Scope.REPAIR;
    TourProblem problem = phase.problem(open, held, time, describe);
    TourSearch search =
        context
            .state
            .floors()
            .site()
            .within(
                ROUTE_EFFORT,
                () -> {
                  TourSearch own = new TourSearch(problem);
                  if (pass == Pass.POOL) {
                    own.emptyPool(stable);
                  }
                  return pass == Pass.POOL || own.solve(scope)
                      ? Optional.of(own)
                      : Optional.<TourSearch>empty();
                })
            .orElse(null);
    if (search != null) {
      phase.adopt(problem, search, held, vehicles, refusals, orders, time);
    }
  }

  private List<Slot> bundleOf(Slot slot) {
    Deliveries.Delivery<Slot> delivery = loads.deliveryOf(slot);
    return delivery == null ? List.of(slot) : delivery.slots;
  }

  /** A delivery has its turn as a whole, or not at all. */
  private void unsettleDeliveries(List<Slot> slots) {
    for (Slot slot : slots) {
      if (!slot.isSettled()) {
        bundleOf(slot).forEach(other -> other.settled = Staffing.NOBODY);
      }
    }
    plan.restaffed(List.of());
  }

  private void openNearRobots() {
    List<Slot> staffed = slotsOf(plan.staffed()).toList();
    staffed.forEach(slot -> slot.choices = substitutes.of(slot));
    loads.deliveries().stream()
        .filter(delivery -> delivery.slots.stream().noneMatch(slot -> slot.draft.waits))
        .forEach(this::agreeOnCarrier);
    BitSet unsettled = new BitSet();
    List<Slot> free = new ArrayList<>();
    for (Slot slot :
        slotsOf(plan.searched()).filter(one -> one.robot != Staffing.NOBODY).toList()) {
      if (!slot.choices.isEmpty()) {
        open.set(slot.robot);
        free.add(slot);
      } else if (!slot.isSettled()) {
        unsettled.set(slot.robot);
      }
    }
    unsettled.stream().filter(robot -> !isChain(plan.stepsOf(robot))).forEach(open::set);
    Set<RobotGroup> whole = new HashSet<>();
    for (Slot slot : free) {
      if (slot.choices.stream().mapToInt(RobotGroup::size).sum()
          <= Math.max(SMALL_FLEET, free.size() * NEAREST)) {
        slot.choices.stream()
            .filter(whole::add)
            .flatMapToInt(RobotGroup::robots)
            .forEach(open::set);
      } else if (bundleOf(slot).get(0).equals(slot)) {
        openNearest(slot);
      }
    }
  }

  /**
   * Prices look at one step at a time, so they may have given a pick and its drop to two robots.
   */
  private void agreeOnCarrier(Deliveries.Delivery<Slot> delivery) {
    int first = delivery.slots.get(0).robot;
    if (delivery.carrier == null
        ? delivery.slots.stream()
            .allMatch(slot -> slot.isSettled() && slot.robot == first && slot.choices.isEmpty())
        : delivery.slots.stream()
            .allMatch(
                slot ->
                    slot.isSettled()
                        && slot.choices.isEmpty()
                        && context.fleet.get(slot.robot).name().equals(delivery.carrier))) {
      return;
    }
    BitSet able = ableForAll(delivery);
    int robot =
        first != Staffing.NOBODY && able.get(first)
            ? first
            : able.isEmpty() ? Staffing.NOBODY : able.nextSetBit(0);
    List<RobotGroup> choices =
        able.cardinality() > 1 ? List.of(new RobotGroup(able.stream().toArray())) : List.of();
    for (Slot slot : delivery.slots) {
      Stream.of(slot.robot, slot.settled).filter(old -> old != Staffing.NOBODY).forEach(held::set);
      slot.robot = robot;
      slot.choices = choices;
    }
    unsettleDeliveries(delivery.slots);
    plan.restaffed(delivery.slots.stream().map(slot -> slot.draft).toList());
  }

  /** The robots that each of its slots has, or has among its choices. */
  private BitSet ableForAll(Deliveries.Delivery<Slot> delivery) {
    BitSet able = new BitSet();
    int carrier =
        delivery.carrier == null ? Staffing.NOBODY : context.fleet.get(delivery.carrier).index();
    able.set(Math.max(0, carrier), carrier == Staffing.NOBODY ? context.fleet.size() : carrier + 1);
    for (Slot slot : delivery.slots) {
      able.and(robotsFor(slot));
    }
    return able;
  }

  private static BitSet robotsFor(Slot slot) {
    BitSet robots = new BitSet();
    slot.choices.forEach(group -> group.robots().forEach(robots::set));
    if (slot.robot != Staffing.NOBODY) {
      robots.set(slot.robot);
    }
    return robots;
  }

  private static boolean isChain(List<DraftStep> steps) {
    for (int i = 1; i < steps.size(); i++) {
      if (!steps.get(i).step.after().contains(steps.get(i - 1).step.id())) {
        return false;
      }
    }
    return true;
  }

  private void openNearest(Slot slot) {
    record Near(int robot, double seconds) {}
    BitSet inStep = new BitSet();
    IntStream.of(slot.draft.robots())
        .filter(robot -> robot != Staffing.NOBODY)
        .forEach(inStep::set);
    Queue<Near> nearest = new PriorityQueue<>(Comparator.comparingDouble(Near::seconds).reversed());
    for (RobotGroup group : slot.choices) {
      for (int i = 0; i < group.size(); i++) {
        double seconds = context.workload.leastTime(context.fleet.get(group.robot(i)), slot.atom);
        if (!inStep.get(group.robot(i))
            && (nearest.size() < NEAREST || seconds < nearest.element().seconds())) {
          nearest.add(new Near(group.robot(i), seconds));
          if (nearest.size() > NEAREST) {
            nearest.remove();
          }
        }
      }
    }
    nearest.forEach(near -> open.set(near.robot()));
  }

  /**
   * In a small fleet, any task may move to make room. So may one that has lost to another of its
   * step.
   */
  private void openForPool() {
    Set<Slot> wide = new LinkedHashSet<>(pool());
    for (Slot pooled : List.copyOf(wide)) {
      pooled.draft.slots.stream()
          .filter(
              other ->
                  other.givenUp
                      && other.order == null
                      && !context.state.loads().isMovedBy(other.task())
                      && !context.isCancelled(other.atom))
          .forEach(
              other -> {
                other.givenUp = false;
                wide.add(other);
              });
    }
    if (context.fleet.size() <= SMALL_FLEET) {
      open.set(0, context.fleet.size());
      open.stream()
          .forEach(
              robot ->
                  slotsOf(plan.stepsOf(robot))
                      .filter(slot -> slot.robot == robot)
                      .forEach(wide::add));
    }
    wide.stream()
        .map(slot -> slot.order)
        .filter(Objects::nonNull)
        .distinct()
        .forEach(orders::offerToAll);
    for (Slot slot : wide.stream().filter(one -> one.order == null).toList()) {
      int priced = plan.pricingOf(slot.draft).assignment().robots()[slot.place];
      slot.choices =
          Stream.concat(
                  substitutes.atAnyPrice(slot).stream(),
                  priced == Staffing.NOBODY
                      ? Stream.of()
                      : Stream.of(new RobotGroup(new int[] {priced})))
              .toList();
    }
    for (Deliveries.Delivery<Slot> delivery :
        wide.stream().map(loads::deliveryOf).filter(Objects::nonNull).distinct().toList()) {
      List<RobotGroup> able = List.of(new RobotGroup(ableForAll(delivery).stream().toArray()));
      delivery.slots.forEach(slot -> slot.choices = able);
    }
    wide.forEach(slot -> open.or(robotsFor(slot)));
  }
}
