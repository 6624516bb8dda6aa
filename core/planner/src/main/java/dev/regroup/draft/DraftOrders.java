package dev.regroup.draft;

import static java.util.Objects.requireNonNull;

import dev.regroup.event.Outlook;
import dev.regroup.event.RuleChange;
import dev.regroup.event.Step;
import dev.regroup.event.Waiver;
import dev.regroup.matching.RobotGroup;
import dev.regroup.matching.Staffing;
import dev.regroup.mission.OrderStop;
import dev.regroup.mission.TransportOrder;
import dev.regroup.pricing.DecisionContext;
import dev.regroup.state.Agenda;
import dev.regroup.state.MissionState;
import dev.regroup.state.OrderState;
import dev.regroup.state.RobotState;
import dev.regroup.tableau.IntSet;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Puts orders into a draft, chooses the robots that the search offers them to, and writes what came
 * of that.
 */
public final class DraftOrders {
  private static final int SMALL_FLEET = 32;
  private static final int NEAREST = 6;

  /** Up to so many pairs of orders and robots, a large batch is offered to every robot. */
  private static final long MOST_PAIRS = 250_000;

  /** An estimate that has moved by fewer seconds, or by a smaller share, is no news. */
  private static final double ETA_SECONDS = 1;

  private static final double ETA_SHARE = 0.05;

  /** Seconds by which a stop may take longer than it should, and still be taken to be under way. */
  private static final double OVERRUN = 5;

  /** Metres by which a robot at work may report itself outside the region. */
  private static final double OFF_PLACE = 0.5;

  public final List<Step> changed = new ArrayList<>();
  public final List<Integer> removed = new ArrayList<>();
  private final Map<String, Outlook> outlooks = new LinkedHashMap<>();
  private final DecisionContext context;
  private final MissionState state;
  private final DraftPlan plan;
  private final double time;
  private final Map<String, DraftOrder> planned = new LinkedHashMap<>();
  private final Map<DraftOrder, Map<Integer, Waiver.Reason>> refusals = new HashMap<>();
  private final Map<DraftStep, Double> finishes = new HashMap<>();
  private @Nullable Carriers carriers;
  private boolean anyLeftOut;

  DraftOrders(DecisionContext context, DraftPlan plan, double time) {
    this.context = context;
    this.plan = plan;
    this.time = time;
    state = context.state;
  }

  /**
   * Keeps the steps that still serve, and makes steps for the next orders of the queue.
   *
   * @param concerned the robots that may have come free
   * @param retry whether anything has changed that could let an order go on that was held up
   */
  void enter(
      IntSet rulesAhead, Collection<String> concerned, boolean retry, BitSet open, BitSet held) {
    if (state.orders().open().isEmpty()) {
      return;
    }
    Carriers able = new Carriers(context, rulesAhead);
    carriers = able;
    state.orders().open().stream()
        .filter(order -> order.outlook().robot() != null || order.worker() != null)
        .forEach(
            order -> keepOrDrop(order, able, held, robot -> retry || concerned.contains(robot)));
    List<DraftOrder> admitted =
        new OrderQueue(context, able, time, isHoldingUpRound())
            .admit(
                planned,
                retry,
                order -> draftOf(order, able),
                order -> expect(order.state, able.outlookOf(order, Map.of())),
                order -> expect(order, Outlook.queued(order.name())));
    plan.queued = Math.max(0, state.orders().ready() - planned.size() - admitted.size());
    List<DraftOrder> movable =
        planned.values().stream().filter(order -> order.boundTo() == null).toList();
    Availability free = new Availability(state, planned.values(), time);
    boolean toAll =
        context.fleet.size() <= SMALL_FLEET
            || ((long) admitted.size() * NEAREST >= context.fleet.size()
                && (long) admitted.size() * context.fleet.size() <= MOST_PAIRS);
    for (DraftOrder order : admitted) {
      BitSet robots =
          toAll ? able.robotsFor(order) : free.soonest(order, able.robotsFor(order), NEAREST);
      makeSteps(order, robots.nextSetBit(0));
      offer(order, robots);
      open.or(robots);
    }
    if (context.fleet.size() <= SMALL_FLEET && !movable.isEmpty()) {
      open.set(0, context.fleet.size());
    } else if (concerned.size() <= SMALL_FLEET
        || (!retry && (long) concerned.size() * movable.size() <= MOST_PAIRS)) {
      concerned.stream()
          .map(context.fleet::get)
          .forEach(
              member ->
                  free.betterOffWith(member, movable, NEAREST)
                      .filter(order -> able.allows(member, order))
                      .forEach(
                          order -> {
                            open.set(member.index());
                            open.set(robotOf(order));
                          }));
    }
    for (DraftOrder order : movable) {
      if (open.get(robotOf(order))) {
        BitSet robots = able.robotsFor(order);
        robots.and(open);
        offer(order, robots);
      }
    }
  }

  /**
   * The next round starts only once no stop is due, which an endless stream would never let happen.
   */
  private boolean isHoldingUpRound() {
    Agenda agenda = state.agenda();
    return !plan.afresh
        && agenda.hasRounds()
        && !planned.isEmpty()
        && plan.staffed().isEmpty()
        && agenda.steps().stream().noneMatch(step -> step.inWord() && step.due() && !step.waits());
  }

