package dev.regroup.tours;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Searches for the earliest finish, and then the shortest travel: cheapest insertion, and then ruin
 * and recreate under simulated annealing. It is a heuristic with no bound on its result. Its seed
 * is fixed and its budget counts work, so one problem always has one answer.
 */
public final class TourSearch {
  private static final long MOST_EFFORT = 50_000_000;
  private static final long MOST_EFFORT_TO_INSERT = 500_000_000;
  private static final long MOST_PAIRS_TO_MATCH = 2_000_000;

  /** The share of the best finish so far past which a tour pays for lateness. */
  private static final double TARGET = 0.9;

  /** Temperatures, in mean legs. */
  private static final double FIRST_HEAT = 0.7;

  private static final double LAST_HEAT = 0.05;

  /** A second of the finish is worth so many of the average robot's travel. */
  private static final double FINISH_WEIGHT = 50;

  private final TourProblem problem;
  private final Schedule schedule;
  private final LoadRoom room;
  private final Insertion insertion;
  private final DeliveryInsertion deliveries;
  private final SplittableRandom random = new SplittableRandom(1);
  private final int[][] candidates;

  private TourSearch(TourProblem problem) {
    this.problem = problem;
    schedule = new Schedule(problem);
    room = new LoadRoom(problem, schedule);
    insertion = new Insertion(schedule, room);
    deliveries = new DeliveryInsertion(schedule, room, insertion);
    candidates = problem.visits().stream().map(TourProblem.Visit::candidates).toArray(int[][]::new);
  }

  /**
   * Each robot's visits in order. Empty if the problem is too large even to insert them all.
   *
   * @param freely whether any tour may change; if not, only those do that get a visit
   */
  public static Optional<List<List<Integer>>> solve(TourProblem problem, boolean freely) {
    TourSearch search = new TourSearch(problem);
    int[] unsettled =
        search.visitsWhere(
            visit ->
                !problem.visits().get(visit).settled()
                    && problem.visits().get(visit).robot() < problem.open());
    if (!search.insertAll()) {
      return Optional.empty();
    }
    if (freely) {
      int[] all =
          search.visitsWhere(
              visit -> search.schedule.robotOf[visit] < problem.open() && search.hasChoice(visit));
      search.improve(all, 20L * all.length * all.length);
    } else {
      search.improve(unsettled, (long) unsettled.length * (unsettled.length - 1));
      search.improveToursWith(unsettled);
    }
    return Optional.of(search.tours());
  }

  private int[] visitsWhere(IntPredicate test) {
    return IntStream.range(0, schedule.visits).filter(test).toArray();
  }

  private boolean hasChoice(int visit) {
    return candidates[visit].length > 1 || hasOtherTurn(visit);
  }

  /** False where its neighbours in the tour are those that its job is ordered against anyway. */
  private boolean hasOtherTurn(int visit) {
    return !isOrdered(schedule.previous[visit], visit) || !isOrdered(visit, schedule.next[visit]);
  }

  private boolean isOrdered(int first, int second) {
    return first >= schedule.visits
        || second >= schedule.visits
        || problem.jobs().get(schedule.jobOf[second]).after().contains(schedule.jobOf[first]);
  }

  private boolean insertAll() {
    for (int visit :
        visitsWhere(visit -> schedule.robotOf[visit] == TourProblem.NOBODY && makesRoom(visit))) {
      insertion.insert(visit, candidates[visit]);
    }
    for (int[] visits : schedule.visitsOf) {
      for (int visit : visits) {
        if (schedule.robotOf[visit] == TourProblem.NOBODY
            && room.partnerOf(visit) != TourProblem.NOBODY) {
          insertion.aimAt(schedule.makespan());
          if (!insert(visit) && !deliveries.insert(visit, candidates[visit], true)) {
            return false;
          }
        }
      }
      int[] open =
          IntStream.of(visits)
              .filter(visit -> schedule.robotOf[visit] == TourProblem.NOBODY)
              .toArray();
      if (open.length > 0) {
        insertion.aimAt(schedule.makespan());
        IntStream.of(open)
            .filter(visit -> candidates[visit].length == 1)
            .forEach(visit -> insertion.insert(visit, candidates[visit]));
        insertTogether(IntStream.of(open).filter(visit -> candidates[visit].length > 1).toArray());
      }
      if (schedule.effort > MOST_EFFORT_TO_INSERT) {
        return false;
      }
    }
    return true;
  }

  /** One by one, an earlier visit might take the only robot that a later one can have. */
  private void insertTogether(int[] visits) {
    if (visits.length == 1) {
      insertion.insert(visits[0], candidates[visits[0]]);
    } else if (visits.length > 1) {
      int[] robots =
          (long) visits.length * schedule.robots > MOST_PAIRS_TO_MATCH
              ? IntStream.of(visits).map(visit -> problem.visits().get(visit).robot()).toArray()
              : match(visits);
      for (int i = 0; i < visits.length; i++) {
        insertion.insert(visits[i], new int[] {robots[i]});
      }
    }
  }

