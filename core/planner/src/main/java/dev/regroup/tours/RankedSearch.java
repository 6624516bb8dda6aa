package dev.regroup.tours;

import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Improves ranked tours by ruin and recreate. While any visit is late, it works only on that, and
 * starts each ruin at a late one. Its budget follows the number of visits that are new, so that one
 * more order costs little.
 */
final class RankedSearch {
  private static final long MOST_EFFORT_TO_BE_ON_TIME = 150_000_000;
  private static final long MOST_EFFORT = 5_000_000;
  private static final int TRIES_TO_BE_ON_TIME = 150;
  private static final int TRIES = 2;

  /** So many tries more are made for a robot that has come free. */
  private static final int NEWCOMERS_ANYWAY = 2;

  /** In mean legs. */
  private static final double HEAT = 0.5;

  private final Schedule schedule;
  private final Placing placing;
  private final Ranking ranking;
  private final SplittableRandom random;
  private final int[] movable;
  private final Ruin ruin;
  private int[] best;
  private double[] bestPrices;

  /** The movable visits must include all of their deliveries. */
  RankedSearch(
      Schedule schedule, Placing placing, Ranking ranking, int[] movable, SplittableRandom random) {
    this.schedule = schedule;
    this.placing = placing;
    this.ranking = ranking;
    this.movable = movable;
    this.random = random;
    ruin = new Ruin(schedule, movable, random);
    best = schedule.next.clone();
    bestPrices = prices();
  }

  void improve(int newcomers) {
    ranking.press(true);
    search((long) TRIES_TO_BE_ON_TIME * newcomers, MOST_EFFORT_TO_BE_ON_TIME, true);
    ranking.press(false);
    search((long) TRIES * (newcomers + NEWCOMERS_ANYWAY), MOST_EFFORT, false);
  }

  private void search(long tries, long effort, boolean pressed) {
    double[] now = prices();
    double meanLeg =
        IntStream.of(movable).mapToDouble(visit -> schedule.leg[visit]).average().orElseThrow();
    long began = schedule.effort;
    boolean atBest = true;
    for (long i = 0;
        i < tries && schedule.effort - began < effort && !schedule.travel.exhausted();
        i++) {
      int[] late = pressed ? IntStream.of(movable).filter(ranking::isLate).toArray() : movable;
      if (late.length == 0) {
        break;
      }
      int[] removed =
          ruin.around(
              random.nextBoolean()
                  ? late[random.nextInt(late.length)]
                  : movable[random.nextInt(movable.length)]);
      boolean drivable = placing.place(removed, true) && ruin.leftToursDrivable();
      double[] changed = drivable ? prices() : now;
      if (drivable
          && rise(now, changed)
              < (pressed ? -HEAT * meanLeg * StrictMath.log(1 - random.nextDouble()) : -1e-6)) {
        now = changed;
        atBest = keepIfBest(pressed);
      } else {
        ruin.undo();
      }
    }
    if (!atBest) {
      schedule.restore(best);
    }
  }

  private boolean keepIfBest(boolean pressed) {
    ranking.press(false);
    double[] own = prices();
    ranking.press(pressed);
    boolean better = rise(bestPrices, own) < 0;
    if (better) {
      best = schedule.next.clone();
      bestPrices = own;
    }
    return better;
  }

  private double[] prices() {
    return IntStream.range(0, schedule.robots).mapToDouble(ranking::priceOfTour).toArray();
  }

  /** Tour by tour, or the price of urgent work would drown all else. */
  private static double rise(double[] before, double[] after) {
    double rise = 0;
    for (int robot = 0; robot < before.length; robot++) {
      rise += after[robot] - before[robot];
    }
    return rise;
  }
}
