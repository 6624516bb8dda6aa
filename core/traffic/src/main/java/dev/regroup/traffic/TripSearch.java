package dev.regroup.traffic;

import static java.util.Objects.requireNonNull;

import dev.regroup.geometry.Point;
import dev.regroup.geometry.Polylines;
import dev.regroup.routing.LaneMoves;
import dev.regroup.routing.Roadmap;
import dev.regroup.routing.Router;
import dev.regroup.routing.Site;
import dev.regroup.routing.Target;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One robot's earliest trip round all other claims: safe-interval path planning (Phillips and
 * Likhachev, 2011). It may pass through parked robots that give way, at their cost.
 *
 * <p>Intervals are never listed. A move is checked only when it comes off the queue, and is put
 * back for the time at which it may next be free, so the work follows the trip's delay and not the
 * number of claims on its way.
 */
final class TripSearch {
  /**
   * What the estimate counts for. A search that runs long starts over, with more of it and more
   * effort.
   */
  private static final double[] GREEDS = {1.1, 1.5, 3, 10};

  private static final int[] EFFORTS = {5_000, 10_000, 30_000, 100_000};

  /** Short of its goal, a robot takes a second of travel to get this many nearer. */
  private static final double EAGERNESS = 2;

  /** After its work, a robot has its place for as long as so many of the shortest moves take. */
  private static final double MOVES_TO_LEAVE = 1.2;

  /** About how many moves an idle robot makes to be out of a station. */
  private static final double WORTH_A_STATION = 4;

  /** About so many steps of a {@link GridSearch} take as long as one here. */
  private static final int QUICKER = 3;

  /** In radii, how far it then stays off, so that whoever is there can leave. */
  private static final double STANDOFF = 8;

  /**
   * Ways whose lengths differ by less than this share of what the battery allows count as equal.
   */
  private static final double ALIKE = 0.02;

  /** Where a trip may end. */
  enum Ending {
    GOAL,
    /** As near to the goal as is free. */
    NEAR,
    /** Wherever it can stay for good. */
    ANYWHERE
  }

  private static final class Visit {
    final int node;
    final Point at;
    final double time;
    final double cost;
    final double speed;
    final double departed;
    final double metres;
    final @Nullable Visit before;

    /** The earlier visit to the same node. */
    @Nullable Visit sibling;

    /** It could wait here at least until then. */
    double safeUntil;

    /** When the claim ends that begins then; not a number while no such claim has been found. */
    double freeAgain = Double.NaN;

    Visit(
        int node,
        Point at,
        double departed,
        double time,
        double speed,
        double cost,
        @Nullable Visit before) {
      this.node = node;
      this.at = at;
      this.departed = departed;
      this.time = time;
      this.speed = speed;
      this.cost = cost;
      this.before = before;
      safeUntil = time;
      metres = before == null ? 0 : before.metres + before.at.distanceTo(at);
    }
  }

  private enum Action {
    STOP,
    MOVE,
    MOVE_LATER,
    EXPAND
  }

  /** A later move comes after the wait that {@code there} could make. */
  private record Open(
      long bound,
      double left,
      int order,
      Action action,
      Visit from,
      int to,
      double time,
      @Nullable Visit there)
      implements Comparable<Open> {
    @Override
    public int compareTo(Open other) {
      if (bound != other.bound) {
        return bound < other.bound ? -1 : 1;
      }
      return left != other.left
          ? (left < other.left ? -1 : 1)
          : Integer.compare(order, other.order);
    }
  }

  private final Draft draft;
  private final Reservations reservations;
  private final Site site;
  private final Body body;
  private final Intent intent;
  private final Roadmap map;
  private final Function<Body, Yielding> parked;
  private final boolean throughTraffic;
  private final double secondsToLeave;
  private final Queue<Open> open = new PriorityQueue<>();
  private final Map<Integer, Visit> visits = new HashMap<>();
  private final Map<Integer, Double> freeFrom = new HashMap<>();
  private Ending ending = Ending.GOAL;
  private Set<Integer> deadEnd = Set.of();
  private double goalFreeFrom = Double.NEGATIVE_INFINITY;
  private double stay = Double.POSITIVE_INFINITY;
  private double greed;
  private int offered;
  private int effort;

