package dev.regroup.draft;

import dev.regroup.geometry.Point;
import dev.regroup.mission.TransportOrder;
import dev.regroup.mission.Workspace;
import dev.regroup.pricing.DecisionContext;
import dev.regroup.state.OrderState;
import dev.regroup.state.Orders;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Chooses the orders that a decision puts to the tours. Each robot is planned only a few orders
 * ahead, since later ones would be planned again anyway. The others stay in the queue, in order of
 * rank, and cost next to nothing.
 */
final class OrderQueue {
  /**
   * For each robot, so many orders may be planned and not begun, and one more for each load that it
   * can carry.
   */
  private static final int AHEAD = 1;

  private static final int MOST_LOADS_COUNTED = 8;

  /** So many are planned however small the fleet, so that it has a choice. */
  private static final int FEWEST = 12;

  /** So many more may be planned for their due times, the earliest first. */
  private static final int MOST_DUE = 1000;

  /**
   * An order is overtaken in the queue only by those that come within so many times the seconds
   * that it takes longer.
   */
  private static final double OVERTAKEN_FOR = 3;

  private static final int PLACES_LOOKED_AHEAD = 3;

  private final Workspace workspace;
  private final double speed;
  private final Orders orders;
  private final Carriers carriers;
  private final double time;
  private final boolean anyBodies;
  private final boolean shut;
  private final Map<Carriers.Kind, Integer> places = new HashMap<>();
  private int placesLeft;

  /** While it is {@code shut}, only orders that have begun are planned. */
  OrderQueue(DecisionContext context, Carriers carriers, double time, boolean shut) {
    this.shut = shut;
    this.carriers = carriers;
    this.time = time;
    orders = context.state.orders();
    workspace = context.state.mission().workspace();
    speed =
        context.fleet.robots().stream()
            .mapToDouble(member -> member.robot().speed())
            .filter(own -> own > 0)
            .average()
            .orElse(1);
    anyBodies = context.compiled.mission.largestRadius() > 0;
    for (Carriers.Kind kind : carriers.kinds()) {
      int own =
          shut || kind.robots.isEmpty()
              ? 0
              : Math.max(
                  FEWEST,
                  kind.robots.cardinality()
                      * (AHEAD + Math.min(MOST_LOADS_COUNTED, kind.capacity())));
      places.put(kind, own);
      placesLeft += own;
    }
  }

  /**
   * The orders to plan, in the order in which to place them.
   *
   * @param planned those that keep their steps
   * @param retry whether those that were held up are to be looked at again
   * @param unable is told of each that no robot can do, and {@code able} of each that was held up
   *     and now is not
   */
  List<DraftOrder> admit(
      Map<String, DraftOrder> planned,
      boolean retry,
      Function<OrderState, DraftOrder> drafts,
      Consumer<DraftOrder> unable,
      Consumer<OrderState> able) {
    List<DraftOrder> admitted = new ArrayList<>();
    List<OrderState> due = new ArrayList<>();
    int dueAlready = 0;
    for (OrderState order : inTurn(planned.keySet())) {
      DraftOrder kept = planned.get(order.name());
      if (kept != null) {
        dueAlready += kept.boundTo() == null && !takesPlace(kept) ? 1 : 0;
        continue;
      }
      boolean pressing = order.worker() != null || order.outlook().robot() != null;
      if ((order.isHeldUp() && !retry && !pressing) || order.expiresAt() < time) {
        continue;
      } else if (placesLeft == 0 && !order.isHeldUp() && !pressing) {
        noteIfDue(order, due);
        continue;
      }
      DraftOrder draft = drafts.apply(order);
      if (draft.stops.isEmpty()) {
        able.accept(order);
      } else if (carriers.robotsFor(draft).isEmpty()) {
        unable.accept(draft);
      } else if (draft.boundTo() != null
          || (orders.releaseOf(order) <= time && takesPlace(draft))) {
        admitted.add(draft);
      } else {
        able.accept(order);
        noteIfDue(order, due);
      }
    }
    due.stream()
        .sorted(Comparator.comparingDouble(OrderQueue::firstDueOf))
        .limit(Math.max(0, MOST_DUE - dueAlready))
        .map(drafts)
        .filter(draft -> !draft.stops.isEmpty())
        .forEach(
            draft ->
                (carriers.robotsFor(draft).isEmpty()
                        ? unable
                        : (Consumer<DraftOrder>) admitted::add)
                    .accept(draft));
    admitted.sort(
        Comparator.<DraftOrder>comparingInt(draft -> -draft.state.order().priority())
            .thenComparingDouble(draft -> firstDueOf(draft.state)));
    return admitted;
  }

  /**
   * By priority, and near the head of the queue with quick orders before slow ones that came only a
   * little sooner.
   */
  private List<OrderState> inTurn(Set<String> planned) {
    record Turn(OrderState order, int priority, double time) {}
    List<OrderState> all = new ArrayList<>(orders.open());
    if (all.size() > placesLeft) {
      List<OrderState> head =
          all.subList(0, Math.min(all.size(), PLACES_LOOKED_AHEAD * placesLeft));
      Collections.copy(
          head,
          head.stream()
              .map(
                  order ->
                      new Turn(
                          order,
                          -order.order().priority(),
                          planned.contains(order.name())
                              ? Double.NEGATIVE_INFINITY
                              : order.added() + OVERTAKEN_FOR * secondsFor(order)))
              .sorted(Comparator.comparingInt(Turn::priority).thenComparingDouble(Turn::time))
              .map(Turn::order)
              .toList());
    }
    return all;
  }

  private double secondsFor(OrderState order) {
    double seconds = 0;
    Point last = null;
    for (TransportOrder.Stop stop : order.order().stops()) {
      Point place = workspace.region(stop.region()).center();
      seconds += stop.duration() + (last == null ? 0 : last.distanceTo(place) / speed);
      last = place;
    }
    return seconds;
  }

  /** A robot without a body is in nobody's way, however early it comes. */
  private void noteIfDue(OrderState order, List<OrderState> due) {
    if (!shut
        && Double.isFinite(firstDueOf(order))
        && (!anyBodies || orders.releaseOf(order) <= time)) {
      due.add(order);
    }
  }

  private static double firstDueOf(OrderState order) {
    double first = Double.POSITIVE_INFINITY;
    for (TransportOrder.Stop stop : order.order().stops()) {
      first = Math.min(first, stop.due());
    }
    return order.added() + first;
  }

  private boolean takesPlace(DraftOrder order) {
    Optional<Carriers.Kind> roomiest =
        placesLeft == 0
            ? Optional.empty()
            : carriers.kindsFor(order).stream()
                .max(Comparator.comparing(kind -> places.getOrDefault(kind, 0)))
                .filter(kind -> places.getOrDefault(kind, 0) > 0);
    roomiest.ifPresent(
        kind -> {
          places.merge(kind, -1, Integer::sum);
          placesLeft--;
        });
    return roomiest.isPresent();
  }
}
