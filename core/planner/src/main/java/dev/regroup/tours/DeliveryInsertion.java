package dev.regroup.tours;

/**
 * Finds the cheapest places in one tour for a pick and its drop, with room for the load all the way
 * between. It carries the best place for the pick along, and so takes O(1) for each place in the
 * candidates' tours.
 */
final class DeliveryInsertion {
  private static final int NOBODY = TourProblem.NOBODY;
  private static final double NEVER = Double.POSITIVE_INFINITY;

  private final Schedule schedule;
  private final Limits limits;
  private final Insertion insertion;
  private final Turn pick;
  private final Turn drop;
  private double cheapest;
  private int afterPick;
  private int afterDrop;

  DeliveryInsertion(Schedule schedule, Insertion insertion) {
    this.schedule = schedule;
    limits = schedule.limits;
    this.insertion = insertion;
    pick = new Turn(schedule);
    drop = new Turn(schedule);
  }

  /** Makes the insertion, unless there is no place. */
  boolean insert(int pickVisit, int dropVisit, int[] candidates) {
    pick.become(pickVisit);
    drop.become(dropVisit);
    cheapest = NEVER;
    for (int robot : candidates) {
      if (!schedule.isBusyFor(robot, pickVisit) && !schedule.isBusyFor(robot, dropVisit)) {
        scan(robot);
      }
    }
    if (cheapest < NEVER) {
      schedule.link(pick.visit, afterPick);
      schedule.link(drop.visit, afterDrop == afterPick ? pick.visit : afterDrop);
      schedule.retime();
    }
    return cheapest < NEVER;
  }

  private void scan(int robot) {
    int start = schedule.visits + robot;
    int free = limits.roomAtStart(robot);
    double toPick = NEVER;
    int bestPick = NOBODY;
    for (int node = start; ; ) {
      boolean picks = free > 0 && pick.mayFollow(node);
      if (drop.mayFollow(node)) {
        if (toPick < cheapest) {
          consider(robot, toPick + detour(robot, node, drop.visit, drop.visit), bestPick, node);
        }
        if (picks) {
          consider(robot, detour(robot, node, pick.visit, drop.visit), node, node);
        }
      }
      double here = picks ? detour(robot, node, pick.visit, pick.visit) : NEVER;
      if (here < toPick) {
        toPick = here;
        bestPick = node;
      }
      schedule.effort += 3;
      node = schedule.next[node];
      if (node == start) {
        return;
      }
      toPick = limits.handling[node].need() >= free ? NEVER : toPick;
      free -= limits.handling[node].gain();
    }
  }

  private void consider(int robot, double added, int pickAfter, int dropAfter) {
    if (added >= cheapest) {
      return;
    }
    double end = schedule.endOf(robot);
    double longer =
        end
            + added
            + schedule.span[schedule.jobOf[pick.visit]]
            + schedule.span[schedule.jobOf[drop.visit]];
    double surcharge =
        insertion.surchargeFor(pick.visit, robot) + insertion.surchargeFor(drop.visit, robot);
    if (insertion.priceOf(added, end, longer) + surcharge < cheapest) {
      double more =
          limits.chargingWith(robot, pick.visit, pickAfter, drop.visit, dropAfter)
              - limits.charging(robot);
      double price = insertion.priceOf(added + more, end, longer + more) + surcharge;
      if (price < cheapest) {
        cheapest = price;
        afterPick = pickAfter;
        afterDrop = dropAfter;
      }
    }
  }

  private double detour(int robot, int after, int first, int last) {
    Travel travel = schedule.travel;
    return travel.seconds(robot, after, first, true)
        + (first == last ? 0 : travel.seconds(robot, first, last, true))
        + schedule.onward(robot, after, first, last, true)
        - schedule.leg[schedule.next[after]];
  }
}