  /** With {@code throughTraffic}, only what stays for good is in the way. */
  TripSearch(
      Draft draft,
      Body body,
      Intent intent,
      Roadmap map,
      Function<Body, Yielding> parked,
      boolean throughTraffic) {
    this.draft = draft;
    reservations = draft.reservations;
    site = draft.site;
    this.body = body;
    this.intent = intent;
    this.map = map;
    this.parked = parked;
    this.throughTraffic = throughTraffic;
    secondsToLeave = MOVES_TO_LEAVE * Router.PITCH * body.radius() / intent.speed();
  }

  int effort() {
    return effort;
  }

  /** Whether a route leads to a goal at which it could stay. */
  boolean hasFreeGoal() {
    return Double.isFinite(map.estimate(map.start()))
        && map.anyGoal(node -> freeFrom(node) < Double.POSITIVE_INFINITY);
  }

  /** The seconds for which the trip that it has found has its end. */
  double stay() {
    return stay;
  }

  Optional<List<Piece>> find(double start, Ending wanted) {
    ending = wanted;
    stay =
        ending == Ending.GOAL && !throughTraffic
            ? intent.stay() + secondsToLeave
            : Double.POSITIVE_INFINITY;
    goalFreeFrom =
        ending == Ending.GOAL && intent.target() != null && Double.isInfinite(stay)
            ? earliestGoal()
            : Double.NEGATIVE_INFINITY;
    Target target = intent.target();
    deadEnd =
        ending == Ending.NEAR && target != null && target.region() != null
            ? DeadEnd.of(map, target.aim())
            : Set.of();
    Point at = map.pointOf(map.start());
    if (!throughTraffic
        && blockedUntil(reservations.conflicts(body, at, at, Double.NEGATIVE_INFINITY, start))
            > Double.NEGATIVE_INFINITY) {
      return Optional.empty();
    }
    LaneMoves lanes =
        ending == Ending.GOAL
                && !throughTraffic
                && body.radius() > 0
                && target != null
                && target.region() != null
            ? map.lanes()
            : null;
    if (lanes != null && lanes.graph.footprints().areExactFor(body.radius())) {
      GridSearch quick = new GridSearch(draft, body, map, lanes, parked);
      Optional<List<Piece>> trip = quick.find(start, stay, goalFreeFrom);
      effort += quick.effort() / QUICKER;

      if (trip.isEmpty() ? quick.canStart() : isAffordable(trip.get())) {
        return trip;
      }
    }
    // However long its way, there is effort enough to follow it.
    int plain = 4 * map.movesAhead();
    for (int i = 0; i < GREEDS.length; i++) {
      greed = GREEDS[i];
      Optional<List<Piece>> trip =
          search(new Visit(map.start(), at, start, start, 0, 0, null), plain + EFFORTS[i]);
      if (trip.isPresent() || open.isEmpty()) {
        return trip;
      }
    }
    return Optional.empty();
  }

  private Optional<List<Piece>> search(Visit first, int mostEffort) {
    open.clear();
    visits.clear();
    arrive(first);
    for (int left = mostEffort; left > 0 && !open.isEmpty(); left--) {
      effort++;
      site.checkpoint();

      Open next = open.remove();
      switch (next.action()) {
        case STOP -> {
          if (throughTraffic || intent.allowance().covers(next.from().metres, next.from().at)) {
            return Optional.of(piecesTo(next.from()));
          }
        }
        case EXPAND -> expand(next.from());
        case MOVE -> move(next.from(), next.to(), next.time());
        case MOVE_LATER -> moveLater(next.from(), requireNonNull(next.there()));
      }
    }
    return Optional.empty();
  }

  private boolean isAffordable(List<Piece> trip) {
    return trip.isEmpty()
        || intent.allowance().covers(Piece.lengthOf(trip), trip.get(trip.size() - 1).to());
  }

  /** With many goals, one is likely to be free. */
  private double earliestGoal() {
    double[] earliest = {Double.POSITIVE_INFINITY};
    boolean free =
        map.anyGoal(
            node ->
                (earliest[0] = Math.min(earliest[0], freeFrom(node))) == Double.NEGATIVE_INFINITY);
    return free || Double.isInfinite(earliest[0]) ? Double.NEGATIVE_INFINITY : earliest[0];
  }

