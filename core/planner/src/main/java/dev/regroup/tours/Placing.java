package dev.regroup.tours;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts visits into tours, each with all of its delivery. What fits nowhere is left in the pool. */
final class Placing {
  private static final long MOST_EFFORT = 500_000_000;
  private static final long MOST_PAIRS_TO_MATCH = 2_000_000;

  final Insertion insertion;
  final int[][] candidates;
  final @Nullable Ranking ranking;

  private final TourProblem problem;
  private final Schedule schedule;
  private final DeliveryInsertion deliveries;
  private final @Nullable RankedInsertion ranked;

  Placing(TourProblem problem, Schedule schedule) {
    this.problem = problem;
    this.schedule = schedule;
    insertion = new Insertion(schedule);
    deliveries = new DeliveryInsertion(schedule, insertion);
    ranking = problem.ranked() ? new Ranking(problem, schedule) : null;
    ranked = ranking == null ? null : new RankedInsertion(problem, schedule, ranking, insertion);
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
    for (int visit = 0; visit < schedule.visits; visit++) {
      if (waiting.test(visit) && makesRoom(visit)) {
        place(visit);
      }
    }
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
      insertion.aimAt(ranked == null || open.length > 1 ? schedule.makespan() : 0);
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
      insert(visits[i], TourProblem.NOBODY, new int[] {matched[i]});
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

  /**
   * Work that is begun goes in first, and so does a drop of what is aboard, or no other load would
   * fit.
   */
  private boolean makesRoom(int visit) {
    TourProblem.Handling handling = schedule.limits.handling[visit];
    return problem.visits().get(visit).begun()
        || (handling.gain() < 0
            && (!schedule.isDelivered(visit)
                || schedule.limits.handling[schedule.bundleOf(visit)[0]].gain() <= 0));
  }

  /** The stops between a delivery's ends may rule out the robot that suits those best. */
  private boolean place(int visit) {
    int[] bundle = schedule.bundleOf(visit);
    int first = bundle[0];
    int last = bundle[bundle.length - 1];
    boolean whole =
        schedule.limits.handling[first].gain() > 0 && schedule.limits.handling[last].gain() < 0;
    for (int[] robots = candidates[first];
        insert(first, whole ? last : TourProblem.NOBODY, robots); ) {
      int[] carrier = {schedule.robotOf[first]};
      if (IntStream.of(bundle)
          .allMatch(
              other -> schedule.isPlaced(other) || insert(other, TourProblem.NOBODY, carrier))) {
        return true;
      }
      IntStream.of(bundle).filter(schedule::isPlaced).forEach(schedule::unlink);
      schedule.retime();
      robots = IntStream.of(robots).filter(robot -> robot != carrier[0]).toArray();
    }
    return false;
  }

  private boolean insert(int visit, int drop, int[] robots) {
    if (ranked != null) {
      return ranked.insert(visit, drop, robots);
    }
    return drop == TourProblem.NOBODY
        ? insertion.insert(visit, robots)
        : deliveries.insert(visit, drop, robots);
  }
}