  private DraftOrder draftOf(OrderState order, Carriers able) {
    DraftOrder draft = new DraftOrder(order, state.mission().workspace());
    Double begunAt = order.begunAt();
    String worker = order.worker();
    if (begunAt != null
        && worker != null
        && !order.cancelled()
        && !draft.stops.isEmpty()
        && (worker.equals(order.outlook().robot())
            || time < begunAt + order.order().at(draft.stops.get(0)).duration() + OVERRUN)) {
      RobotState member = context.fleet.get(worker);
      draft.worker = worker;
      // One that has broken off may have been sent out of another's way since.
      boolean there =
          state.mission().regionOf(draft.stops.get(0).name()).depth(member.at()) >= -OFF_PLACE;
      draft.worker = there && able.allows(member, draft) ? worker : null;
    }
    return draft;
  }

  private void keepOrDrop(
      OrderState order, Carriers able, BitSet held, Predicate<String> mayHaveChanged) {
    List<Step> old = plan.afresh ? List.of() : state.agenda().index().ofOrder(order.name());
    if (old.isEmpty()) {
      return;
    }
    DraftOrder draft = draftOf(order, able);
    RobotState member = context.fleet.get(old.get(0).assigned().values().iterator().next());
    if (!old.stream().map(step -> step.stop().orElseThrow()).toList().equals(draft.stops)
        || (mayHaveChanged.test(member.name()) && !able.allows(member, draft))
        || (draft.worker != null && !state.agenda().isNextFor(member.name(), old.get(0).id()))) {
      old.forEach(step -> removed.add(step.id()));
      held.set(member.index());
      return;
    }
    old.forEach(step -> add(draft, step, member.index(), true));
    planned.put(order.name(), draft);
  }

  private void makeSteps(DraftOrder order, int robot) {
    List<Integer> after = List.of();
    for (OrderStop stop : order.stops) {
      TransportOrder.Stop asked = order.state.order().at(stop);
      Step step =
          new Step(
              plan.newId(),
              Map.of(stop.name(), context.fleet.get(robot).name()),
              List.of(),
              after,
              asked.notBefore() > 0
                  ? order.state.added() + asked.notBefore() + asked.duration()
                  : 0,
              true,
              false,
              RuleChange.NONE,
              List.of());
      add(order, step, robot, false);
      after = List.of(step.id());
    }
    planned.put(order.state.name(), order);
  }

  private void add(DraftOrder order, Step step, int robot, boolean settled) {
    DraftStep draft =
        new DraftStep(
            step,
            order.stops.get(order.delivery.slots.size()).taskIn(state.mission()),
            order,
            robot,
            settled);
    order.delivery.slots.addAll(draft.slots);
    plan.enter(draft);
  }

  private void offer(DraftOrder order, BitSet robots) {
    List<RobotGroup> choices = List.of(new RobotGroup(robots.stream().toArray()));
    order.delivery.slots.forEach(slot -> slot.choices = choices);
    plan.restaffed(order.delivery.slots.stream().map(slot -> slot.draft).toList());
  }

  /** To every robot that could do it. */
  void offerToAll(DraftOrder order) {
    offer(order, requireNonNull(carriers).robotsFor(order));
  }

  static int robotOf(DraftOrder order) {
    return order.delivery.slots.get(0).robot;
  }

  void refused(DraftOrder order, int robot, Waiver.Reason reason) {
    refusals
        .computeIfAbsent(order, unused -> new HashMap<>())
        .merge(robot, reason, (old, now) -> now == Waiver.Reason.LOADED ? old : now);
  }

  void finishesAt(DraftStep stop, double finish) {
    finishes.put(stop, finish);
  }

  /** Call once the tours are final. */
  void write() {
    for (DraftOrder order : planned.values()) {
      List<DraftStep.Slot> slots = order.delivery.slots;
      Double eta = finishes.get(slots.get(slots.size() - 1).draft);
      if (slots.stream().anyMatch(slot -> slot.robot == Staffing.NOBODY)) {
        slots.stream()
            .filter(slot -> slot.holder != Staffing.NOBODY)
            .forEach(slot -> removed.add(slot.draft.step.id()));
        expect(
            order.state,
            requireNonNull(carriers).outlookOf(order, refusals.getOrDefault(order, Map.of())));
        anyLeftOut = true;
      } else if (eta != null) {
        String robot = context.fleet.get(robotOf(order)).name();
        for (DraftStep.Slot slot : slots) {
          Step step = slot.draft.step;
          if (slot.robot != slot.holder) {
            changed.add(
                new Step(
                    step.id(),
                    Map.of(slot.task(), robot),
                    List.of(),
                    step.after(),
                    step.notBefore(),
                    true,
                    false,
                    RuleChange.NONE,
                    List.of()));
          }
        }
        Double old = order.state.outlook().eta();
        boolean same =
            old != null && Math.abs(eta - old) < Math.max(ETA_SECONDS, ETA_SHARE * (eta - time));
        expect(order.state, new Outlook(order.state.name(), robot, same ? old : eta, null, false));
      }
    }
  }

  private void expect(OrderState order, Outlook outlook) {
    if (outlook.equals(order.outlook())) {
      outlooks.remove(order.name());
    } else {
      outlooks.put(order.name(), outlook);
    }
  }

  /** Those that have changed. */
  public List<Outlook> outlooks() {
    return List.copyOf(outlooks.values());
  }

  /**
   * Whether an order that some robot could do has found no place, which does not prove that it has
   * none.
   */
  public boolean anyLeftOut() {
    return anyLeftOut;
  }

  /** The penalties of the orders that cannot be done now. */
  public BigDecimal penaltiesHeldUp() {
    return state.orders().open().stream()
        .filter(order -> outlooks.getOrDefault(order.name(), order.outlook()).waitingFor() != null)
        .map(order -> BigDecimal.valueOf(order.order().penalty()))
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }
}
