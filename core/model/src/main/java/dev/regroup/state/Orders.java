package dev.regroup.state;

import dev.regroup.event.MissionEnded;
import dev.regroup.event.OrderDropped;
import dev.regroup.event.Reassignment;
import dev.regroup.event.StopBegun;
import dev.regroup.event.StopMade;
import dev.regroup.geometry.Bounds;
import dev.regroup.mission.Mission;
import dev.regroup.mission.OrderChange;
import dev.regroup.mission.OrderStop;
import dev.regroup.mission.Robot;
import dev.regroup.mission.TransportOrder;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The orders that are open, and the few that ended last, which a late plan or report may still
 * name.
 */
public final class Orders {
  /**
   * Seconds before its first stop may begin from which an order is planned, beyond the drive there.
   */
  private static final double NOTICE = 60;

  private static final int ENDED_KEPT = 256;
  private static final Comparator<OrderState> BY_RANK =
      Comparator.<OrderState>comparingInt(one -> -one.order().priority())
          .thenComparingLong(OrderState::number);

  record Saved(
      List<OrderState> open,
      List<OrderState> ended,
      long count,
      Set<String> stations,
      double releasedUntil) {}

  private final Map<String, OrderState> open = new HashMap<>();
  private final NavigableSet<OrderState> ranked = new TreeSet<>(BY_RANK);
  private final NavigableSet<OrderState> unreleased =
      new TreeSet<>(
          Comparator.comparingDouble(this::releaseOf).thenComparingLong(OrderState::number));
  private final Map<String, OrderState> ended = new LinkedHashMap<>();
  private final Map<String, TransportOrder> known = new LinkedHashMap<>();
  private final Map<String, Integer> aboard = new HashMap<>();
  private final NavigableSet<OrderState> stranded = new TreeSet<>(BY_RANK);
  private final Set<String> stations = new TreeSet<>();
  private final double notice;
  private Consumer<OrderState> listener = order -> {};
  private double releasedUntil;
  private long count;
  private int heldUp;

  Orders(Mission mission) {
    Bounds bounds = mission.workspace().bounds();
    double slowest =
        mission.robots().values().stream()
            .mapToDouble(Robot::speed)
            .filter(speed -> speed > 0)
            .min()
            .orElse(1);
    notice = NOTICE + 2 * (bounds.maxX() - bounds.minX() + bounds.maxY() - bounds.minY()) / slowest;
  }

  Map<String, TransportOrder> known() {
    return Collections.unmodifiableMap(known);
  }

  /** Has it tell each change from now on, and with the first decision every order. */
  public void tell(Consumer<OrderState> other) {
    listener = other;
  }

  /** By priority, and then as they came. */
  public Collection<OrderState> open() {
    return Collections.unmodifiableCollection(ranked);
  }

  /** Null unless it is open. */
  public @Nullable OrderState find(String name) {
    return open.get(name);
  }

  /** How many the mission has had. */
  public long count() {
    return count;
  }

  /** How many of those that are open cannot be done now. */
  public int heldUp() {
    return heldUp;
  }

  /** How many of those that are open could have a robot now. */
  public int ready() {
    return ranked.size() - unreleased.size() - heldUp;
  }

  /** Those whose loads need a person. */
  public Collection<OrderState> stranded() {
    return Collections.unmodifiableCollection(stranded);
  }

  /** How much of the robot's capacity they take. */
  public int aboard(String robot) {
    return aboard.getOrDefault(robot, 0);
  }

  /** The regions that any order has had a stop in. */
  public Set<String> stations() {
    return Collections.unmodifiableSet(stations);
  }

  /** From when a robot may be sent. Any sooner, it would only stand in the station. */
  public double releaseOf(OrderState order) {
    return order.added() + order.order().stops().get(0).notBefore() - notice;
  }

  /** When one that has no robot next becomes ready for one; infinite if never. */
  public double nextRelease() {
    return unreleased.isEmpty() ? Double.POSITIVE_INFINITY : releaseOf(unreleased.first());
  }

