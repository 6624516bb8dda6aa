package dev.regroup.tours;

import java.util.List;

/** A visit that is to be placed, with the jobs that it must come before and after. */
final class Turn {
  private final Schedule schedule;
  private final Schedule.Sweep later;
  private final Schedule.Sweep earlier;
  int visit;

  Turn(Schedule schedule) {
    this.schedule = schedule;
    later = schedule.sweepLike(schedule.forward);
    earlier = schedule.sweepLike(schedule.backward);
  }

  void become(int newVisit) {
    visit = newVisit;
    for (Schedule.Sweep sweep : List.of(later, earlier)) {
      sweep.clear();
      sweep.add(schedule.jobOf[visit]);
      sweep.spread();
    }
  }

  /** False where robots would wait for each other for ever. */
  boolean mayFollow(int node) {
    return !later.holds(schedule.jobOf[node])
        && !earlier.holds(schedule.jobOf[schedule.next[node]]);
  }
}
