package dev.regroup.execution;

import dev.regroup.event.Run;
import dev.regroup.event.TrafficPlanned;
import dev.regroup.event.Trip;
import dev.regroup.state.MissionState;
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
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Tries changes to the order of passage, and makes an event of one that passes its check. */
final class TripWriter {
  /** One try, made on the bodies themselves. */
  final class Attempt {
    final TrafficPlanner planner;
    private final Draft draft;
    private final Map<Body, Trip.Start> starts = new HashMap<>();

    private Attempt(Function<Body, Intent> wanted, double now) {
      draft =
          new Draft(
              state.floors().site(),
              order.reservations(),
              order.bodies(),
              wanted,
              order.timeAt(now));
      planner = new TrafficPlanner(draft);
    }

    /** Call for every robot whose grant changes before anything is planned. */
    void begin(Body body, Trip.Start start) {
      starts.put(body, start);
      PassageOrder.begin(
          draft.edit(body), start, order.elsewhere(body.name()).orElse(body.place()));
    }

    Set<Body> edited() {
      return draft.edited();
    }

    /** The trips that are news, or else the first that fails its check. */
    Outcome finish(double time) {
      List<Trip> trips = new ArrayList<>();
      for (Body body : draft.edited()) {
        long leg = errands.of(robots.apply(body.name())).leg();
        if (starts.containsKey(body) || draft.hasChanged(body) || leg != order.legOf(body.name())) {
          Optional<String> flaw = flawIn(body);
          if (flaw.isPresent()) {
            return new Flawed(body, flaw.get());
          }
          trips.add(tripOf(body, leg, Piece.runsOf(body.plannedPieces()), body.stay()));
        }
      }
      return new Sound(new TrafficPlanned(time, tolerance, List.copyOf(trips), null));
    }

    /** With every robot parked at the end of its grant, the order is sound whatever went wrong. */
    Sound parkAll(double time, String cause) {
      List<Trip> trips =
          order.bodies().stream()
              .map(body -> tripOf(body, Errand.NONE, List.of(), Double.POSITIVE_INFINITY))
              .toList();
      return new Sound(
          new TrafficPlanned(
              time, tolerance, trips, "the order of passage failed its check: " + cause));
    }

    private Trip tripOf(Body body, long leg, List<Run> runs, double stay) {
      return new Trip(
          body.name(),
          leg,
          starts.getOrDefault(body, Trip.Start.ONWARD),
          body.grantEnd(),
          runs,
          stay);
    }
  }

  /** What came of a try. */
  sealed interface Outcome {}

  record Sound(TrafficPlanned planned) implements Outcome {}

  record Flawed(Body body, String cause) implements Outcome {}

  private final MissionState state;
  private final PassageOrder order;
  private final Errands errands;
  private final Intents intents;
  private final GrantControl grants;
  private final Function<String, TrackedRobot> robots;
  private final BooleanSupplier urgent;
  private final double tolerance;
  private @Nullable TrafficCheck check;

  TripWriter(
      MissionState state,
      PassageOrder order,
      Errands errands,
      Intents intents,
      GrantControl grants,
      Function<String, TrackedRobot> robots,
      BooleanSupplier urgent,
      double tolerance) {
    this.state = state;
    this.order = order;
    this.errands = errands;
    this.intents = intents;
    this.grants = grants;
    this.robots = robots;
    this.urgent = urgent;
    this.tolerance = tolerance;
  }

  /** Leaves the order as it was. Empty if something more urgent has cut the search short. */
  <T> Optional<T> attempt(Function<Body, Intent> wanted, double now, Function<Attempt, T> search) {
    Attempt attempt = new Attempt(wanted, now);
    try {
      return state.floors().site().unless(urgent, () -> search.apply(attempt));
    } finally {
      List<Body> edited = List.copyOf(attempt.edited());
      attempt.draft.discard();
      // Their pieces have other numbers now, whether they changed or not.
      edited.forEach(grants::replanned);
    }
  }

  private Optional<String> flawIn(Body body) {
    if (check == null) {
      check = new TrafficCheck(state, order);
    }
    return intents.allOf(body).covers(body)
        ? check.flaw(body)
        : Optional.of("the trip of " + body.name() + " is longer than its battery lasts");
  }
}
