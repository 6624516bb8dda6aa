package dev.regroup.tours;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Takes strings of visits out of tours that pass near each other, as in SISR (Christiaens and
 * Vanden Berghe, 2020), and can put them back.
 */
final class Ruin {
  private static final int MEAN_REMOVED = 10;
  private static final int LONGEST_STRING = 10;
  private static final int NEIGHBOURS = 64;

  private final Schedule schedule;

  private final int[] movable;
  private final boolean[] isMovable;
  private final SplittableRandom random;
  private final int[] @Nullable [] neighbours;
  private final int[] ruinedIn;
  private final int[] removed;
  private final int[] wasAfter;
  private final double longest;
  private int count;
  private int turn;

  /** The movable visits must include all of their deliveries. */
  Ruin(Schedule schedule, int[] movable, SplittableRandom random) {
    this.schedule = schedule;

    this.movable = movable;
    this.random = random;
    isMovable = new boolean[schedule.next.length];
    IntStream.of(movable).forEach(visit -> isMovable[visit] = true);
    neighbours = new int[schedule.visits][];
    ruinedIn = new int[schedule.robots];
    removed = new int[movable.length];
    wasAfter = new int[movable.length];
    long tours = IntStream.of(movable).map(visit -> schedule.robotOf[visit]).distinct().count();
    longest = Math.min(LONGEST_STRING * (tours == 1 ? 2 : 1), 1 + (double) movable.length / tours);
  }

  /** The visits that it took out, in random order. */
  int[] apply() {
    return around(seed());
  }

  /** The same, from the tours that pass near this visit. */
  int[] around(int seed) {
    turn++;
    count = 0;
    int strings = (int) (1 + random.nextDouble() * (4.0 * MEAN_REMOVED / (1 + longest) - 1));
    for (int visit : neighboursOf(seed)) {
      int robot = schedule.robotOf[visit];
      if (strings > 0 && robot != TourProblem.NOBODY && ruinedIn[robot] != turn) {
        ruinedIn[robot] = turn;
        removeString(visit, (int) (1 + random.nextDouble() * longest));
        strings--;
      }
    }
    for (int i = 0; i < count; i++) {
      if (schedule.isDelivered(removed[i])) {
        for (int other : schedule.bundleOf(removed[i])) {
          if (schedule.isPlaced(other)) {
            remove(other);
          }
        }
      }
    }
    schedule.retime();
    int[] shuffled = new int[count];
    for (int i = 0; i < count; i++) {
      int other = random.nextInt(i + 1);
      shuffled[i] = shuffled[other];
      shuffled[other] = removed[i];
    }
    return shuffled;
  }

  /** Of two visits, the one on the longer path. */
  private int seed() {
    int one = movable[random.nextInt(movable.length)];
    int other = movable[random.nextInt(movable.length)];
    return pathThrough(one) >= pathThrough(other) ? one : other;
  }

  private double pathThrough(int visit) {
    return schedule.finish[schedule.jobOf[schedule.previous[visit]]]
        + schedule.leg[visit]
        + schedule.fromArrival(visit);
  }

  private void removeString(int through, int length) {
    int visit = through;
    for (int back = random.nextInt(length);
        back > 0 && schedule.previous[visit] < schedule.visits;
        back--) {
      visit = schedule.previous[visit];
    }
    for (int i = 0; i < length && visit < schedule.visits; i++) {
      int following = schedule.next[visit];
      if (isMovable[visit]) {
        remove(visit);
      }
      visit = following;
    }
  }

  private void remove(int visit) {
    removed[count] = visit;
    wasAfter[count++] = schedule.previous[visit];
    schedule.unlink(visit);
  }

  /**
   * Whether each tour that it took visits from can still be driven, which a drop may be needed for.
   */
  boolean leftToursDrivable() {
    for (int robot = 0; robot < ruinedIn.length; robot++) {
      if (ruinedIn[robot] == turn && !schedule.limits.allowsTourOf(robot)) {
        return false;
      }
    }
    return true;
  }

  void undo() {
    for (int i = 0; i < count; i++) {
      if (schedule.robotOf[removed[i]] != TourProblem.NOBODY) {
        schedule.unlink(removed[i]);
      }
    }
    for (int i = count - 1; i >= 0; i--) {
      schedule.link(removed[i], wasAfter[i]);
    }
    schedule.retime();
  }

  private int[] neighboursOf(int seed) {
    int[] nearest = neighbours[seed];
    if (nearest == null) {
      // The bits of a float that is not negative sort as it does.
      nearest =
          IntStream.of(movable)
              .mapToLong(
                  visit ->
                      (long) Float.floatToIntBits((float) schedule.travel.distance(seed, visit))
                              << 32
                          | (visit - seed + schedule.visits) % schedule.visits)
              .sorted()
              .limit(NEIGHBOURS)
              .mapToInt(key -> ((int) key + seed) % schedule.visits)
              .toArray();
      neighbours[seed] = nearest;
      schedule.effort += 8L * movable.length;
    }
    return nearest;
  }
}
