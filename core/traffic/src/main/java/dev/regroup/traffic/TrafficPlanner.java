package dev.regroup.traffic;

import dev.regroup.geometry.Point;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Changes the timetable so that robots get to their targets. It tries them one after another, and
 * then searches for those that are left together. Nothing that is granted changes, every trip ends
 * parked, and no trip waits for a step, so the order of passage can close no circle with the steps'
 * order.
 */
public final class TrafficPlanner {

  private static final long JOINT_EFFORT = 1_000_000;
  private static final long JOINT_EFFORT_PER_ROBOT = 100_000;
  private static final long LAST_RESORT_EFFORT = 4_000_000;
  private static final long SHORTENING_EFFORT = 6_000_000;
  private static final int SHORTENING_ROUNDS = 4;

  private final Draft draft;

  public TrafficPlanner(Draft draft) {
    this.draft = draft;
  }

  /** Plans these bodies from the ends of their grants, and any others that have to make way. */
  public void plan(Collection<Body> bodies) {
    if (!new PrioritizedPlanning(draft).plan(bodies)) {
      draft.bodies.stream()
          .filter(body -> body.isUnderWay() || bodies.contains(body))
          .forEach(draft::cut);
    }
    List<Body> unserved =
        draft.edited().stream()
            .filter(body -> isMobile(body) && !draft.isServed(body))
            .sorted(Comparator.comparingInt(body -> draft.intentOf(body).rank()))
            .toList();
    Map<Body, Point> wanted = new LinkedHashMap<>();
    for (Body body : unserved) { // Half of the room is left for those that must make way.
      if (wanted.size() > draft.roadmapOf(body).mostAtOnce() / 2) {
        break;
      }
      placeFor(body)
          .filter(place -> !isWanted(wanted, body, place))
          .ifPresent(place -> wanted.put(body, place));
    }
    if (!wanted.isEmpty()) {
      solveTogether(
          wanted.keySet(),
          body -> keptIntent(body, wanted),
          JOINT_EFFORT + JOINT_EFFORT_PER_ROBOT * wanted.size());
    }
    unserved.stream()
        .filter(body -> !draft.isServed(body))
        .forEach(body -> shorten(body, TripSearch.Ending.NEAR));
  }

  /**
   * Brings just these bodies to their targets, whatever the others lose by it. Says whether it
   * could.
   */
  public boolean planAtAllCosts(Set<Body> bodies) {
    return solveTogether(
        bodies.stream().filter(body -> !draft.isServed(body)).collect(Collectors.toSet()),
        body -> bodies.contains(body) ? draft.intentOf(body) : draft.intentOf(body).withoutTarget(),
        LAST_RESORT_EFFORT);
  }

  /** Whether a trip to its target is worth a search: nothing that stays is in the way. */
  public boolean hasWay(Body body) {
    return placeFor(body).isPresent();
  }

  /**
   * The robots that stand in its best way, nearest first. It has none if no route is left at all.
   */
  public List<Body> inTheWayOf(Body body) {
    Function<Body, Yielding> anyone = other -> new Yielding(0, true, isMobile(other) ? 1 : 1e4);
    List<Piece> way =
        draft
            .searchFor(body, anyone, /* throughTraffic= */ true)
            .find(0, TripSearch.Ending.GOAL)
            .orElseGet(() -> shortestWay(body));
    return way.stream()
        .flatMap(
            piece ->
                draft
                    .reservations
                    .conflicts(
                        body, piece.from(), piece.to(), Double.MAX_VALUE, Double.POSITIVE_INFINITY)
                    .stream()
                    .map(Claim::owner)
                    .sorted(Comparator.comparing(Body::name)))
        .distinct()
        .toList();
  }

  /** As if it had no body. */
  private List<Piece> shortestWay(Body body) {
    Body point = new Body(body.name(), 0, body.grantEnd(), draft.reservations);
    return new TripSearch(
            draft,
            point,
            draft.intentOf(body),
            draft.roadmapOf(body),
            other -> Yielding.NEVER,
            /* throughTraffic= */ true)
        .find(0, TripSearch.Ending.GOAL)
        .orElse(List.of());
  }

