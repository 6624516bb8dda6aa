package dev.regroup.vda5050.driver;

import static java.util.Objects.requireNonNull;

import dev.regroup.event.Order;
import dev.regroup.geometry.Point;
import dev.regroup.text.PlainText;
import dev.regroup.vda5050.protocol.OrderMessage;
import dev.regroup.vda5050.protocol.VehicleState;
import dev.regroup.vda5050.protocol.Waypoint;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A move. It extends the base of the vehicle's order if it starts where that ends. */
final class MoveJob implements Job {
  private final Controls vehicle;
  private final String orderId;
  private final double speed;

  /** The route, after the straight on which the vehicle may still be heading for it. */
  private final List<Point> way;

  private final Point start;

  /** What the base has yet to be extended by, from its end; null while there is none to extend. */
  private @Nullable List<Point> unreleased;

  /** {@code before} is the move that this one replaces, if any. */
  MoveJob(Controls vehicle, long command, Order.Move move, @Nullable MoveJob before) {
    this.vehicle = vehicle;
    // A vehicle ignores an order whose id it has, and a gateway before may have sent another for
    // this move.
    orderId =
        vehicle.context().idOf(command)
            + "."
            + Long.toHexString(UUID.randomUUID().getMostSignificantBits() >>> 32);
    speed = move.speed();
    start = move.route().get(0);
    List<Point> onward = move.route().subList(1, move.route().size());
    OrderMessage order = vehicle.orders().wanted();
    if (before != null && before.goal().distanceTo(start) <= Routes.SAME_PLACE) {
      way = joined(before.lastStraight(), onward);
      unreleased = before.unreleased == null ? null : joined(before.unreleased, onward);
    } else {
      way = move.route();
      boolean continues =
          before == null
              && order != null
              && order.action() == null
              && !order.base().isEmpty()
              && order.baseEnd().at().distanceTo(start) <= Routes.SAME_PLACE;
      unreleased = continues ? onward : null;
    }
  }

  private static List<Point> joined(List<Point> first, List<Point> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  private List<Point> lastStraight() {
    int first = Math.max(0, way.size() - 2);
    while (first > 0 && Routes.liesOn(way.get(first), way.get(first - 1), goal())) {
      first--;
    }
    return List.of(way.get(first), goal());
  }

  private Point goal() {
    return way.get(way.size() - 1);
  }

  @Override
  public Result advance(VehicleState state, double now) {
    Orders orders = vehicle.orders();
    OrderMessage order = orders.wanted();
    if (unreleased == null || order == null) {
      return vehicle.prepare(state, now) ? setOut(state, now) : Result.UNDER_WAY;
    } else if (orders.awaitsConfirmation()) {
      return Result.UNDER_WAY;
    } else if (!state.baseLeft() && state.lastNodeSequenceId() != order.baseEndSequence()) {
      return Result.failed("the vehicle has dropped its order");
    }
    Routes routes = vehicle.context().routes();
    List<Waypoint> more = routes.along(order.baseEnd().at(), unreleased, speed);
    if (more.isEmpty()) {
      return state.baseLeft() || state.driving() ? Result.UNDER_WAY : Result.DONE;
    } else if (vehicle.isAvailable(state)) {
      unreleased = List.of();
      orders.send(
          order.extendedBy(more, routes.horizon(vehicle.robot().name(), goal())), state, now);
    }
    return Result.UNDER_WAY;
  }

  /** The order starts at the first place on the way that the vehicle is near. */
  private Result setOut(VehicleState state, double now) {
    Point at = requireNonNull(state.position());
    double tolerance = vehicle.context().fleet().tolerance();
    Routes routes = vehicle.context().routes();
    for (int next = Math.min(1, way.size() - 1); next < way.size(); next++) {
      Point from = way.get(Math.max(0, next - 1));
      Point foot = at.nearestOn(from, way.get(next));
      if (foot.distanceTo(at) <= tolerance) {
        Waypoint first =
            routes.start(from.distanceTo(at) <= tolerance ? from : foot, at, tolerance);
        List<Waypoint> base =
            Stream.concat(
                    Stream.of(first),
                    routes.along(first.at(), way.subList(next, way.size()), speed).stream())
                .toList();
        unreleased = List.of();
        vehicle
            .orders()
            .send(
                new OrderMessage(
                    orderId,
                    0,
                    0,
                    state.map(),
                    base,
                    routes.horizon(vehicle.robot().name(), goal()),
                    null),
                state,
                now);
        return Result.UNDER_WAY;
      }
    }
    return Result.failed(
        "the vehicle stands "
            + PlainText.number(at.distanceTo(start), 1)
            + " m from the start of its route");
  }
}
