package dev.regroup.tours;

import dev.regroup.event.Waiver;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The one search that decides who goes where, in which order, and where they charge. Among the
 * tours that keep their {@link Limits}, it looks for the earliest finish, and then the shortest
 * travel, or in a stream of work for the least price by its {@link Ranking}: cheapest insertion,
 * and then ruin and recreate under simulated annealing. It is a heuristic with no bound on its
 * result. Its seed is fixed and its budget counts work, so one problem always has one answer.
 */
public final class TourSearch {
  private static final long MOST_EFFORT = 50_000_000;

  /** The share of the best finish so far past which a tour pays for lateness. */
  private static final double TARGET = 0.9;

  /** Temperatures, in mean legs. */
  private static final double FIRST_HEAT = 0.7;

  private static final double LAST_HEAT = 0.05;

  /** A second of the finish is worth so many of the average robot's travel. */
  private static final double FINISH_WEIGHT = 50;

  private final TourProblem problem;
  private final Schedule schedule;

  private final Insertion insertion;

  private final SplittableRandom random = new SplittableRandom(1);
  private final int[][] candidates;

  private final Placing placing;

  /** How much a search may change. */
  public enum Scope {
    /** Only what cannot be driven. */
    CHECK,
    /** Also the tours that get a visit. */
    REPAIR,
    /** Any tour. */
    FREE
  }

  public TourSearch(TourProblem problem) {
    this.problem = problem;
    schedule = new Schedule(problem);
    placing = new Placing(problem, schedule);
    insertion = placing.insertion;
    candidates = placing.candidates;
  }

  /** Leaves the pool alone. False if the problem is too large even to place its visits once. */
  public boolean solve(Scope scope) {
    int[] unplaced =
        visitsWhere(
            visit ->
                !schedule.isPlaced(visit)
                    || !schedule.limits.allowsTourOf(schedule.robotOf[visit]));
    if (!placing.placeAll()) {
      return false;
    }
    int[] newcomers = IntStream.of(unplaced).filter(this::isOnOpenTour).toArray();
    Ranking ranking = placing.ranking;
    if (ranking != null) {
      int[] movable =
          IntStream.of(visitsWhere(visit -> isOnOpenTour(visit) && hasChoice(visit)))
              .mapToObj(schedule::bundleOf)
              .filter(bundle -> !problem.visits().get(bundle[0]).begun())
              .flatMapToInt(IntStream::of)
              .distinct()
              .toArray();
      if (scope != Scope.CHECK && movable.length > 0) {
        new RankedSearch(schedule, placing, ranking, movable, random).improve(newcomers.length);
      }
    } else if (scope == Scope.FREE) {
      int[] all = visitsWhere(visit -> isOnOpenTour(visit) && hasChoice(visit));
      improve(all, 20L * all.length * all.length);
    } else if (scope == Scope.REPAIR) {
      improve(newcomers, (long) newcomers.length * (newcomers.length - 1));
      improveToursWith(newcomers);
    }
    return true;
  }

  /** Gives the pool every chance. With {@code stable}, it moves as few visits as it can. */
  public void emptyPool(boolean stable) {
    placing.placeAll();
    int[] before = schedule.robotOf.clone();
    if (IntStream.range(0, schedule.visits).allMatch(schedule::isPlaced)) {
      return;
    }
    new PoolSearch(problem, schedule, placing, stable, random).run();
    int[] newcomers =
        visitsWhere(visit -> isOnOpenTour(visit) && schedule.robotOf[visit] != before[visit]);
    Arrays.setAll(candidates, visit -> new int[] {schedule.robotOf[visit]});
    if (placing.ranking == null) {
      improveToursWith(newcomers);
    }
  }

  private boolean isOnOpenTour(int visit) {
    return schedule.isPlaced(visit) && schedule.robotOf[visit] < problem.open();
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
        visitsWhere(
            visit ->
                schedule.isPlaced(visit)
                    && changed.get(schedule.robotOf[visit])
                    && hasOtherTurn(visit));
    improve(movable, Math.min(100L * newcomers.length, (long) movable.length * movable.length));
  }

  private void improve(int[] chosen, long iterations) {
    int[] movable =
        IntStream.of(chosen)
            .flatMap(visit -> IntStream.of(schedule.bundleOf(visit)))
            .distinct()
            .toArray();
    if (movable.length == 0 || iterations == 0) {
      return;
    }
    Ruin ruin = new Ruin(schedule, movable, random);
    int[] best = schedule.next.clone();
    double bestScore = score();
    double cost = aimBelow(schedule.makespan());
    double meanLeg =
        IntStream.of(movable).mapToDouble(visit -> schedule.leg[visit]).average().orElseThrow();
    long began = schedule.effort;
    for (long i = 0; i < iterations && !schedule.travel.exhausted(); i++) {
      double progress =
          Math.max((double) i / iterations, (double) (schedule.effort - began) / MOST_EFFORT);
      if (progress >= 1) {
        break;
      }
      double heat = meanLeg * FIRST_HEAT * StrictMath.pow(LAST_HEAT / FIRST_HEAT, progress);
      double changed =
          placing.place(ruin.apply(), true) && ruin.leftToursDrivable()
              ? cost()
              : Double.POSITIVE_INFINITY;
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
    schedule.restore(best);
  }

  /** Returns the schedule's cost under the new target. */
  private double aimBelow(double makespan) {
    insertion.aimAt(TARGET * makespan);
    return cost();
  }

  private double cost() {
    double cost = schedule.totalTravel();
    for (int robot = 0; robot < schedule.robots; robot++) {
      cost += schedule.limits.charging(robot) + insertion.lateness(schedule.endOf(robot));
    }
    return cost;
  }

  private double score() {
    return FINISH_WEIGHT * schedule.makespan() + schedule.totalTravel() / schedule.robots;
  }

  /** The robot's visits in order. A visit that no robot has is in the pool. */
  public List<Integer> tourOf(int robot) {
    int start = schedule.visits + robot;
    return IntStream.iterate(
            schedule.next[start], node -> node != start, node -> schedule.next[node])
        .boxed()
        .toList();
  }

  /** In how many seconds each of the robot's visits should be over. */
  public List<Double> finishesOf(int robot) {
    List<Integer> tour = tourOf(robot);
    return IntStream.range(0, tour.size())
        .mapToObj(
            i ->
                schedule.finish[schedule.jobOf[tour.get(i)]]
                    + (i < schedule.limits.visitsBeforeStay(robot)
                        ? 0
                        : schedule.limits.charging(robot)))
        .toList();
  }

  /** A robot's stays, and how its round begins if the tour is one. */
  public record Supplies(List<Stay> stays, @Nullable Round round) {}

  /** It looks at the chargers' bookings anew. */
  public Supplies suppliesOf(int robot) {
    Optional.ofNullable(problem.robots().get(robot).charging()).ifPresent(Charging::countQueues);
    Charging.Plan plan =
        Objects.requireNonNullElse(schedule.limits.planOf(robot), Charging.Plan.NONE);
    return new Supplies(plan.stays(), plan.round());
  }

  /** Why a visit in the pool has no place in a candidate's tour. */
  public Waiver.Reason refusal(int visit, int robot) {
    return schedule.limits.refusal(schedule.bundleOf(visit)[0], robot);
  }
}
