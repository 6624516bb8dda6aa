package dev.regroup.execution;

import static java.util.Objects.requireNonNull;

import dev.regroup.event.Order;
import dev.regroup.event.OrderDropped;
import dev.regroup.event.Step;
import dev.regroup.event.StopBegun;
import dev.regroup.event.StopMade;
import dev.regroup.itinerary.Itineraries;
import dev.regroup.mission.OrderChange;
import dev.regroup.mission.OrderStop;
import dev.regroup.mission.Task;
import dev.regroup.mission.TransportOrder;
import dev.regroup.pricing.WaiverDelay;
import dev.regroup.state.Closures;
import dev.regroup.state.MissionState;
import dev.regroup.state.OrderState;
import dev.regroup.text.PlainText;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Begins and counts the stops of orders, and drops the orders that will not be done. Only execution
 * knows for certain whether a stop is under way, so it has the last word on both. A stop that has
 * begun is not broken off for a new plan.
 */
final class StopControl {
  private final MissionState state;
  private final Function<String, TrackedRobot> robots;
  private final Worklist<Integer> stepsToCheck;
  private final Deeds deeds;

  /**
   * The orders that may have to be dropped, now or at some time. It follows from the mission's
   * state.
   */
  private final NavigableSet<Due> toDrop =
      new TreeSet<>(Comparator.comparingDouble(Due::time).thenComparing(Due::order));

  private double alarm = Double.POSITIVE_INFINITY;

  private record Due(double time, String order) {}

  StopControl(
      MissionState state,
      Function<String, TrackedRobot> robots,
      Worklist<Integer> stepsToCheck,
      Deeds deeds) {
    this.state = state;
    this.robots = robots;
    this.stepsToCheck = stepsToCheck;
    this.deeds = deeds;
    state.orders().open().forEach(this::watch);
  }

  /** Call once the mission's state has the change. */
  void apply(OrderChange change) {
    Stream.concat(change.add().stream().map(TransportOrder::name), change.namesUsed())
        .map(state.orders()::find)
        .filter(Objects::nonNull)
        .forEach(this::watch);
  }

  private void watch(OrderState order) {
    double time = order.cancelled() || order.unloaded() ? 0 : order.expiresAt();
    if (Double.isFinite(time)) {
      toDrop.add(new Due(time, order.name()));
    }
  }

  double nextAlarm() {
    return alarm;
  }

  /**
   * The robot stands in the step's region. Says whether the step must be looked at again once
   * another has stopped.
   */
  boolean advance(Step step, Outbox outbox) {
    String name = step.tasks().get(0);
    TrackedRobot robot = robots.apply(requireNonNull(step.assigned().get(name)));
    OrderStop stop = step.stop().orElse(null);
    if (stop == null) {
      outbox.report(new StopMade(outbox.now(), step.id(), name, robot.name(), false));
      return false;
    }
    OrderState order = state.orders().find(stop.order());
    if (order == null || robot.work() != null || !mayBegin(order, stop, robot, outbox.now())) {
      return order != null && robot.work() == null;
    }
    Task task = stop.taskIn(state.mission());
    double earliest = step.notBefore() - task.duration();
    if (earliest > outbox.now()) {
      stepsToCheck.markAt(earliest, step.id());
    } else {
      outbox.report(new StopBegun(outbox.now(), step.id(), name, robot.name()));
      outbox.command(
          robot.name(), new Order.Work(step.id(), name, task.skill(), 0, task.duration()));
    }
    return false;
  }

  private boolean mayBegin(OrderState order, OrderStop stop, TrackedRobot robot, double now) {
    return order.accepts(stop, robot.name())
        && order.cancelled() == stop.returning()
        && now <= order.expiresAt()
        && !isInHand(order)
        && !isForbidden(state, robot, stop.name())
        && (!stop.isFirst()
            || state.loadOf(robot.name()) + order.order().load() <= robot.declared().capacity());
  }

  /** Whether the robot may go on with the stop that it is at work on. */
  static boolean mayGoOn(MissionState state, TrackedRobot robot, OrderStop stop) {
    OrderState order = state.orders().find(stop.order());
    return order != null
        && order.accepts(stop, robot.name())
        && robot.work() != null
        && !state.robotsMustHold()
        && robot.mayDo(stop.name())
        && !isForbidden(state, robot, stop.name());
  }

