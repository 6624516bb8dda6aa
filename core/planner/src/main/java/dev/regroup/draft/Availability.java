package dev.regroup.draft;

import dev.regroup.geometry.Point;
import dev.regroup.mission.Battery;
import dev.regroup.state.MissionState;
import dev.regroup.state.RobotState;
import dev.regroup.tours.Charging;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Roughly when and where each robot will be through with its orders. It picks the few that a large
 * fleet's search looks at.
 */
final class Availability {
  private record Near<T>(T item, double seconds) {}

  private final MissionState state;
  private final double time;
  private final double[] freeAt;
  private final Point[] places;

  Availability(MissionState state, Collection<DraftOrder> planned, double time) {
    this.state = state;
    this.time = time;
    freeAt = new double[state.fleet().size()];
    Arrays.fill(freeAt, time);
    places = state.fleet().robots().stream().map(RobotState::at).toArray(Point[]::new);
    planned.forEach(
        order ->
            occupy(
                DraftOrders.robotOf(order),
                order,
                Objects.requireNonNullElse(order.state.outlook().eta(), time)));
  }

  private void occupy(int robot, DraftOrder order, double until) {
    if (until >= freeAt[robot]) {
      freeAt[robot] = until;
      places[robot] = order.places.get(order.stops.size() - 1);
    }
  }

  /**
   * So many of the robots that could finish it soonest, and as many that are nearest now, which may
   * take it on their way. The very soonest counts as busy with it from now on.
   */
  BitSet soonest(DraftOrder order, BitSet able, int count) {
    Point first = order.places.get(0);
    List<Near<Integer>> soonest =
        least(
            able.stream().boxed(),
            robot ->
                freeAt[robot] + seconds(robot, places[robot], first) + secondsLacking(robot, first),
            count);
    BitSet chosen = new BitSet();
    soonest.forEach(near -> chosen.set(near.item()));
    least(
            able.stream().boxed(),
            robot -> seconds(robot, state.fleet().get(robot).at(), first),
            count / 2)
        .forEach(near -> chosen.set(near.item()));
    int robot = soonest.get(0).item();
    occupy(robot, order, soonest.get(0).seconds() + secondsFor(robot, order));
    return chosen;
  }

  /** So many of the orders that the robot could finish the most earlier than is planned. */
  Stream<DraftOrder> betterOffWith(RobotState member, List<DraftOrder> orders, int count) {
    int robot = member.index();
    return least(
            orders.stream().filter(order -> DraftOrders.robotOf(order) != robot),
            order ->
                freeAt[robot]
                    + seconds(robot, places[robot], order.places.get(0))
                    + secondsFor(robot, order)
                    - Objects.requireNonNullElse(order.state.outlook().eta(), time),
            count)
        .stream()
        .filter(near -> near.seconds() < 0)
        .map(Near::item);
  }

  private static <T> List<Near<T>> least(Stream<T> items, ToDoubleFunction<T> seconds, int count) {
    List<Near<T>> least = new ArrayList<>(count + 1);
    items.forEach(
        item -> {
          double own = seconds.applyAsDouble(item);
          int place = least.size();
          while (place > 0 && least.get(place - 1).seconds() > own) {
            place--;
          }
          if (place < count) {
            least.add(place, new Near<>(item, own));
            least.subList(Math.min(count, least.size()), least.size()).clear();
          }
        });
    return least;
  }

  private double secondsFor(int robot, DraftOrder order) {
    double seconds = 0;
    for (int i = 0; i < order.stops.size(); i++) {
      seconds +=
          order.state.order().at(order.stops.get(i)).duration()
              + (i == 0 ? 0 : seconds(robot, order.places.get(i - 1), order.places.get(i)));
    }
    return seconds;
  }

  /** Of the charge that it plainly needs first. */
  private double secondsLacking(int robot, Point first) {
    RobotState member = state.fleet().get(robot);
    Battery battery = member.robot().battery();
    return battery == null
        ? 0
        : battery.chargeTime()
            * Math.max(
                0,
                2 * Charging.RESERVE
                    + (member.at().distanceTo(first) - state.batteries().metresLeft(member))
                        / battery.range());
  }

  private double seconds(int robot, Point from, Point to) {
    RobotState member = state.fleet().get(robot);
    return member.mobile() ? from.distanceTo(to) / member.robot().speed() : 0;
  }
}
