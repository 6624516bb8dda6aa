package dev.regroup.traffic;

import static java.util.Objects.requireNonNull;

import dev.regroup.geometry.Point;
import dev.regroup.routing.LaneMoves;
import dev.regroup.routing.NodeHeap;
import dev.regroup.routing.Roadmap;
import dev.regroup.routing.Site;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The search of {@link TripSearch} for a goal, on lanes whose pieces overlap only at their nodes.
 * There the safe intervals can be read off each node's {@link Timeline}, and no move needs any
 * geometry.
 */
final class GridSearch {
  /**
   * What the estimate counts for. A search that runs long starts over, with more of it and more
   * effort.
   */
  private static final double[] GREEDS = {1.1, 1.5, 3};

  private static final int[] EFFORTS = {10_000, 20_000, 200_000};

  /**
   * By up to this share a move counts longer where others go the other way. That sorts robots into
   * streams (Chen et al., 2024).
   */
  private static final double AGAINST_THE_FLOW = 1;

  /** In seconds. Few bends make long grants. */
  private static final double PER_BEND = 0.02;

  /**
   * What a second counts for that a robot would have to spend dodging others until its goal is
   * free.
   */
  private static final double PER_SECOND_TO_PASS = 0.3;

  /** So many times that it could leave are tried for a robot that stands between nodes. */
  private static final int FIRST_DEPARTURES = 8;

  /**
   * In seconds. Getting somewhere only a little sooner is not worth searching on from there again.
   */
  private static final double WORTH_REOPENING = 0.5;

  private static final int NONE = Roadmap.NONE;

  /** A robot in one gap of one node, which it has got to by a move from the visit before. */
  private static final class Visit {
    final int node;
    final int gap;
    final double departed;
    final double time;
    final double until;
    final double cost;
    final int move;
    final @Nullable Visit before;

    /** The earlier visit to the same node. */
    @Nullable Visit sibling;

    boolean outdone;
    boolean expanded;

    Visit(
        int node,
        int gap,
        double departed,
        double time,
        double until,
        double cost,
        int move,
        @Nullable Visit before) {
      this.node = node;
      this.gap = gap;
      this.departed = departed;
      this.time = time;
      this.until = until;
      this.cost = cost;
      this.move = move;
      this.before = before;
    }
  }

  private final Reservations reservations;
  private final Timelines timelines;
  private final Site site;
  private final Body body;
  private final Roadmap map;
  private final LaneMoves moves;
  private final Function<Body, Yielding> parked;
  private final List<Visit> visits = new ArrayList<>();
  private final NodeHeap open = new NodeHeap();

  /** For the nodes at which robots are parked, the times until these have given way. */
  private final Map<Integer, Timeline> withParked = new HashMap<>();

  private double goalFreeFrom;
  private double greed;
  private int effort;

  GridSearch(
      Draft draft, Body body, Roadmap map, LaneMoves moves, Function<Body, Yielding> parked) {
    reservations = draft.reservations;
    site = draft.site;
    timelines = reservations.timelines(moves.graph.footprints());
    this.body = body;
    this.map = map;
    this.moves = moves;
    this.parked = parked;
  }

  int effort() {
    return effort;
  }

  /**
   * Whether the robot's own place lets it start at all. Another may be near enough to cover its
   * node, and still not touch it.
   */
  boolean canStart() {
    return !visits.isEmpty();
  }

  /** To a goal that it can have for so long, and not before that time. */
  Optional<List<Piece>> find(double start, double stay, double notBefore) {
    goalFreeFrom = notBefore;
    List<Claim> own =
        Stream.concat(body.heldClaims().stream(), body.plannedClaims().stream()).toList();
    own.forEach(timelines::remove);
    try {
      for (int i = 0; i < GREEDS.length; i++) {
        greed = GREEDS[i];
        Visit last = search(start, stay, 4 * map.movesAhead() + EFFORTS[i]);
        if (last != null || open.isEmpty()) {
          return Optional.ofNullable(last).map(this::piecesTo);
        }
      }
      return Optional.empty();
    } finally {
      own.forEach(timelines::add);
    }
  }