  private int[] match(int[] visits) {
    double[][] times = new double[visits.length][schedule.robots];
    for (int i = 0; i < visits.length; i++) {
      Arrays.fill(times[i], Double.POSITIVE_INFINITY);
      double[] ends = insertion.ends(visits[i], candidates[visits[i]]);
      for (int c = 0; c < ends.length; c++) {
        times[i][candidates[visits[i]][c]] = ends[c];
      }
    }
    return JointStaffing.choose(times);
  }

  private void improveToursWith(int[] newcomers) {
    BitSet changed = new BitSet();
    IntStream.of(newcomers)
        .map(visit -> schedule.robotOf[visit])
        .filter(robot -> robot < problem.open())
        .forEach(changed::set);
    IntStream.of(newcomers)
        .forEach(
            visit ->
                candidates[visit] = IntStream.of(candidates[visit]).filter(changed::get).toArray());
    int[] movable =
        visitsWhere(visit -> changed.get(schedule.robotOf[visit]) && hasOtherTurn(visit));
    improve(movable, Math.min(100L * newcomers.length, (long) movable.length * movable.length));
  }

  private void improve(int[] chosen, long iterations) {
    int[] movable =
        IntStream.of(chosen)
            .flatMap(visit -> IntStream.of(visit, room.partnerOf(visit)))
            .filter(visit -> visit != TourProblem.NOBODY)
            .distinct()
            .toArray();
    if (movable.length == 0 || iterations == 0) {
      return;
    }
    Ruin ruin = new Ruin(schedule, room, movable, random);
    int[] best = schedule.next.clone();
    double bestScore = score();
    double cost = aimBelow(schedule.makespan());
    double meanLeg =
        IntStream.of(movable).mapToDouble(visit -> schedule.leg[visit]).average().orElseThrow();
    long began = schedule.effort;
    for (long i = 0; i < iterations && !problem.routes().exhausted(); i++) {
      double progress =
          Math.max((double) i / iterations, (double) (schedule.effort - began) / MOST_EFFORT);
      if (progress >= 1) {
        break;
      }
      double heat = meanLeg * FIRST_HEAT * StrictMath.pow(LAST_HEAT / FIRST_HEAT, progress);
      double changed = recreate(ruin.apply()) ? cost() : Double.POSITIVE_INFINITY;
      if (changed < Double.POSITIVE_INFINITY && score() < bestScore - 1e-6) {
        bestScore = score();
        best = schedule.next.clone();
        cost = aimBelow(schedule.makespan());
      } else if (changed < cost - heat * StrictMath.log(1 - random.nextDouble())) {
        cost = changed;
      } else {
        ruin.undo();
      }
    }
    restore(best);
  }

  private boolean recreate(int[] visits) {
    for (int visit : visits) {
      if (makesRoom(visit) && !insert(visit)) {
        return false;
      }
    }
    for (int visit : visits) {
      if (schedule.robotOf[visit] == TourProblem.NOBODY && !insert(visit)) {
        return false;
      }
    }
    return true;
  }

  /** A drop of what is aboard at the start goes in first, or no other load would fit. */
  private boolean makesRoom(int visit) {
    return room.handling[visit].gain() < 0 && room.partnerOf(visit) == TourProblem.NOBODY;
  }

  private boolean insert(int visit) {
    int partner = room.partnerOf(visit);
    int pick = room.handling[visit].gain() < 0 ? partner : visit;
    return partner == TourProblem.NOBODY
        ? insertion.insert(visit, candidates[visit])
        : deliveries.insert(pick, candidates[pick], false);
  }

  /** Returns the schedule's cost under the new target. */
  private double aimBelow(double makespan) {
    insertion.aimAt(TARGET * makespan);
    return cost();
  }

  private double cost() {
    double cost = schedule.totalTravel() + room.price();
    for (int robot = 0; robot < schedule.robots; robot++) {
      cost += insertion.lateness(schedule.endOf(robot));
    }
    return cost;
  }

  private double score() {
    return FINISH_WEIGHT * schedule.makespan()
        + schedule.totalTravel() / schedule.robots
        + room.price();
  }

  private void restore(int[] next) {
    for (int visit = 0; visit < schedule.visits; visit++) {
      schedule.unlink(visit);
    }
    for (int start = schedule.visits; start < next.length; start++) {
      for (int node = start; next[node] != start; node = next[node]) {
        schedule.link(next[node], node);
      }
    }
    schedule.retime();
  }

  private List<List<Integer>> tours() {
    return IntStream.range(schedule.visits, schedule.next.length)
        .mapToObj(
            start ->
                IntStream.iterate(
                        schedule.next[start], node -> node != start, node -> schedule.next[node])
                    .boxed()
                    .toList())
        .toList();
  }
}