  /** By a rule that has been added since the plan was made. */
  private static boolean isForbidden(MissionState state, TrackedRobot robot, String stop) {
    return state.rulebook().binding(robot.declared()).stream()
        .anyMatch(
            rule ->
                !rule.keepsOut()
                    && rule.skill().equals(state.mission().task(stop).skill())
                    && !Itineraries.isOutside(state.mission().workspace(), rule, robot.at())
                    && state.agenda().rulesAhead().contains(rule.name()));
  }

  /** Whether a robot is at work on it, or may be about to say that it has made a stop. */
  private boolean isInHand(OrderState order) {
    String worker = order.worker();
    if (worker == null || order.begunAt() == null) {
      return false;
    }
    TrackedRobot robot = robots.apply(worker);
    Predicate<String> isOwn =
        task -> OrderStop.named(task).filter(stop -> stop.order().equals(order.name())).isPresent();
    TrackedRobot.Work work = robot.work();
    return (work != null && isOwn.test(work.task()))
        || deeds.of(worker).map(Deeds.Deed::task).filter(isOwn).isPresent()
        || (deeds.brokenOffBy(worker).anyMatch(isOwn)
            && robot.command() != null
            && robot.canAnswer());
  }

  /** The event for a deed that nothing speaks against. */
  StopMade count(Deeds.Deed deed, OrderStop stop, String robot) {
    return new StopMade(
        deed.endedAt(),
        deed.step(),
        deed.task(),
        robot,
        requireNonNull(state.orders().find(stop.order())).order().endsWith(stop));
  }

  /** Drops those that are cancelled, unloaded or too old, unless they are in a robot's hands. */
  void dropDue(Outbox outbox) {
    alarm = Double.POSITIVE_INFINITY;
    Set<String> dropped = new HashSet<>();
    for (Iterator<Due> each = toDrop.iterator(); each.hasNext(); ) {
      Due due = each.next();
      OrderState order = state.orders().find(due.order());
      if (order == null || (order.carrier() != null && !order.unloaded())) {
        each.remove();
      } else if (due.time() > outbox.now()) {
        alarm = due.time();
        return;
      } else if (!isInHand(order) && dropped.add(order.name())) {
        outbox.report(
            order.cancelled()
                ? new OrderDropped(
                    outbox.now(),
                    order.name(),
                    OrderDropped.Cause.CANCELLED,
                    order.unloaded() ? "its load was taken off" : "it had not begun")
                : order.unloaded()
                    ? new OrderDropped(
                        outbox.now(),
                        order.name(),
                        OrderDropped.Cause.UNLOADED,
                        "its load was taken off " + order.worker())
                    : new OrderDropped(
                        outbox.now(),
                        order.name(),
                        OrderDropped.Cause.EXPIRED,
                        "it had not begun within "
                            + PlainText.number(order.order().giveUpAfter(), 1)
                            + " s"
                            + (order.isHeldUp() ? ": " + order.outlook().waitingFor() : "")));
      }
    }
  }

  /**
   * The mission has nothing else to do. Waives every order, once none has been possible for long
   * enough.
   */
  void waiveTheRest(Outbox outbox) {
    Collection<OrderState> open = state.orders().open();
    if (state.orders().heldUp() < open.size()
        || state.awaitsBetterPlan()
        || open.stream().anyMatch(this::isInHand)) {
      return;
    }
    double retried =
        state.closures().byName().values().stream()
            .filter(Closures.Closure::provisional)
            .mapToDouble(closure -> closure.until() + WaiverDelay.TIME_TO_REOPEN)
            .max()
            .orElse(0);
    double earliest =
        Math.max(
            retried,
            open.stream().mapToDouble(OrderState::outlookSince).max().orElse(0)
                + state.mission().waiveAfter());
    if (earliest > outbox.now()) {
      alarm = Math.min(alarm, earliest);
    } else {
      open.forEach(
          order ->
              outbox.report(
                  new OrderDropped(
                      outbox.now(),
                      order.name(),
                      OrderDropped.Cause.IMPOSSIBLE,
                      requireNonNull(order.outlook().waitingFor()))));
    }
  }
}