  private @Nullable Visit search(double start, double stay, int mostEffort) {
    open.clear();
    visits.clear();
    setOut(start);
    for (int left = mostEffort; left > 0 && !open.isEmpty(); left--) {
      effort++;
      site.checkpoint();
      Visit visit = visits.get(open.removeLeast());
      // Its next gap can be no better, so it is offered only now.
      if (visit.move != NONE) {
        offerMove(requireNonNull(visit.before), visit.move, visit.gap + 1);
      }
      if (visit.outdone) {
        continue;
      }
      visit.expanded = true;
      if (visit.time + stay <= visit.until + Reservations.ROUNDING
          && map.isGoal(visit.node)
          && (Double.isFinite(stay) || isCeded(visit.node))) {
        return visit;
      }
      for (int move = moves.first[visit.node]; move < moves.first[visit.node + 1]; move++) {
        offerMove(visit, move, 0);
      }
    }
    return null;
  }

  private void setOut(double start) {
    int node = map.start();
    if (node < timelines.latestVisits.length) {
      Timeline own = timelineOf(node);
      int gap = own.gapAt(start + Reservations.ROUNDING);
      if (own.closes(gap) >= start - Reservations.ROUNDING) {
        offer(new Visit(node, gap, start, start, own.closes(gap), 0, NONE, null));
      }
    } else {
      IntStream.of(map.successors(node))
          .filter(to -> to < timelines.latestVisits.length)
          .forEach(to -> joinLanes(to, start));
    }
  }

  /** The first move from between two nodes is checked by geometry. */
  private void joinLanes(int to, double start) {
    Point from = map.pointOf(map.start());
    double seconds = Piece.seconds(from.distanceTo(map.pointOf(to)), map.speed(map.start(), to));
    Timeline there = timelineOf(to);
    double departs = start;
    for (int i = 0;
        i < FIRST_DEPARTURES
            && Double.isFinite(departs + seconds)
            && freeAfter(from, from, start, departs) <= start;
        i++) {
      double free = freeAfter(from, map.pointOf(to), departs, departs + seconds);
      int gap = there.gapAt(departs + seconds + Reservations.ROUNDING);
      if (free <= departs + Reservations.ROUNDING && there.closes(gap) >= departs + seconds) {
        offer(
            new Visit(
                to,
                gap,
                departs,
                departs + seconds,
                there.closes(gap),
                costOfEntering(to, departs + seconds),
                NONE,
                null));
      }
      departs =
          free > departs + Reservations.ROUNDING
              ? free
              : gap == there.lastGap() ? Double.POSITIVE_INFINITY : there.opens(gap + 1);
    }
  }

  private double freeAfter(Point from, Point to, double start, double end) {
    return reservations.conflicts(body, from, to, start, end).stream()
        .mapToDouble(this::endOf)
        .max()
        .orElse(start);
  }

  /** Into the earliest gap, from this one on, that the robot can wait for. */
  private void offerMove(Visit from, int move, int firstGap) {
    double seconds = Math.max(Piece.SHORTEST_SECONDS, moves.costs[move]);
    if (from.time + seconds > from.until + Reservations.ROUNDING || Double.isInfinite(seconds)) {
      return;
    }
    int node = moves.to[move];
    Timeline there = timelineOf(node);
    for (int gap = firstGap > 0 ? firstGap : there.gapAt(from.time + Reservations.ROUNDING);
        gap <= there.lastGap();
        gap++) {
      double opens = there.opens(gap);
      double departs = opens > from.time + Reservations.ROUNDING ? opens : from.time;
      if (departs + seconds > from.until + Reservations.ROUNDING || Double.isInfinite(departs)) {
        return;
      }
      if (departs + seconds <= there.closes(gap) + Reservations.ROUNDING) {
        boolean bends = from.move != NONE && moves.headingOf(from.move) != moves.headingOf(move);
        double cost =
            from.cost
                + (bends ? PER_BEND : 0)
                + seconds * oncomingShare(move)
                + costOfEntering(node, departs + seconds);
        if (isNews(node, gap, departs + seconds + cost)) {
          offer(
              new Visit(
                  node, gap, departs, departs + seconds, there.closes(gap), cost, move, from));
          return;
        }
      }
    }
  }

