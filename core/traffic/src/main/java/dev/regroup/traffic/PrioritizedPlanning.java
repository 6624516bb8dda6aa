package dev.regroup.traffic;

import dev.regroup.routing.Target;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Plans robots one after another, shortest trip first. A trip may run through a parked robot, which
 * is then planned out of the way. A robot that is trapped has the trip that traps it planned again
 * after its own.
 *
 * <p>Each robot is planned a bounded number of times, and all end parked, though not all at their
 * targets.
 */
final class PrioritizedPlanning {
  private static final int MOST_PLANS = 6;

  /** So many trapped robots show a floor too full for this method. */
  private static final int MOST_TRAPS = 30;

  private static final long EFFORT = 2_000_000;
  private static final long EFFORT_PER_ROBOT = 12000;

  /** What it costs to make a robot move, in the times that it takes to leave its place. */
  private static final double COST_IF_IDLE = 4;

  private static final double COST_IF_AT_TARGET = 40;

  private final Draft draft;
  private final Deque<Body> queue = new ArrayDeque<>();
  private final Set<Body> queued = new HashSet<>();
  private final Map<Body, Integer> plans = new HashMap<>();
  private long effortLeft;
  private int trapsLeft;

  PrioritizedPlanning(Draft draft) {
    this.draft = draft;
  }

  /** Says whether it kept within its budget. If not, trips may still run into each other. */
  boolean plan(Collection<Body> bodies) {
    effortLeft = EFFORT + EFFORT_PER_ROBOT * bodies.size();
    Map<Body, Double> lengths = new HashMap<>();
    bodies.forEach(
        body ->
            lengths.put(
                body,
                isFixed(body)
                    ? -1
                    : draft.roadmapOf(body).estimate(draft.roadmapOf(body).start())));
    bodies.stream().sorted(Comparator.comparing(lengths::get)).forEach(queue::add);
    queued.addAll(bodies);
    trapsLeft = MOST_TRAPS + bodies.size() / 4;
    while (!queue.isEmpty() && effortLeft > 0 && trapsLeft > 0) {
      Body body = queue.remove();
      if (queued.remove(body)) {
        plan(body);
      }
    }
    return queued.isEmpty();
  }

  private void plan(Body body) {
    draft.cut(body);
    int count = plans.merge(body, 1, Integer::sum);
    if (!isFixed(body) && count <= 2 * MOST_PLANS && giveTrip(body)) {
      for (Body other : draft.displacedBy(body)) {
        // One that parks in a passage is best planned after all that must get through.
        if (queued.add(other)) {
          if (draft.intentOf(other).target() == null) {
            queue.addFirst(other);
          } else {
            queue.addLast(other);
          }
        }
      }
      return;
    }
    List<Claim> intrusions = draft.intrusionsOn(body);
    if (!isFixed(body) && count < MOST_PLANS && !intrusions.isEmpty()) {
      trapsLeft--;
      Body intruder = intrusions.get(0).owner();
      draft.cut(intruder);
      planNext(intruder);
      planNext(body);
    } else {
      plans.merge(body, MOST_PLANS, Math::max);
      intrusions.stream().map(Claim::owner).distinct().filter(queued::add).forEach(queue::add);
    }
  }

  private void planNext(Body body) {
    queued.add(body);
    queue.addFirst(body);
  }

  private boolean giveTrip(Body body) {
    TripSearch search =
        draft.searchFor(body, other -> yielding(other, body), /* throughTraffic= */ false);
    double start = draft.departureOf(body);
    Target target = draft.intentOf(body).target();
    Optional<List<Piece>> trip = Optional.empty();
    if (search.hasFreeGoal()) {
      trip = search.find(start, TripSearch.Ending.GOAL);
    } else if (target != null && target.region() == null) {
      trip = search.find(start, TripSearch.Ending.NEAR);
    }
    if (trip.isEmpty() && target != null) {
      trip = search.find(start, TripSearch.Ending.ANYWHERE);
    }
    effortLeft -= search.effort();
    trip.ifPresent(
        pieces -> {
          body.append(pieces);
          body.stayFor(search.stay());
        });
    return trip.isPresent();
  }

  private Yielding yielding(Body parked, Body to) {
    if (queued.contains(parked) && !isFixed(parked)) {
      return new Yielding(goneBy(draft, parked), true, 0);
    }
    return plans.getOrDefault(parked, 0) >= MOST_PLANS ? Yielding.NEVER : byRank(draft, parked, to);
  }

  /** How the parked robot answers the other, whatever has been tried so far. */
  static Yielding byRank(Draft draft, Body parked, Body to) {
    Intent intent = draft.intentOf(parked);
    if (intent.mobility() == Intent.Mobility.NONE) {
      return Yielding.NEVER;
    } else if (intent.target() == null || !draft.isServed(parked)) {
      return new Yielding(goneBy(draft, parked), true, COST_IF_IDLE * draft.secondsToLeave(parked));
    }
    int rank = draft.intentOf(to).rank();
    return intent.mobility() == Intent.Mobility.UNTIL_THERE || intent.rank() < rank
        ? Yielding.NEVER
        : new Yielding(
            goneBy(draft, parked),
            intent.rank() > rank,
            COST_IF_AT_TARGET * draft.secondsToLeave(parked));
  }

  private static double goneBy(Draft draft, Body parked) {
    return Math.max(parked.ready(), draft.now) + draft.secondsToLeave(parked);
  }

  private boolean isFixed(Body body) {
    return draft.intentOf(body).mobility() == Intent.Mobility.NONE;
  }
}
