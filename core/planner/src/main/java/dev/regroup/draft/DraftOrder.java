package dev.regroup.draft;

import dev.regroup.geometry.Point;
import dev.regroup.mission.OrderStop;
import dev.regroup.mission.Task;
import dev.regroup.mission.Workspace;
import dev.regroup.state.OrderState;
import dev.regroup.steps.Deliveries;
import dev.regroup.tours.TourProblem;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An open order, with a step for each stop that a robot is still to make. */
final class DraftOrder {
  final OrderState state;
  final List<OrderStop> stops;
  final List<Point> places;
  final Deliveries.Delivery<DraftStep.Slot> delivery = new Deliveries.Delivery<>();

  /** The robot that is at work on its next stop, and keeps it. */
  @Nullable String worker;

  DraftOrder(OrderState state, Workspace workspace) {
    this.state = state;
    stops = state.stopsAhead();
    places =
        stops.stream()
            .map(stop -> workspace.region(state.order().at(stop).region()).center())
            .toList();
    delivery.carrier = state.carrier();
  }

  /** The only robot that can have it, if it has begun. */
  @Nullable String boundTo() {
    return delivery.carrier != null ? delivery.carrier : worker;
  }

  OrderStop stopOf(DraftStep.Slot slot) {
    return stops.get(delivery.slots.indexOf(slot));
  }

  boolean isBegun(DraftStep.Slot slot) {
    return worker != null && delivery.slots.get(0).equals(slot);
  }

  TourProblem.Handling handlingOf(DraftStep.Slot slot) {
    OrderStop stop = stopOf(slot);
    int load = state.order().load();
    return stop.isFirst()
        ? new TourProblem.Handling(load, load, false)
        : new TourProblem.Handling(0, state.order().endsWith(stop) ? -load : 0, false);
  }

  /** For each of its stops. */
  double priceOfLeavingOut() {
    return boundTo() != null ? Task.REQUIRED : state.order().penalty() / stops.size();
  }
}