  private void arrive(Visit visit) {
    visit.sibling = visits.put(visit.node, visit);
    double left = left(visit.node);
    if (mayStopAt(visit) && isFreeToStay(visit)) {
      boolean unwelcome =
          (ending == Ending.ANYWHERE || intent.target() == null)
              && intent.unwelcome().test(visit.at);
      offer(
          Action.STOP,
          visit,
          visit.node,
          visit.time,
          EAGERNESS * left + (unwelcome ? WORTH_A_STATION * secondsToLeave : 0),
          null,
          -1);
    }
    int ahead = ending == Ending.ANYWHERE ? Roadmap.NONE : map.ahead(visit.node);
    if (ahead == Roadmap.NONE) {
      expand(visit);
    } else {
      offerMove(visit, ahead, visit.time);
      offer(Action.EXPAND, visit, visit.node, visit.time, left, null, left);
    }
  }

  private boolean isFreeToStay(Visit visit) {
    return Double.isInfinite(stay)
        ? freeFrom(visit.node) <= visit.time + Reservations.ROUNDING
        : canWait(visit, visit.time + stay);
  }

  private boolean mayStopAt(Visit visit) {
    if (ending == Ending.GOAL) {
      return map.isGoal(visit.node);
    }
    Target target = intent.target();
    if (ending == Ending.ANYWHERE || target == null) {
      return true;
    }
    if (deadEnd.contains(visit.node)) {
      return false;
    }
    // A target that any place near it satisfies needs no standoff.
    return (target.region() == null && target.accepts().test(visit.at))
        || (!intent.accepts(map.pointOf(map.start()))
            && (visit.before == null
                || visit.at.distanceTo(target.aim()) >= STANDOFF * body.radius()));
  }

  private double left(int node) {
    double seconds = greed * map.estimate(node);
    // A robot that only gives way must not take a one-way lane past its goal, if it has one.
    return ending != Ending.ANYWHERE
            || (Double.isInfinite(seconds) && Double.isFinite(map.estimate(map.start())))
        ? seconds
        : 0;
  }

  private void expand(Visit visit) {
    int ahead = ending == Ending.ANYWHERE ? Roadmap.NONE : map.ahead(visit.node);
    int[] successors = map.successors(visit.node);
    Visit before = visit.before;
    // Of equal moves the first is taken, and few bends make long grants.
    for (boolean straight : new boolean[] {true, false}) {
      for (int to : successors) {
        if (to != ahead
            && straight
                == (before != null && Polylines.inLine(before.at, visit.at, map.pointOf(to)))) {
          offerMove(visit, to, visit.time);
        }
      }
    }
  }

  private void offerMove(Visit from, int to, double time) {
    double left = left(to);
    offer(
        Action.MOVE,
        from,
        to,
        time,
        from.at.distanceTo(map.pointOf(to)) / intent.speed() + left,
        null,
        left);
  }

  private void offer(
      Action action,
      Visit from,
      int to,
      double time,
      double seconds,
      @Nullable Visit there,
      double left) {
    if (Double.isFinite(time + seconds)) {
      long bound = Math.round(1e5 * (Math.max(time + seconds, goalFreeFrom) + from.cost));
      open.add(new Open(bound, left, offered++, action, from, to, time, there));
    }
  }

  private void move(Visit from, int to, double departs) {
    double speed = canWait(from, departs) ? map.speed(from.node, to) : 0;
    Point at = map.pointOf(to);
    double metres = from.metres + from.at.distanceTo(at);
    if (speed == 0 || (!throughTraffic && !intent.allowance().reaches(metres))) {
      return;
    }
    double seconds = Piece.seconds(from.at.distanceTo(at), speed);
    double arrives = departs + seconds;
    Visit there = better(to, arrives, from.cost, seconds, metres);
    if (there == null) {
      List<Claim> met =
          reservations.conflicts(
              body,
              from.at,
              at,
              throughTraffic ? Double.MAX_VALUE : departs,
              throughTraffic ? Double.POSITIVE_INFINITY : arrives);
      double free = blockedUntil(met);
      if (free > departs + Reservations.ROUNDING) {
        offerMove(from, to, free);
        return;
      }
      double cost = from.cost + costOfEntering(met, from.at);
      there = cost == from.cost ? null : better(to, arrives, cost, seconds, metres);
      if (there == null) {
        there = new Visit(to, at, departs, arrives, speed, cost, from);
        arrive(there);
      }
    }
    if (!throughTraffic && mayWait(from, there.safeUntil)) {
      offer(
          Action.MOVE_LATER,
          from,
          to,
          Math.max(arrives, there.safeUntil),
          seconds + left(to),
          there,
          left(to));
    }
  }

