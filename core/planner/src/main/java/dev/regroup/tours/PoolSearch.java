package dev.regroup.tours;

import dev.regroup.lasso.Cost;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Finds room for the visits in the pool, at the expense of cheaper ones or of moves between robots.
 * It ruins and recreates, and keeps what leaves the least penalty in the pool and then makes the
 * fewest moves. So nothing changes unless it gains.
 */
final class PoolSearch {
  private static final long MOST_EFFORT = 2_000_000;
  private static final int TRIES_PER_VISIT = 25;
  private static final int OFFERED_AT_ONCE = 6;

  private record Loss(double penalty, int moves) implements Comparable<Loss> {
    @Override
    public int compareTo(Loss other) {
      int order = Cost.comparePenalties(penalty, other.penalty);
      return order != 0 ? order : Integer.compare(moves, other.moves);
    }
  }

  private final List<TourProblem.Visit> visits;
  private final Schedule schedule;
  private final Placing placing;
  private final SplittableRandom random;
  private final int[] movable;
  private final int[] holders;
  private final double[] penalties;

  /** With {@code stable}, a visit that leaves its holder counts as a move. */
  PoolSearch(
      TourProblem problem,
      Schedule schedule,
      Placing placing,
      boolean stable,
      SplittableRandom random) {
    this.schedule = schedule;
    this.placing = placing;
    this.random = random;
    visits = problem.visits();
    movable =
        IntStream.range(0, visits.size())
            .filter(visit -> schedule.robotOf[visit] < problem.open())
            .toArray();
    holders =
        visits.stream().mapToInt(visit -> stable ? visit.holder() : TourProblem.NOBODY).toArray();
    double required =
        1 + visits.stream().mapToDouble(TourProblem.Visit::penalty).filter(Double::isFinite).sum();
    penalties = visits.stream().mapToDouble(visit -> Math.min(required, visit.penalty())).toArray();
  }

  void run() {
    placing.insertion.aimAt(schedule.makespan());
    placing.insertion.keepWith(holders);
    placing.place(dearestFirst(pool()), false);
    Ruin ruin = new Ruin(schedule, movable, random);
    Loss least = loss();
    Loss now = least;
    int[] best = schedule.next.clone();
    long end = schedule.effort + MOST_EFFORT;
    for (int left = TRIES_PER_VISIT * movable.length;
        left > 0 && schedule.effort < end && least.compareTo(new Loss(0, 1)) > 0;
        left--) {
      int[] pool = pool();
      int[] offered =
          random
              .ints(Math.min(OFFERED_AT_ONCE, pool.length), 0, Math.max(1, pool.length))
              .map(i -> pool[i])
              .toArray();
      int[] order =
          IntStream.concat(IntStream.of(offered), IntStream.of(ruin.apply())).distinct().toArray();
      placing.place(random.nextBoolean() ? order : dearestFirst(order), false);
      Loss after = loss();
      if (after.compareTo(now) > 0 || !ruin.leftToursDrivable()) {
        IntStream.of(pool).filter(schedule::isPlaced).forEach(schedule::unlink);
        ruin.undo();
      } else {
        now = after;
      }
      if (now.compareTo(least) < 0) {
        least = now;
        best = schedule.next.clone();
      }
    }
    schedule.restore(best);
  }

  private int[] pool() {
    return IntStream.of(movable).filter(visit -> !schedule.isPlaced(visit)).toArray();
  }

  private int[] dearestFirst(int[] some) {
    return IntStream.of(some)
        .boxed()
        .sorted(
            Comparator.comparingDouble(
                visit ->
                    -IntStream.of(schedule.bundleOf(visit))
                        .mapToDouble(one -> penalties[one])
                        .sum()))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** Dropping what had its turn counts as a move, so that equals do not change places. */
  private Loss loss() {
    double penalty = 0;
    int moves = 0;
    for (int visit : movable) {
      boolean placed = schedule.isPlaced(visit);
      penalty += placed ? 0 : penalties[visit];
      moves +=
          (placed
                  ? placing.insertion.surchargeFor(visit, schedule.robotOf[visit]) > 0
                  : visits.get(visit).settled())
              ? 1
              : 0;
    }
    schedule.effort += 2L * movable.length;
    return new Loss(penalty, moves);
  }
}
