package dev.regroup.tours;

import org.jspecify.annotations.Nullable;

/**
 * Finds the cheapest place for a visit: the travel that it adds, and a price for each second by
 * which it pushes a tour past a target. Summed over all tours, that price guides a search where the
 * latest finish alone would be flat. It takes O(1) for each place in the candidates' tours.
 */
final class Insertion {
  private static final double PER_SECOND_LATE = 1;
  private static final double STEEPNESS = 25;

  /** More seconds than any tour takes. */
  private static final double PER_MOVE = 1e7;

  private final Schedule schedule;

  private final int[] busyIn;
  private double target = 1;
  private int @Nullable [] holders;
  private double surcharge;
  private int turn;
  private int visit;
  private int job;
  private double cheapest;
  private int place;

  Insertion(Schedule schedule) {
    this.schedule = schedule;
    busyIn = new int[schedule.robots];
  }

  void aimAt(double seconds) {
    target = Math.max(1e-3, seconds);
  }

  double lateness(double end) {
    double late = end - target;
    return late > 0 ? late * (PER_SECOND_LATE + STEEPNESS * late / target) : 0;
  }

  /** Of so many more seconds, which put a tour's end off. */
  double priceOf(double added, double endBefore, double endAfter) {
    return added + Schedule.later(0, lateness(endAfter) - lateness(endBefore));
  }

  /** From now on, a visit leaves the robot that is given for it only if it has no place there. */
  void keepWith(int[] robots) {
    holders = robots;
  }

  double surchargeFor(int someVisit, int robot) {
    return holders == null
            || holders[someVisit] == robot
            || holders[someVisit] == TourProblem.NOBODY
        ? 0
        : PER_MOVE;
  }

  /** Makes the insertion, unless no candidate has a place for it. */
  boolean insert(int newVisit, int[] candidates) {
    begin(newVisit);
    for (int robot : candidates) {
      scan(robot);
    }
    end();
    if (place != TourProblem.NOBODY) {
      schedule.link(visit, place);
      schedule.retime();
    }
    return place != TourProblem.NOBODY;
  }

  /** For each candidate, when all would be over at the earliest if it took the visit. */
  double[] ends(int newVisit, int[] candidates) {
    begin(newVisit);
    double[] ends = new double[candidates.length];
    for (int i = 0; i < ends.length; i++) {
      cheapest = Double.POSITIVE_INFINITY;
      place = TourProblem.NOBODY;
      scan(candidates[i]);
      ends[i] = place == TourProblem.NOBODY ? cheapest : endVia(candidates[i], place);
    }
    end();
    return ends;
  }

  private void begin(int newVisit) {
    visit = newVisit;
    job = schedule.jobOf[visit];
    cheapest = Double.POSITIVE_INFINITY;
    place = TourProblem.NOBODY;
    turn++;
    for (int other : schedule.visitsOf[job]) {
      if (schedule.robotOf[other] != TourProblem.NOBODY) {
        busyIn[schedule.robotOf[other]] = turn;
      }
    }
    schedule.forward.add(job);
    schedule.forward.spread();
    schedule.backward.add(job);
    schedule.backward.spread();
  }

  private void end() {
    schedule.forward.clear();
    schedule.backward.clear();
  }

  /**
   * A place after a job that waits for this one, or before one that it waits for, is a deadlock.
   */
  private void scan(int robot) {
    surcharge = surchargeFor(visit, robot);
    int start = schedule.visits + robot;
    int after = start;
    int places = 0;
    while (busyIn[robot] != turn && !schedule.forward.holds(schedule.jobOf[after])) {
      int following = schedule.next[after];
      if (!schedule.backward.holds(schedule.jobOf[following])
          && price(robot, after, false) < cheapest) {
        double price = price(robot, after, true);
        if (price < cheapest) {
          cheapest = price;
          place = after;
        }
      }
      places++;
      after = following;
      if (after == start) {
        break;
      }
    }
    schedule.effort += 1 + places;
  }

  private double price(int robot, int after, boolean exact) {
    int following = schedule.next[after];
    double there = schedule.travel.seconds(robot, after, visit, exact);
    double on = schedule.onward(robot, after, visit, visit, exact);
    double added = there + on - schedule.leg[following];
    if (added >= cheapest) {
      return added;
    }
    double free = schedule.finish[schedule.jobOf[after]];
    double rest = schedule.fromArrival(following);
    double finish = Schedule.later(schedule.finish[job], free + there + schedule.span[job]);
    double before =
        Schedule.later(
            free + schedule.leg[following] + rest, schedule.finish[job] + schedule.tail[job]);
    double through = finish + Schedule.later(schedule.tail[job], on + rest);
    double charging = schedule.limits.charging(robot);
    double price = priceOf(added, before + charging, through + charging) + surcharge;
    if (!exact || price >= cheapest) {
      return price;
    }
    double more =
        schedule.limits.chargingWith(robot, visit, after, TourProblem.NOBODY, TourProblem.NOBODY);
    return priceOf(added + more - charging, before + charging, through + more) + surcharge;
  }

  private double endVia(int robot, int after) {
    return schedule.finish[schedule.jobOf[after]]
        + schedule.travel.seconds(robot, after, visit, true)
        + schedule.span[job]
        + schedule.onward(robot, after, visit, visit, true)
        + schedule.fromArrival(schedule.next[after]);
  }
}