  /** The same move, once the next robot has passed its end. */
  private void moveLater(Visit from, Visit there) {
    while (Double.isNaN(there.freeAgain)
        && there.safeUntil < reservations.horizon()
        && mayWait(from, there.safeUntil)) {
      lookAhead(
          there,
          there.safeUntil
              + 3 * (there.safeUntil - there.time)
              + 8 * (there.time - there.departed)
              + 1);
    }
    if (mayWait(from, there.freeAgain)) {
      offerMove(from, there.node, there.freeAgain);
    }
  }

  /**
   * A visit from which it could be there by then at no more cost. A little earlier is not worth a
   * new one.
   */
  private @Nullable Visit better(
      int node, double time, double cost, double seconds, double metres) {
    double allowed = metres + Math.abs(intent.allowance().metres()) * ALIKE;
    for (Visit other = visits.get(node); other != null; other = other.sibling) {
      if (throughTraffic
          || (other.cost <= cost
              && other.metres <= allowed
              && other.time <= time + seconds / 2
              && other.departed <= time
              && canWait(other, time))) {
        return other;
      }
    }
    return null;
  }

  private boolean canWait(Visit visit, double until) {
    if (until > visit.safeUntil + Reservations.ROUNDING
        && Double.isNaN(visit.freeAgain)
        && !throughTraffic) {
      lookAhead(visit, until + Math.max(4, until - visit.time));
    }
    return mayWait(visit, until);
  }

  /** False only where it is already known that it cannot. */
  private static boolean mayWait(Visit visit, double until) {
    return Double.isNaN(visit.freeAgain) || until <= visit.safeUntil + Reservations.ROUNDING;
  }

  private void lookAhead(Visit visit, double until) {
    double limit = until;
    for (Claim claim : reservations.conflicts(body, visit.at, visit.at, visit.safeUntil, until)) {
      double end = endOf(claim);
      if (end > visit.safeUntil + Reservations.ROUNDING
          && (claim.start() < limit || (claim.start() == limit && end > visit.freeAgain))) {
        limit = claim.start();
        visit.freeAgain = end;
      }
    }
    visit.safeUntil = Math.max(visit.safeUntil, limit);
  }

  /** From when it could stay at the node for good. */
  private double freeFrom(int node) {
    return freeFrom.computeIfAbsent(
        node,
        unused -> {
          Point at = map.pointOf(node);
          double free = Double.NEGATIVE_INFINITY;
          for (Claim claim :
              reservations.conflicts(
                  body,
                  at,
                  at,
                  throughTraffic ? Double.MAX_VALUE : Double.NEGATIVE_INFINITY,
                  Double.POSITIVE_INFINITY)) {
            free =
                Math.max(
                    free,
                    claim.isParked() && !parked.apply(claim.owner()).cedes()
                        ? claim.end()
                        : endOf(claim));
          }
          return free;
        });
  }

  private double blockedUntil(List<Claim> claims) {
    double free = Double.NEGATIVE_INFINITY;
    for (Claim claim : claims) {
      free = Math.max(free, endOf(claim));
    }
    return free;
  }

  private double endOf(Claim claim) {
    double end = claim.isParked() ? parked.apply(claim.owner()).from() : claim.end();
    return throughTraffic && Double.isFinite(end) ? Double.NEGATIVE_INFINITY : end;
  }

  private double costOfEntering(List<Claim> met, Point from) {
    double cost = 0;
    for (Claim claim : met) {
      if (claim.isParked()
          && !Sweep.overlaps(from, from, claim.from(), body.radius() + claim.owner().radius())) {
        cost = Math.max(cost, parked.apply(claim.owner()).cost());
      }
    }
    return cost;
  }

  private static List<Piece> piecesTo(Visit last) {
    List<Piece> pieces = new ArrayList<>();
    for (Visit visit = last; visit.before != null; visit = visit.before) {
      pieces.add(new Piece(visit.before.at, visit.at, visit.departed, visit.speed));
    }
    Collections.reverse(pieces);
    return pieces;
  }
}