  private Optional<Point> placeFor(Body body) {
    TripSearch search =
        draft.searchFor(
            body,
            other -> PrioritizedPlanning.byRank(draft, other, body),
            /* throughTraffic= */ true);
    return search.hasFreeGoal()
        ? search
            .find(0, TripSearch.Ending.GOAL)
            .map(way -> way.isEmpty() ? body.grantEnd() : way.get(way.size() - 1).to())
        : Optional.empty();
  }

  /** Whether a robot of another step is to have that place. */
  private boolean isWanted(Map<Body, Point> wanted, Body body, Point place) {
    int rank = draft.intentOf(body).rank();
    for (var other : wanted.entrySet()) {
      if (!other.getKey().equals(body)
          && Sweep.overlaps(place, place, other.getValue(), body.radius() + other.getKey().radius())
          && draft.intentOf(other.getKey()).rank() != rank) {
        return true;
      }
    }
    return false;
  }

  /** A robot keeps the target that it has got to, unless another is to have the place. */
  private Intent keptIntent(Body body, Map<Body, Point> wanted) {
    Intent intent = draft.intentOf(body);
    if (wanted.containsKey(body)) {
      return intent;
    } else if (!draft.isServed(body) || isWanted(wanted, body, body.end())) {
      return intent.withoutTarget();
    }
    return intent.mobility() == Intent.Mobility.UNTIL_THERE
        ? intent.withoutTarget().with(Intent.Mobility.NONE)
        : intent;
  }

  /** The moves start where the trips end, and each comes after all that it overlaps. */
  private boolean solveTogether(Set<Body> stuck, Function<Body, Intent> intents, long effort) {
    Arrangement floor = new Arrangement(draft.reservations, draft.bodies, stuck, intents);
    if (floor.away.isEmpty()
        || !new ArrangementSearch(floor).solve(effort, draft.site::checkpoint)) {
      return false;
    }
    Shortcuts.take(floor);
    Map<Body, Body.Saved> moved = new LinkedHashMap<>();
    for (Arrangement.Move move : floor.moves) {
      Body body = draft.edit(move.agent().body);
      moved.computeIfAbsent(body, Body::save);
      Point to = move.agent().map().pointOf(move.to());
      double departs = Math.max(draft.now, body.arrives());
      for (Claim earlier :
          draft.reservations.conflicts(body, body.end(), to, departs, Double.POSITIVE_INFINITY)) {
        departs = Math.max(departs, earlier.end());
      }
      body.append(List.of(new Piece(body.end(), to, departs, move.speed())));
    }
    long left = SHORTENING_EFFORT;
    for (int round = 0; round < SHORTENING_ROUNDS; round++) {
      for (Body body : moved.keySet()) {
        boolean arrives = draft.intentOf(body).target() != null && draft.isServed(body);
        left -=
            left > 0
                ? shorten(body, arrives ? TripSearch.Ending.GOAL : TripSearch.Ending.ANYWHERE)
                : 0;
      }
    }
    // The search knows nothing of batteries, since its moves are shortened so much.
    boolean affordable =
        moved.keySet().stream().allMatch(body -> draft.intentOf(body).allowance().covers(body));
    if (!affordable) {
      moved.forEach(Body::load);
    }
    return affordable;
  }

  /** Plans the body again with everybody else in the way, and gives the effort. */
  private int shorten(Body body, TripSearch.Ending ending) {
    Body.Saved old = body.save();
    double arrived =
        draft.intentOf(body).allowance().covers(body) ? body.arrives() : Double.POSITIVE_INFINITY;
    double first =
        body.plannedPieces().isEmpty()
            ? Double.POSITIVE_INFINITY
            : body.plannedPieces().get(0).departs();
    draft.cut(body);
    TripSearch search = draft.searchFor(body, other -> Yielding.NEVER, /* throughTraffic= */ false);
    Optional<List<Piece>> trip = search.find(Math.min(first, draft.departureOf(body)), ending);
    trip.ifPresent(
        pieces -> {
          body.append(pieces);
          body.stayFor(search.stay());
        });
    if (trip.isEmpty() || (ending != TripSearch.Ending.NEAR && body.arrives() > arrived)) {
      body.load(old);
    }
    return search.effort();
  }

  private boolean isMobile(Body body) {
    return draft.intentOf(body).mobility() != Intent.Mobility.NONE;
  }
}
