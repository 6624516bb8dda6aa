package dev.regroup.tours;

import dev.regroup.event.Waiver;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Says whether a robot can drive a tour: with a way from each stop to the next, room for each load,
 * and charge. Every place that the search tries goes through here, and so do the stays that it
 * gives out. It takes time in the length of the tour.
 */
final class Limits {
  private static final int NOBODY = TourProblem.NOBODY;
  private static final double NEVER = Double.POSITIVE_INFINITY;

  final TourProblem.Handling[] handling;

  private final Schedule schedule;
  private final List<TourProblem.Vehicle> vehicles;
  private final Ways.Place[] way;
  private final List<TourProblem.Visit> visits;

  /** For each place of the way, whether the robot leaves it with a load or with work begun. */
  private final boolean[] busy;

  private final boolean anyCarriedOver;

  /** What each robot's stays add to its tour as it stands; not a number until that is asked for. */
  private final double[] seconds;

  private final Map<List<Integer>, Waiver.Reason> refusals = new HashMap<>();
  private final int[] firstStay;
  private int triedStay;
  private Waiver.Reason broken = Waiver.Reason.NO_ROUTE;

  Limits(TourProblem problem, Schedule schedule) {
    this.schedule = schedule;
    vehicles = problem.robots();
    handling =
        problem.visits().stream()
            .map(TourProblem.Visit::handling)
            .toArray(TourProblem.Handling[]::new);
    anyCarriedOver = Arrays.stream(handling).anyMatch(TourProblem.Handling::carriedOver);
    way = new Ways.Place[handling.length + 2];
    busy = new boolean[way.length];
    visits = problem.visits();
    seconds = new double[vehicles.size()];
    Arrays.fill(seconds, Double.NaN);
    firstStay = new int[vehicles.size()];
  }

  void tourChanged(int robot) {
    seconds[robot] = Double.NaN;
  }

  int roomAtStart(int robot) {
    return vehicles.get(robot).room();
  }

  /** Whether a load that finds room needs no further look. */
  boolean mindsOnlyRoom(int robot) {
    TourProblem.Vehicle vehicle = vehicles.get(robot);
    return !anyCarriedOver
        && vehicle.charging() == null
        && (vehicle.ways() == null || !vehicle.ways().hasOneWays());
  }

  boolean allowsTourOf(int robot) {
    return secondsOf(robot) < NEVER;
  }

  /** The seconds that its stays add, or 0 while its tour cannot be driven. */
  double charging(int robot) {
    return vehicles.get(robot).charging() != null && allowsTourOf(robot) ? secondsOf(robot) : 0;
  }

  /** How many of the robot's visits come before its first stay. */
  int visitsBeforeStay(int robot) {
    return charging(robot) == 0 ? Integer.MAX_VALUE : firstStay[robot];
  }

  /** The same for the tour that {@link #chargingWith} was last asked about. */
  int visitsBeforeTriedStay() {
    return triedStay;
  }

  private static int firstStayOf(Charging.@Nullable Plan plan) {
    return plan == null || plan.stays().isEmpty() ? Integer.MAX_VALUE : plan.stays().get(0).gap();
  }

  private double secondsOf(int robot) {
    if (Double.isNaN(seconds[robot])) {
      Charging.Plan plan = planOf(robot);
      seconds[robot] = plan == null ? NEVER : plan.seconds();
      firstStay[robot] = firstStayOf(plan);
    }
    return seconds[robot];
  }

  Charging.@Nullable Plan planOf(int robot) {
    Charging.Plan plan = follow(robot, NOBODY, NOBODY, NOBODY, NOBODY);
    int start = schedule.visits + robot;
    return plan == null && schedule.next[start] == start ? Charging.Plan.NONE : plan;
  }

  /**
   * The seconds of its stays with one or two more visits; infinite if it could not drive that.
   *
   * @param second {@link TourProblem#NOBODY} if there is only one
   */
  double chargingWith(int robot, int first, int afterFirst, int second, int afterSecond) {
    if (mindsOnlyRoom(robot)
        && (second != NOBODY || (handling[first].need() == 0 && handling[first].gain() == 0))) {
      return 0;
    }
    Charging.Plan plan = follow(robot, first, afterFirst, second, afterSecond);
    triedStay = firstStayOf(plan);
    if (plan == null && broken != Waiver.Reason.LOADED) {
      refusals.merge(
          List.of(first, robot), broken, (old, now) -> now == Waiver.Reason.BATTERY ? now : old);
    }
    return plan == null ? NEVER : plan.seconds();
  }

  /** The furthest that the visit got with the robot: a way comes before charge. */
  Waiver.Reason refusal(int visit, int robot) {
    return refusals.getOrDefault(
        List.of(visit, robot),
        handling[visit].need() > 0 ? Waiver.Reason.LOADED : Waiver.Reason.NO_ROUTE);
  }

  private Charging.@Nullable Plan follow(
      int robot, int first, int afterFirst, int second, int afterSecond) {
    TourProblem.Vehicle vehicle = vehicles.get(robot);
    if (!vehicle.checked()) {
      return Charging.Plan.NONE;
    }
    Ways ways = vehicle.ways();
    boolean travels = ways != null && (schedule.closed || !mindsOnlyRoom(robot));
    int start = schedule.visits + robot;
    int count = 0;
    int room = vehicle.room();
    int aboard = 0;
    int most = Integer.MIN_VALUE;
    // Each node of the tour is followed by the new visits that come after it.
    int node = start;
    do {
      for (int turn = 0; turn < 3; turn++) {
        int stop =
            turn == 0
                ? node
                : turn == 1
                    ? (node == afterFirst ? first : NOBODY)
                    : node == afterSecond ? second : NOBODY;
        if (stop != NOBODY && stop != start) {
          most = handling[stop].need() > 0 ? Math.max(most, aboard + handling[stop].need()) : most;
          aboard += handling[stop].gain();
          room -= handling[stop].carriedOver() ? 1 : 0;
        }
        if (stop != NOBODY && travels) {
          busy[count] = vehicle.aboard() + aboard > 0;
          if (stop != start && visits.get(stop).begun()) {
            busy[0] = true;
          }
          way[count++] = schedule.travel.placeOf(robot, stop);
        }
      }
      node = schedule.next[node];
      schedule.effort++;
    } while (node != start);
    broken = Waiver.Reason.LOADED;
    return most > room
        ? null
        : ways == null || !travels ? Charging.Plan.NONE : drive(vehicle, ways, count);
  }

  private Charging.@Nullable Plan drive(TourProblem.Vehicle vehicle, Ways ways, int count) {
    Round onward = vehicle.onward();
    Ways.Place end =
        schedule.closed && count > 1 ? way[1] : onward == null ? way[count - 1] : onward.home();
    broken = Waiver.Reason.NO_ROUTE;
    for (int i = 0; i < count && ways.hasOneWays(); i++) {
      if (!ways.leads(way[i], i + 1 < count ? way[i + 1] : end)) {
        return null;
      }
    }
    Charging charging = vehicle.charging();
    if (charging == null) {
      return schedule.closed && count > 1
          ? new Charging.Plan(List.of(), 0, new Round(end, null, 0, 0))
          : Charging.Plan.NONE;
    }
    broken = Waiver.Reason.BATTERY;
    Charging.Plan plan =
        schedule.closed
            ? charging.forRound(Arrays.copyOfRange(way, 1, count), count - 1)
            : charging.forTour(way, busy, count, onward);
    schedule.effort += charging.takeEffort();
    return plan;
  }
}
