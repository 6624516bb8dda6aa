package dev.regroup.tours;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The price of tours where work is ranked: by priority, then by lateness, and then by weighted lead
 * times. Each outweighs the next by a factor that no lead time makes up for, except that of work
 * which has been overtaken very often.
 */
public final class Ranking {
  /** The most that a second of one job's lead time may count for. */
  public static final double HEAVIEST = 1e7;

  private static final double PER_SECOND_LATE = 1e5;
  private static final double PER_PRIORITY = 1e10;

  /** Lower priorities than so many count as one. */
  private static final int MOST_PRIORITIES = 25;

  /**
   * For each robot, no more waiting orders count. Travel would otherwise outweigh being on time.
   */
  private static final double MOST_QUEUED = 20;

  /**
   * A second's drive is taken from work that has yet to come, and from each order that waits for
   * the robot.
   */
  private static final double PER_SECOND_DRIVEN = 0.3;

  /** The seconds that a job must gain to leave its robot, which may be on its way. */
  private static final double TO_CHANGE_HANDS = 1;

  private final Schedule schedule;
  private final List<TourProblem.Visit> visits;
  private final double[] weight;
  private final double[] perSecondLate;
  private final double[] due;
  private final double perSecondDriven;
  private boolean pressed;

  Ranking(TourProblem problem, Schedule schedule) {
    this.schedule = schedule;
    visits = problem.visits();
    perSecondDriven = PER_SECOND_DRIVEN + Math.min(MOST_QUEUED, problem.queued());
    List<TourProblem.Rank> ranks = problem.jobs().stream().map(TourProblem.Job::rank).toList();
    int[] priorities =
        ranks.stream().mapToInt(TourProblem.Rank::priority).distinct().sorted().toArray();
    int merged = Math.max(0, priorities.length - MOST_PRIORITIES);
    double[] factor =
        ranks.stream()
            .mapToDouble(
                rank ->
                    StrictMath.pow(
                        PER_PRIORITY,
                        Math.max(0, Arrays.binarySearch(priorities, rank.priority()) - merged)))
            .toArray();
    weight =
        IntStream.range(0, factor.length)
            .mapToDouble(job -> factor[job] * ranks.get(job).weight())
            .toArray();
    perSecondLate = DoubleStream.of(factor).map(own -> own * PER_SECOND_LATE).toArray();
    due = ranks.stream().mapToDouble(TourProblem.Rank::due).toArray();
  }

  /**
   * While pressed, only lateness and travel count: tours that are short leave the most room to be
   * on time.
   */
  void press(boolean on) {
    pressed = on;
  }

  double priceOf(int job, double finish) {
    double price = pressed ? 0 : weight[job] * finish;
    return finish > due[job] ? price + perSecondLate[job] * (1 + finish - due[job]) : price;
  }

  double priceOfDriving(double seconds) {
    return pressed ? seconds : perSecondDriven * seconds;
  }

  double priceOfHandOver(int visit, int robot) {
    int holder = visits.get(visit).holder();
    return pressed || holder == robot || holder == TourProblem.NOBODY
        ? 0
        : TO_CHANGE_HANDS * weight[schedule.jobOf[visit]];
  }

  boolean isLate(int visit) {
    return schedule.finish[schedule.jobOf[visit]] > due[schedule.jobOf[visit]];
  }

  /** All of a tour's stays count as made at the first. */
  double priceOfTour(int robot) {
    int start = schedule.visits + robot;
    int ahead = schedule.limits.visitsBeforeStay(robot);
    double charging = schedule.limits.charging(robot);
    double price = priceOfDriving(charging);
    for (int node = schedule.next[start]; node != start; node = schedule.next[node]) {
      int job = schedule.jobOf[node];
      price +=
          priceOf(job, schedule.finish[job] + (ahead-- > 0 ? 0 : charging))
              + priceOfDriving(schedule.leg[node])
              + priceOfHandOver(node, robot);
      schedule.effort++;
    }
    return price;
  }
}
