package dev.regroup.tours;

import java.util.List;

/**
 * Finds the cheapest places in one tour for a pick and its drop, with room for the load all the way
 * between. It carries the best place for the pick along, and so takes O(1) for each place in the
 * candidates' tours.
 */
final class DeliveryInsertion {
  private static final int NOBODY = TourProblem.NOBODY;
  private static final double NEVER = Double.POSITIVE_INFINITY;

  /** One of the two visits, with the jobs that it must come before and after. */
  private final class End {
    private final Schedule.Sweep later = schedule.sweepLike(schedule.forward);
    private final Schedule.Sweep earlier = schedule.sweepLike(schedule.backward);
    int visit;

    void become(int newVisit) {
      visit = newVisit;
      for (Schedule.Sweep sweep : List.of(later, earlier)) {
        sweep.clear();
        sweep.add(schedule.jobOf[visit]);
        sweep.spread();
      }
    }

    boolean mayFollow(int node) {
      return !later.holds(schedule.jobOf[node])
          && !earlier.holds(schedule.jobOf[schedule.next[node]]);
    }
  }

  private final Schedule schedule;
  private final LoadRoom room;
  private final Insertion insertion;
  private final End pick;
  private final End drop;
  private double cheapest;
  private int afterPick;
  private int afterDrop;

  DeliveryInsertion(Schedule schedule, LoadRoom room, Insertion insertion) {
    this.schedule = schedule;
    this.room = room;
    this.insertion = insertion;
    pick = new End();
    drop = new End();
  }

  /**
   * Makes the insertion, unless there is no place. With {@code overloading}, every robot has room.
   */
  boolean insert(int pickVisit, int[] candidates, boolean overloading) {
    pick.become(pickVisit);
    drop.become(room.partnerOf(pickVisit));
    cheapest = NEVER;
    for (int robot : candidates) {
      scan(robot, overloading ? Integer.MAX_VALUE / 2 : room.atStart(robot));
    }
    if (cheapest < NEVER) {
      schedule.link(pick.visit, afterPick);
      schedule.link(drop.visit, afterDrop == afterPick ? pick.visit : afterDrop);
      schedule.retime();
    }
    return cheapest < NEVER;
  }

  private void scan(int robot, int roomAtStart) {
    int start = schedule.visits + robot;
    int free = roomAtStart;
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
      toPick = room.handling[node].need() >= free ? NEVER : toPick;
      free -= room.handling[node].gain();
    }
  }

  private void consider(int robot, double added, int pickAfter, int dropAfter) {
    if (added < cheapest) {
      double end = schedule.endOf(robot);
      double longer =
          added
              + schedule.span[schedule.jobOf[pick.visit]]
              + schedule.span[schedule.jobOf[drop.visit]]
              + schedule.charging(robot, added)
              - schedule.charging(robot, 0);
      double price = added + insertion.lateness(end + longer) - insertion.lateness(end);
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
