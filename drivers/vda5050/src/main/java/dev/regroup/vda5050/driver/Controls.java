package dev.regroup.vda5050.driver;

import static java.util.Objects.requireNonNull;

import dev.regroup.geometry.Point;
import dev.regroup.mission.Robot;
import dev.regroup.vda5050.protocol.Action;
import dev.regroup.vda5050.protocol.OrderMessage;
import dev.regroup.vda5050.protocol.VehicleState;
import dev.regroup.vda5050.protocol.Waypoint;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The ways to act on one vehicle, which its jobs share. */
record Controls(
    Robot robot,
    Context context,
    Orders orders,
    InstantActions instant,
    Pause pause,
    Health health,
    Attempts attempts) {

  /** Whether it can take an order or an update now. */
  boolean isAvailable(VehicleState state) {
    return health.isFit() && !state.fieldViolation();
  }

  /** Ends what stands in the way of a new order, and says whether nothing does. */
  boolean prepare(VehicleState state, double now) {
    if (!orders.clear(state, now) || !pause.lift(state, now)) {
      return false;
    } else if (state.charging()) {
      instant.request(Action.STOP_CHARGING, state, now);
      return false;
    }
    return isAvailable(state);
  }

  /** A place on another map means nothing on ours. */
  @Nullable Point placeIn(VehicleState state) {
    String map = context.setup().map();
    return map == null || map.equals(state.map()) ? state.position() : null;
  }

  /** Stops it, and says whether it stands at a known place. */
  boolean halt(VehicleState state, double now) {
    orders.withdraw();
    if (pause.holds(state, now) && orders.isBusy(state)) {
      return state.paused() && !state.driving() && placeIn(state) != null;
    }
    boolean stands = orders.clear(state, now);
    if (stands) {
      pause.lift(state, now);
    }
    return stands && placeIn(state) != null;
  }

  /** Has it do the action where it stands. */
  void act(String id, Action action, VehicleState state, double now) {
    Waypoint here =
        context.routes().standing(requireNonNull(state.position()), context.fleet().tolerance());
    orders.send(
        new OrderMessage(id, 0, 0, state.map(), List.of(here), List.of(), action), state, now);
  }

  /** Why the action of the wanted order has come to nothing, if it has. */
  Optional<String> failureOf(String id, VehicleState state) {
    Optional<VehicleState.ActionState> action = state.action(id);
    if (action.isEmpty()) {
      return Optional.of("the vehicle took the order, but does not list its action")
          .filter(unused -> state.orderId().equals(id) && !orders.isBusy(state));
    }
    Stream<String> errors =
        state.errors().stream()
            .filter(error -> error.references().containsValue(id))
            .map(VehicleState.VehicleError::words);
    return action
        .filter(VehicleState.ActionState::failed)
        .map(
            failed ->
                Stream.concat(errors, Stream.of(failed.result()))
                    .filter(words -> !words.isEmpty())
                    .findFirst()
                    .orElse("the action failed"));
  }
}
