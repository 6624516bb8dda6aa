package dev.regroup.tours;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Puts visits into tours, each with all of its delivery. What fits nowhere is left in the pool. */
final class Placing {
  private static final long MOST_EFFORT = 500_000_000;
  private static final long MOST_PAIRS_TO_MATCH = 2_000_000;

  final Insertion insertion;
  final int[][] candidates;

  private final TourProblem problem;
  private final Schedule schedule;
  private final DeliveryInsertion deliveries;

  Placing(TourProblem problem, Schedule schedule) {
    this.problem = problem;
    this.schedule = schedule;
    insertion = new Insertion(schedule);
    deliveries = new DeliveryInsertion(schedule, insertion);
    candidates = problem.visits().stream().map(TourProblem.Visit::candidates).toArray(int[][]::new);
  }

  /**
   * Empties each tour that cannot be driven, and places all that has a robot but no turn. Past its
   * budget, a visit is offered only to that robot.
   *
   * @return false if it gave up there, which it does only where no tour has limits to keep
   */
  boolean placeAll() {
    for (int visit :
        IntStream.range(0, schedule.visits)
            .filter(
                one ->
                    schedule.isPlaced(one) && !schedule.limits.allowsTourOf(schedule.robotOf[one]))
            .toArray()) {
      schedule.unlink(visit);
    }
    schedule.retime();
    IntPredicate waiting =
        visit -> !schedule.isPlaced(visit) && firstRobotOf(visit) != TourProblem.NOBODY;
    IntStream.range(0, schedule.visits).filter(waiting.and(this::makesRoom)).forEach(this::place);
    for (int[] visits : schedule.visitsOf) {
      int[] open = IntStream.of(visits).filter(waiting).toArray();
      if (open.length == 0) {
        continue;
      } else if (schedule.effort > MOST_EFFORT) {
        if (problem.robots().stream().noneMatch(TourProblem.Vehicle::checked)) {
          return false;
        }
        IntStream.of(open).forEach(visit -> candidates[visit] = new int[] {firstRobotOf(visit)});
      }
      insertion.aimAt(schedule.makespan());
      IntPredicate free = visit -> candidates[visit].length > 1 && !schedule.isDelivered(visit);
      IntStream.of(open)
          .filter(visit -> !free.test(visit) && schedule.bundleOf(visit)[0] == visit)
          .forEach(this::place);
      placeTogether(IntStream.of(open).filter(free).toArray());
    }
    return true;
  }

  private int firstRobotOf(int visit) {
    return problem.visits().get(visit).robot();
  }

  /** One by one, an earlier visit might take the only robot that a later one can have. */
  private void placeTogether(int[] visits) {
    int[] robots = IntStream.of(visits).map(this::firstRobotOf).toArray();
    BitSet taken = new BitSet();
    IntStream.of(visits)
        .limit(1)
        .flatMap(visit -> IntStream.of(schedule.visitsOf[schedule.jobOf[visit]]))
        .filter(schedule::isPlaced)
        .forEach(other -> taken.set(schedule.robotOf[other]));
    if (visits.length < 2 || IntStream.of(robots).anyMatch(taken::get)) {
      IntStream.of(visits).forEach(this::place);
      return;
    }
    int[] matched =
        (long) visits.length * schedule.robots > MOST_PAIRS_TO_MATCH ? robots : match(visits);
    for (int i = 0; i < visits.length; i++) {
      insertion.insert(visits[i], new int[] {matched[i]});
    }
  }

  private int[] match(int[] visits) {
    double[][] times = new double[visits.length][schedule.robots];
    double latest = 1;
    for (int i = 0; i < visits.length; i++) {
      Arrays.fill(times[i], Double.POSITIVE_INFINITY);
      double[] ends = insertion.ends(visits[i], candidates[visits[i]]);
      for (int c = 0; c < ends.length; c++) {
        times[i][candidates[visits[i]][c]] = ends[c];
        latest = Double.isFinite(ends[c]) ? Math.max(latest, ends[c]) : latest;
      }
    }
    // Their first robots are always a way to match them, though some may then have no place.
    for (int i = 0; i < visits.length; i++) {
      times[i][firstRobotOf(visits[i])] = Math.min(times[i][firstRobotOf(visits[i])], 2 * latest);
    }
    return JointStaffing.choose(times);
  }

  /** Places them in turn, and says whether all found a place. */
  boolean place(int[] visits, boolean stopAtFailure) {
    boolean all = true;
    for (boolean urgent : new boolean[] {true, false}) {
      for (int visit : visits) {
        if (!schedule.isPlaced(visit) && (all || !stopAtFailure) && makesRoom(visit) == urgent) {
          all &= place(visit);
        }
      }
    }
    return all;
  }

  /** A drop of what is aboard at the start goes in first, or no other load would fit. */
  private boolean makesRoom(int visit) {
    TourProblem.Handling handling = schedule.limits.handling[visit];
    return handling.gain() < 0
        && (!schedule.isDelivered(visit)
            || schedule.limits.handling[schedule.bundleOf(visit)[0]].gain() <= 0);
  }

  private boolean place(int visit) {
    if (!schedule.isDelivered(visit)) {
      return insertion.insert(visit, candidates[visit]);
    }
    int[] bundle = schedule.bundleOf(visit);
    int first = bundle[0];
    int last = bundle[bundle.length - 1];
    boolean whole =
        schedule.limits.handling[first].gain() > 0 && schedule.limits.handling[last].gain() < 0;
    if (whole
        ? deliveries.insert(first, last, candidates[first])
        : insertion.insert(first, candidates[first])) {
      int[] carrier = {schedule.robotOf[first]};
      if (IntStream.of(bundle)
          .allMatch(other -> schedule.isPlaced(other) || insertion.insert(other, carrier))) {
        return true;
      }
      IntStream.of(bundle).filter(schedule::isPlaced).forEach(schedule::unlink);
      schedule.retime();
    }
    return false;
  }
}
