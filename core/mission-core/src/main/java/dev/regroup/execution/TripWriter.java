package dev.regroup.execution;

import dev.regroup.event.TrafficPlanned;
import dev.regroup.event.Trip;
import dev.regroup.traffic.Body;
import dev.regroup.traffic.Draft;
import dev.regroup.traffic.Intent;
import dev.regroup.traffic.PassageOrder;
import dev.regroup.traffic.Piece;
import dev.regroup.traffic.TrafficPlanner;
import dev.regroup.verification.TrafficCheck;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/** One change to the order of passage, from the planner's draft to the verified event. */
final class TripWriter {
  final TrafficPlanner planner;
  private final PassageOrder order;
  private final Draft draft;
  private final Map<Body, Trip.Start> starts = new HashMap<>();

  TripWriter(PassageOrder order, Function<Body, Intent> intents, double now) {
    this.order = order;
    draft = new Draft(order.reservations(), order.bodies(), intents, order.timeAt(now));
    planner = new TrafficPlanner(draft);
  }

  /** Call for every robot whose grant changes before anything is planned. */
  void begin(Body body, Trip.Start start) {
    starts.put(body, start);
    PassageOrder.begin(draft.edit(body), start, order.elsewhere(body.name()).orElse(body.place()));
  }

  Set<Body> edited() {
    return draft.edited();
  }

  /**
   * The trips that are news. The order is left as it was.
   *
   * @param legs gives the leg that each body was planned for
   */
  TrafficPlanned finish(
      double time, double tolerance, TrafficCheck check, ToLongFunction<Body> legs) {
    List<Trip> trips = new ArrayList<>();
    Optional<String> flaw = Optional.empty();
    for (Body body : draft.edited()) {
      long leg = legs.applyAsLong(body);
      if (starts.containsKey(body) || draft.hasChanged(body) || leg != order.legOf(body.name())) {
        flaw = flaw.or(() -> check.flaw(body));
        trips.add(
            new Trip(
                body.name(),
                leg,
                starts.getOrDefault(body, Trip.Start.ONWARD),
                body.grantEnd(),
                Piece.runsOf(body.plannedPieces())));
      }
    }
    if (flaw.isEmpty()) {
      draft.discard();
      return new TrafficPlanned(time, tolerance, List.copyOf(trips), null);
    }
    // With every robot parked at the end of its grant, the order is sound whatever went wrong.
    trips.clear();
    for (Body body : order.bodies()) {
      trips.add(
          new Trip(
              body.name(),
              legs.applyAsLong(body),
              starts.getOrDefault(body, Trip.Start.ONWARD),
              body.grantEnd(),
              List.of()));
    }
    draft.discard();
    return new TrafficPlanned(
        time,
        tolerance,
        List.copyOf(trips),
        "the order of passage failed its check: " + flaw.get());
  }
}
