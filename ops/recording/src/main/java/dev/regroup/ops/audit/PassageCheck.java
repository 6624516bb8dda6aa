package dev.regroup.ops.audit;

import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.Order;
import dev.regroup.event.RobotPlaced;
import dev.regroup.event.RobotsMoved;
import dev.regroup.event.SpareAdded;
import dev.regroup.event.TrafficPlanned;
import dev.regroup.event.Trip;
import dev.regroup.execution.Briefing;
import dev.regroup.geometry.Point;
import dev.regroup.schemas.log.Entry;
import dev.regroup.state.MissionState;
import dev.regroup.traffic.Body;
import dev.regroup.traffic.PassageOrder;
import dev.regroup.verification.TrafficCheck;
import java.util.Map;

/** Follows the order of passage through a history, and has each trip and each grant verified. */
final class PassageCheck {
  private final MissionState state;
  private final Findings findings;
  private final PassageOrder order;
  private final TrafficCheck check;
  private final SeparationCheck separation;

  PassageCheck(MissionState state, Findings findings) {
    this.state = state;
    this.findings = findings;
    order = new PassageOrder(state.mission(), Entry.Tolerance.USUAL);
    check = new TrafficCheck(state, order);
    separation = new SeparationCheck(state, findings);
  }

  void recall(Briefing briefing) {
    briefing.restore(order, state.fleet());
    separation.recall(briefing);
  }

  void compare(Briefing briefing) {
    Map<String, Body.Saved> claimed = briefing.passage().bodies();
    for (Body body : order.bodies()) {
      Body.Saved saved = claimed.get(body.name());
      if (saved == null
          || saved.presence() != body.presence()
          || !saved.grantEnd().equals(body.grantEnd())) {
        findings.raise(
            Check.COMMANDS, "the gateway's snapshot does not have the grant of " + body.name());
      }
    }
  }

  void take(SpareAdded spare) {
    order.add(spare.robot());
    order.apply(
        new RobotPlaced(spare.time(), spare.robot().name(), spare.robot().at(), spare.by()));
  }

  void take(TrafficPlanned planned) {
    for (Trip trip : planned.trips()) {
      Body body = order.body(trip.robot());
      Point reported = order.elsewhere(trip.robot()).orElse(body.place());
      if (trip.start() == Trip.Start.FROM_REST
          && (order.isMoving(trip.robot())
              || reported.distanceTo(trip.from()) > planned.tolerance())) {
        findings.raise(
            Check.COMMANDS,
            "the grant of "
                + trip.robot()
                + " is released, though it never said that it stood there");
      }
    }
    order.apply(planned);
    planned
        .trips()
        .forEach(
            trip ->
                check
                    .flaw(order.body(trip.robot()))
                    .ifPresent(flaw -> findings.raise(Check.COMMANDS, flaw)));
  }

  void take(CommandIssued command) {
    if (order.has(command.robot()) && command.order() instanceof Order.Move move) {
      check
          .flaw(command.robot(), move)
          .ifPresent(
              flaw ->
                  findings.raise(
                      Check.COMMANDS,
                      "command " + command.id() + " to " + command.robot() + " " + flaw));
    }
    order.apply(command);
    separation.take(command);
  }

  void take(CommandReported report) {
    order.apply(report);
    separation.take(report);
  }

  void take(RobotsMoved moved) {
    moved.fixes().forEach(order::apply);
    moved.fixes().forEach(separation::take);
  }

  void take(RobotPlaced placed) {
    if (!state.fleet().get(placed.robot()).mobile()) {
      order.apply(placed);
      separation.forget(placed.robot());
    }
  }
}