  private double oncomingShare(int move) {
    int oncoming = timelines.flowOn(moves.reverseOf(move));
    return oncoming == 0
        ? 0
        : AGAINST_THE_FLOW * oncoming / (1.0 + oncoming + timelines.flowOn(move));
  }

  private boolean isNews(int node, int gap, double price) {
    for (Visit other = latestAt(node); other != null; other = other.sibling) {
      if (other.gap == gap) {

        boolean better =
            price
                < other.time
                    + other.cost
                    - (other.expanded ? WORTH_REOPENING : Reservations.ROUNDING);
        other.outdone |= better;
        return better;
      }
    }
    return true;
  }

  private @Nullable Visit latestAt(int node) {
    int latest = timelines.latestVisits[node];
    return latest < visits.size() && visits.get(latest).node == node ? visits.get(latest) : null;
  }

  private void offer(Visit visit) {
    double left = map.estimate(visit.node);
    if (Double.isFinite(left)) {
      visit.sibling = latestAt(visit.node);
      timelines.latestVisits[visit.node] = visits.size();
      double toPass = Math.max(0, goalFreeFrom - left - visit.until);
      open.add(
          visits.size(),
          Math.rint(1e5 * (Math.max(visit.time + greed * left, goalFreeFrom) + visit.cost)),
          left + PER_SECOND_TO_PASS * toPass);
      visits.add(visit);
    }
  }

  private Timeline timelineOf(int node) {
    Timeline shared = timelines.of(node);
    return !timelines.hasLasting(node)
        ? shared
        : withParked.computeIfAbsent(
            node,
            unused -> {
              Timeline own = shared.copy();
              shared.lasting.stream()
                  .filter(claim -> endOf(claim) > claim.start())
                  .forEach(
                      claim ->
                          own.insert(
                              new Claim(
                                  claim.owner(),
                                  claim.from(),
                                  claim.to(),
                                  claim.start(),
                                  endOf(claim),
                                  claim.piece())));
              return own;
            });
  }

  private double endOf(Claim claim) {
    return claim.isParked() ? parked.apply(claim.owner()).from() : claim.end();
  }

  private double costOfEntering(int node, double time) {
    double cost = 0;
    List<Claim> lasting = timelines.hasLasting(node) ? timelines.of(node).lasting : List.of();
    for (int i = 0; i < lasting.size(); i++) {
      Claim claim = lasting.get(i);
      cost = claim.start() < time ? Math.max(cost, parked.apply(claim.owner()).cost()) : cost;
    }
    return cost;
  }

  private boolean isCeded(int node) {
    return timelines.of(node).lasting.stream()
        .allMatch(claim -> claim.isParked() && parked.apply(claim.owner()).cedes());
  }

  private List<Piece> piecesTo(Visit last) {
    List<Piece> pieces = new ArrayList<>();
    for (Visit visit = last; visit != null; visit = visit.before) {
      Visit before = visit.before;
      if (before != null) {
        pieces.add(
            new Piece(
                map.pointOf(before.node),
                map.pointOf(visit.node),
                visit.departed,
                moves.speedOn(visit.move)));
      } else if (visit.node != map.start()) {
        pieces.add(
            new Piece(
                map.pointOf(map.start()),
                map.pointOf(visit.node),
                visit.departed,
                map.speed(map.start(), visit.node)));
      }
    }
    Collections.reverse(pieces);
    return pieces;
  }
}