  /** Whether any could have a robot, and has none yet. */
  public boolean anyQueued() {
    return ranked.stream()
        .anyMatch(
            order ->
                order.outlook().robot() == null
                    && !order.isHeldUp()
                    && releaseOf(order) <= releasedUntil
                    && !order.stopsAhead().isEmpty());
  }

  void apply(OrderChange change, long arrival, double time) {
    releasedUntil = Math.max(releasedUntil, time);
    while (nextRelease() <= releasedUntil) {
      unreleased.pollFirst();
    }
    for (TransportOrder order : change.add()) {
      order.stops().forEach(stop -> stations.add(stop.region()));
      put(OrderState.of(order, count++, arrival, time));
    }
    change.cancel().forEach(name -> update(name, order -> order.asked(true, false)));
    change.unload().forEach(name -> update(name, order -> order.asked(false, true)));
  }

  void apply(Reassignment decision) {
    if (decision.revision() == 0) {
      ranked.stream().sorted(Comparator.comparingLong(OrderState::number)).forEach(listener);
    }
    decision
        .outlooks()
        .forEach(
            outlook -> update(outlook.order(), order -> order.expecting(outlook, decision.time())));
  }

  void apply(StopBegun begun) {
    OrderStop.named(begun.task())
        .ifPresent(
            stop ->
                update(
                    stop.order(),
                    order ->
                        order.accepts(stop, begun.robot())
                            ? order.begun(begun.robot(), begun.time())
                            : order));
  }

  /**
   * Execution has found that it counts, which a change that is logged elsewhere in between does not
   * undo.
   */
  void apply(StopMade made) {
    OrderStop.named(made.task())
        .ifPresent(
            stop -> update(stop.order(), order -> order.after(stop, made.robot(), made.time())));
  }

  void apply(OrderDropped dropped) {
    OrderState.Phase phase =
        dropped.cause() == OrderDropped.Cause.CANCELLED
            ? OrderState.Phase.CANCELLED
            : OrderState.Phase.WAIVED;
    update(
        dropped.order(),
        order -> order.ended(new OrderState.End(dropped.time(), phase, dropped.reason())));
  }

  void apply(MissionEnded end) {
    for (OrderState order : List.copyOf(ranked)) {
      put(
          order.ended(
              new OrderState.End(
                  end.time(),
                  OrderState.Phase.CANCELLED,
                  "the mission was aborted"
                      + (order.carrier() == null
                          ? ""
                          : ", with the load aboard " + order.carrier()))));
    }
  }

  private void update(String name, UnaryOperator<OrderState> change) {
    Optional.ofNullable(open.get(name)).map(change).ifPresent(this::put);
  }

  private void put(OrderState order) {
    OrderState old = open.remove(order.name());
    if (old != null) {
      Stream.of(ranked, unreleased, stranded).forEach(some -> some.remove(old));
      tally(old, -1);
    }
    known.put(order.name(), order.order());
    if (order.end() == null) {
      keepOpen(order);
    } else {
      ended.put(order.name(), order);
      if (ended.size() > ENDED_KEPT) {
        String oldest = ended.keySet().iterator().next();
        ended.remove(oldest);
        known.remove(oldest);
      }
    }
    listener.accept(order);
  }

  private void keepOpen(OrderState order) {
    open.put(order.name(), order);
    ranked.add(order);
    if (order.robot() == null && releaseOf(order) > releasedUntil) {
      unreleased.add(order);
    }
    if (order.outlook().needsPerson()) {
      stranded.add(order);
    }
    tally(order, 1);
  }

  private void tally(OrderState order, int sign) {
    heldUp += order.isHeldUp() ? sign : 0;
    String carrier = order.carrier();
    if (carrier != null) {
      aboard.merge(carrier, sign * order.order().load(), Integer::sum);
    }
  }

  Saved save() {
    return new Saved(
        List.copyOf(ranked), List.copyOf(ended.values()), count, stations, releasedUntil);
  }

  void load(Saved saved) {
    Stream.of(open, known).forEach(Map::clear);
    Stream.of(ranked, unreleased).forEach(Set::clear);
    releasedUntil = saved.releasedUntil();
    saved.ended().forEach(this::put);
    saved.open().forEach(this::put);
    count = saved.count();
    stations.addAll(saved.stations());
  }
}
