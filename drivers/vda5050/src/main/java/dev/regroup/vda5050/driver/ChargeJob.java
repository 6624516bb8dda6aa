package dev.regroup.vda5050.driver;

import dev.regroup.event.CommandReported;
import dev.regroup.vda5050.protocol.Action;
import dev.regroup.vda5050.protocol.OrderMessage;
import dev.regroup.vda5050.protocol.VehicleState;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A stay at a charger, until the battery is full or the vehicle ends it. */
final class ChargeJob implements Job {
  private static final double FULL = 0.99;

  /** A vehicle may spare its battery the last of the charge, but not more. */
  private static final double NEARLY_FULL = 0.75;

  private static final double NOTABLE_RISE = 0.01;

  private final Controls vehicle;
  private final String id;
  private final @Nullable Action action;
  private double toldAt = Double.NaN;

  /** With no action, the vehicle starts to charge by itself. */
  ChargeJob(Controls vehicle, long command, @Nullable Action action) {
    this.vehicle = vehicle;
    this.action = action;
    id = vehicle.context().idOf(command);
  }

  @Override
  public Result advance(VehicleState state, double now) {
    OrderMessage order = vehicle.orders().wanted();
    boolean sent = order != null && order.id().equals(id);
    boolean starting = state.action(id).filter(listed -> !listed.ended()).isPresent();
    if (starting) {
      vehicle.orders().adopt(state);
      return Result.UNDER_WAY;
    } else if (state.charge() >= FULL) {
      return vehicle.halt(state, now) ? Result.DONE : Result.UNDER_WAY;
    } else if (state.charging()) {
      vehicle.halt(state, now);
      return headway(state.charge());
    } else if (!Double.isNaN(toldAt)
        || state.action(id).filter(VehicleState.ActionState::finished).isPresent()) {
      return state.charge() >= NEARLY_FULL
          ? Result.DONE
          : Result.failed("the vehicle stopped charging at " + percent(state.charge()));
    }
    Optional<String> failure = vehicle.failureOf(id, state);
    if (failure.isEmpty() && !sent && vehicle.prepare(state, now) && action != null) {
      vehicle.act(id, action, state, now);
    }
    return failure.map(Result::failed).orElse(Result.UNDER_WAY);
  }

  /** A charge that is slower than declared is no failure while the level rises. */
  private Result headway(double level) {
    if (level < toldAt + NOTABLE_RISE) {
      return Result.UNDER_WAY;
    }
    toldAt = level;
    return new Result(CommandReported.Outcome.ACCEPTED, "charging, at " + percent(level));
  }

  private static String percent(double level) {
    return Math.round(100 * level) + "%";
  }
}
