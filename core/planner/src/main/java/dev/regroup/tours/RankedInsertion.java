package dev.regroup.tours;

import java.util.stream.IntStream;

/**
 * Finds the cheapest places by a {@link Ranking} for one visit, or for a pick and its drop. It
 * follows the delay down the tour until waiting has taken it up or the place is too dear:
 * O(length³) for a tour at worst, and far less as a rule.
 */
final class RankedInsertion {
  private static final int NOBODY = TourProblem.NOBODY;
  private static final double NEVER = Double.POSITIVE_INFINITY;

  private final Schedule schedule;
  private final Limits limits;
  private final Ranking ranking;
  private final Insertion insertion;
  private final boolean[] begun;
  private final Turn first;
  private final Turn second;
  private boolean paired;
  private double cheapest;
  private int afterFirst;
  private int afterSecond;

  RankedInsertion(TourProblem problem, Schedule schedule, Ranking ranking, Insertion insertion) {
    this.schedule = schedule;
    this.ranking = ranking;
    this.insertion = insertion;
    limits = schedule.limits;
    first = new Turn(schedule);
    second = new Turn(schedule);
    begun = new boolean[schedule.next.length];
    IntStream.range(0, schedule.visits)
        .forEach(visit -> begun[visit] = problem.visits().get(visit).begun());
  }

  /**
   * Makes the insertion, unless there is no place. {@code drop} is {@link TourProblem#NOBODY} for a
   * single visit.
   */
  boolean insert(int visit, int drop, int[] candidates) {
    paired = drop != NOBODY;
    first.become(visit);
    if (paired) {
      second.become(drop);
    }
    cheapest = NEVER;
    for (int robot : candidates) {
      if (!schedule.isBusyFor(robot, visit) && !(paired && schedule.isBusyFor(robot, drop))) {
        scan(robot);
      }
    }
    if (cheapest < NEVER) {
      schedule.link(visit, afterFirst);
      if (paired) {
        schedule.link(drop, afterSecond == afterFirst ? visit : afterSecond);
      }
      schedule.retime();
    }
    return cheapest < NEVER;
  }

  private void scan(int robot) {
    int start = schedule.visits + robot;
    int free = limits.roomAtStart(robot);
    double fixed =
        surchargeFor(first.visit, robot) + (paired ? surchargeFor(second.visit, robot) : 0);
    int node = start;
    do {
      schedule.effort++;
      // No later place lets it finish sooner.
      double soonest = finishAfter(robot, node, finishOf(node), first.visit, false);
      double least = fixed + priceOf(first.visit, soonest);
      if (least
              + (paired
                  ? priceOf(
                      second.visit, finishAfter(robot, first.visit, soonest, second.visit, false))
                  : 0)
          >= cheapest) {
        return;
      }
      if ((!paired || free >= limits.handling[first.visit].need())
          && first.mayFollow(node)
          && !begun[schedule.next[node]]) {
        tryAfter(robot, node, free, fixed);
      }
      node = schedule.next[node];
      free -= node == start ? 0 : limits.handling[node].gain();
    } while (node != start && !begun[first.visit]);
  }

  private void tryAfter(int robot, int after, int free, double fixed) {
    int start = schedule.visits + robot;
    double there = schedule.travel.seconds(robot, after, first.visit, true);
    double time = finishAfter(first.visit, finishOf(after) + there);
    double price = fixed + priceOf(first.visit, time) + ranking.priceOfDriving(there);
    if (!paired) {
      consider(
          robot,
          price + priceOfRest(robot, first.visit, time, after, cheapest - price),
          after,
          after);
      return;
    }
    int room = free - limits.handling[first.visit].gain();
    for (int node = after, last = first.visit; price < cheapest; last = node) {
      schedule.effort += 3;
      if (second.mayFollow(node)) {
        double on = schedule.travel.seconds(robot, last, second.visit, true);
        double done = finishAfter(second.visit, time + on);
        double both = price + priceOf(second.visit, done) + ranking.priceOfDriving(on);
        consider(
            robot,
            both + priceOfRest(robot, second.visit, done, node, cheapest - both),
            after,
            node);
        if (price
                + priceOf(second.visit, done)
                - ranking.priceOfDriving(schedule.leg[schedule.next[after]])
            >= cheapest) {
          return;
        }
      }
      node = schedule.next[node];
      if (node == start || limits.handling[node].need() > room) {
        return;
      }
      room -= limits.handling[node].gain();
      double leg =
          last == first.visit
              ? schedule.travel.seconds(robot, last, node, true)
              : schedule.leg[node];
      time = finishAfter(node, time + leg);
      price +=
          priceOf(node, time)
              - priceOf(node, finishOf(node))
              + ranking.priceOfDriving(leg - schedule.leg[node]);
    }
  }

