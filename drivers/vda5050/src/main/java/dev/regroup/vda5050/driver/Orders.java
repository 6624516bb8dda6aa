package dev.regroup.vda5050.driver;

import dev.regroup.vda5050.protocol.Action;
import dev.regroup.vda5050.protocol.OrderMessage;
import dev.regroup.vda5050.protocol.VehicleState;
import dev.regroup.vda5050.protocol.VehicleState.VehicleError;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The one order that a vehicle is meant to have. It is sent until the vehicle's state shows it, and
 * any other of this mission is cancelled.
 */
final class Orders {
  private static final double SECONDS_TO_RESEND = 1;

  /** In 2.x these reject an order, and need not say which. */
  private static final Set<String> REJECTIONS =
      Set.of("validationError", "orderError", "orderUpdateError", "noRouteError");

  private final String idPrefix;
  private final InstantActions instant;
  private final Consumer<OrderMessage> send;

  private @Nullable OrderMessage wanted;
  private boolean confirmed;
  private double sentAt;
  private List<VehicleError> errorsBefore = List.of();

  /** One that is no longer wanted, and may yet reach the vehicle. */
  private @Nullable OrderMessage inTransit;

  private boolean hasBeenIdle;

  Orders(String idPrefix, InstantActions instant, Consumer<OrderMessage> send) {
    this.idPrefix = idPrefix;
    this.instant = instant;
    this.send = send;
  }

  @Nullable OrderMessage wanted() {
    return wanted;
  }

  boolean awaitsConfirmation() {
    return wanted != null && !confirmed;
  }

  void send(OrderMessage order, VehicleState state, double now) {
    wanted = order;
    confirmed = false;
    errorsBefore = state.errors();
    sentAt = now;
    instant.reset();
    send.accept(order);
  }

  /** Keeps an order that the vehicle has from an earlier command or gateway. */
  void adopt(VehicleState state) {
    if (wanted == null) {
      wanted =
          new OrderMessage(
              state.orderId(), state.orderUpdateId(), 0, state.map(), List.of(), List.of(), null);
      confirmed = true;
      errorsBefore = state.errors();
    }
  }

  /** A vehicle ignores an order that it has. */
  void resendIfDue(double now) {
    if (wanted != null && !confirmed && now - sentAt >= SECONDS_TO_RESEND) {
      sentAt = now;
      send.accept(wanted);
    }
  }

  void withdraw() {
    inTransit = awaitsConfirmation() ? wanted : inTransit;
    wanted = null;
  }

  /** Takes each state, and says whether the vehicle has forgotten its order, as after a reboot. */
  boolean observe(VehicleState state) {
    hasBeenIdle |= !hasOrder(state) || isOurs(state);
    if (inTransit != null && (shows(state, inTransit) || instant.isAnswered(state))) {
      inTransit = null;
    }
    if (wanted == null) {
      return false;
    } else if (shows(state, wanted)) {
      confirmed = true;
    } else if ((confirmed || wanted.update() > 0) && !state.orderId().equals(wanted.id())) {
      wanted = null;
      return true;
    }
    return false;
  }

  private static boolean shows(VehicleState state, OrderMessage order) {
    return state.orderId().equals(order.id()) && state.orderUpdateId() >= order.update();
  }

  /** The vehicle's words, if it has rejected the order or cannot go on with it. */
  Optional<String> refusal(VehicleState state) {
    OrderMessage order = wanted;
    if (order == null) {
      return Optional.empty();
    }
    List<VehicleError> fresh = new ArrayList<>(state.errors());
    errorsBefore.forEach(fresh::remove);
    return fresh.stream().filter(error -> stops(error, order)).findFirst().map(VehicleError::words);
  }

  private boolean stops(VehicleError error, OrderMessage order) {
    String named = error.references().get("orderId");
    if (error.level().equals("CRITICAL") || error.type().equals("noRouteError")) {
      return named == null || named.equals(order.id());
    }
    return !confirmed
        && (named == null ? REJECTIONS.contains(error.type()) : named.equals(order.id()));
  }

  /** Cancels whatever the vehicle has, and says whether it stands with no order. */
  boolean clear(VehicleState state, double now) {
    withdraw();
    // Out of automatic mode, a vehicle takes no order.
    inTransit = state.isAutomatic() || state.mode().equals("INTERVENED") ? inTransit : null;
    if (inTransit == null && !isBusy(state)) {
      return !state.driving();
    } else if (!servesAnother(state)) {
      instant.request(Action.CANCEL_ORDER, state, now);
    }
    return false;
  }

  /**
   * Whether it works for another master control. A horizon that someone left behind before this
   * mission does not count.
   */
  boolean servesAnother(VehicleState state) {
    return hasOrder(state)
        && !isOurs(state)
        && (hasBeenIdle || state.baseLeft() || isActing(state));
  }

  private boolean isOurs(VehicleState state) {
    return state.orderId().startsWith(idPrefix);
  }

  boolean isBusy(VehicleState state) {
    return hasOrder(state) || instant.isUnderWay(Action.CANCEL_ORDER, state);
  }

  private boolean hasOrder(VehicleState state) {
    return state.routeLeft() || isActing(state);
  }

  /** An instant action of ours is no order, though 2.x lists it with those of orders. */
  private boolean isActing(VehicleState state) {
    return state.actions().stream()
        .anyMatch(
            action ->
                !action.ended()
                    && (!action.id().startsWith(idPrefix) || action.id().equals(state.orderId())));
  }
}
