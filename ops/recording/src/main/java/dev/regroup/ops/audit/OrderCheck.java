package dev.regroup.ops.audit;

import dev.regroup.event.OrderDropped;
import dev.regroup.event.StopBegun;
import dev.regroup.event.StopMade;
import dev.regroup.mission.OrderStop;
import dev.regroup.state.MissionState;
import dev.regroup.state.OrderState;
import org.jspecify.annotations.Nullable;

/** Checks that orders are done as they were asked for, and dropped only for a cause that holds. */
final class OrderCheck {
  private static final double ROUNDING = 1e-6;

  private final MissionState state;
  private final Findings findings;

  /** The state must have every event before the one at hand. */
  OrderCheck(MissionState state, Findings findings) {
    this.state = state;
    this.findings = findings;
  }

  void check(StopBegun begun) {
    OrderStop stop = OrderStop.named(begun.task()).orElseThrow();
    OrderState order = inTurn(stop, begun.robot());
    if (order == null) {
      return;
    } else if (begun.time() < order.added() + order.order().at(stop).notBefore() - ROUNDING) {
      object(begun.task() + " is begun before its time");
    } else if (order.cancelled() != stop.returning()
        || (stop.isFirst()
            && begun.time() > order.added() + order.order().giveUpAfter() + ROUNDING)) {
      object(begun.task() + " is begun after its order was cancelled or to be given up");
    }
    if (stop.isFirst()
        && state.loadOf(begun.robot()) + order.order().load()
            > state.fleet().get(begun.robot()).robot().capacity()) {
      object(begun.robot() + " has no room for the load of " + stop.order());
    }
  }

  void check(StopMade made) {
    OrderStop stop = OrderStop.named(made.task()).orElseThrow();
    OrderState order = inTurn(stop, made.robot());
    if (order != null
        && made.last() != (stop.returning() || stop.index() + 1 == order.order().stops().size())) {
      object(made.task() + " is wrong about ending its order");
    }
  }

  /** Null, with a finding, unless the stop is the robot's to make next. */
  private @Nullable OrderState inTurn(OrderStop stop, String robot) {
    OrderState order = state.orders().find(stop.order());
    if (order == null
        || (!stop.isFirst() && !robot.equals(order.carrier()))
        || (!stop.returning() && stop.index() != order.made().size())) {
      object(robot + " makes " + stop.name() + " out of turn, or without its load");
      return null;
    }
    return order;
  }

  void check(OrderDropped dropped) {
    OrderState order = state.orders().find(dropped.order());
    boolean holds =
        order != null
            && switch (dropped.cause()) {
              case CANCELLED -> order.cancelled() && order.carrier() == null;
              case EXPIRED ->
                  order.made().isEmpty()
                      && dropped.time() >= order.added() + order.order().giveUpAfter() - ROUNDING;
              case UNLOADED -> order.unloaded();
              case IMPOSSIBLE -> order.isHeldUp() && state.ordersCanWaitNoLonger();
            };
    if (!holds) {
      object(
          "the order "
              + dropped.order()
              + " is dropped, but not for the cause that is given: "
              + dropped.reason());
    }
  }

  private void object(String message) {
    findings.raise(Check.COMMANDS, message);
  }
}