  /** Of going on from a new visit to what followed a node. It stops counting at the limit. */
  private double priceOfRest(int robot, int visit, double finish, int after, double limit) {
    int node = schedule.next[after];
    if (node >= schedule.visits) {
      return 0;
    }
    double leg = schedule.travel.seconds(robot, visit, node, true);
    double price = ranking.priceOfDriving(leg - schedule.leg[node]);
    for (double time = finishAfter(node, finish + leg);
        time > finishOf(node) && price < limit;
        time = finishAfter(node, time + schedule.leg[node])) {
      schedule.effort++;
      price += priceOf(node, time) - priceOf(node, finishOf(node));
      node = schedule.next[node];
      if (node >= schedule.visits) {
        break;
      }
    }
    return price;
  }

  private void consider(int robot, double price, int firstAfter, int secondAfter) {
    if (price >= cheapest) {
      return;
    }
    double before = limits.charging(robot);
    int other = paired ? second.visit : NOBODY;
    double charging =
        limits.chargingWith(robot, first.visit, firstAfter, other, paired ? secondAfter : NOBODY);
    double whole =
        charging == NEVER
            ? NEVER
            : charging == 0 && before == 0
                ? price
                : priceWithStays(robot, firstAfter, secondAfter, charging)
                    - ranking.priceOfTour(robot);
    if (whole < cheapest) {
      cheapest = whole;
      afterFirst = firstAfter;
      afterSecond = secondAfter;
    }
  }

  /** Of the whole tour with the new visits, as {@link Ranking#priceOfTour} would give it. */
  private double priceWithStays(int robot, int firstAfter, int secondAfter, double charging) {
    int start = schedule.visits + robot;
    int ahead = limits.visitsBeforeTriedStay();
    double price = ranking.priceOfDriving(charging) + insertion.surchargeFor(first.visit, robot);
    double time = 0;
    int last = start;
    int node = start;
    do {
      for (int visit :
          new int[] {
            node,
            node == firstAfter ? first.visit : start,
            paired && node == secondAfter ? second.visit : start
          }) {
        if (visit != start) {
          double leg = schedule.travel.seconds(robot, last, visit, true);
          time = finishAfter(visit, time + leg);
          price +=
              priceOf(visit, time + (ahead-- > 0 ? 0 : charging))
                  + ranking.priceOfDriving(leg)
                  + ranking.priceOfHandOver(visit, robot);
          last = visit;
        }
      }
      node = schedule.next[node];
    } while (node != start);
    return price;
  }

  private double surchargeFor(int visit, int robot) {
    return insertion.surchargeFor(visit, robot) + ranking.priceOfHandOver(visit, robot);
  }

  private double priceOf(int visit, double finish) {
    return ranking.priceOf(schedule.jobOf[visit], finish);
  }

  private double finishOf(int node) {
    return schedule.finish[schedule.jobOf[node]];
  }

  private double finishAfter(int robot, int from, double free, int visit, boolean exact) {
    return finishAfter(visit, free + schedule.travel.seconds(robot, from, visit, exact));
  }

  /** An insertion lets no job finish sooner than it does now. */
  private double finishAfter(int visit, double arrival) {
    return Schedule.later(finishOf(visit), arrival + schedule.span[schedule.jobOf[visit]]);
  }
}
