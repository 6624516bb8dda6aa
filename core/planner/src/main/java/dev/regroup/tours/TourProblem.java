package dev.regroup.tours;

import dev.regroup.geometry.Point;
import dev.regroup.geometry.Shape;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Jobs to order and staff. A job starts once those before it have finished and all its visitors are
 * there. Nodes are the visits by their index, and after them each robot's start.
 *
 * @param jobs each after all that it waits for
 * @param deliveries visits, in order, that go to one robot or to none
 * @param closed whether each tour is a round, which starts at its first visit and returns there
 * @param open how many of the robots, from the first, may have their tours improved
 * @param ranked whether each job has a price for its own finish, in place of one for the last
 * @param queued how many more orders wait for each robot of the fleet
 */
public record TourProblem(
    List<Vehicle> robots,
    List<Job> jobs,
    List<Visit> visits,
    List<int[]> deliveries,
    boolean closed,
    int open,
    boolean ranked,
    double queued) {
  public static final int NOBODY = -1;

  /**
   * A robot.
   *
   * @param speed 0 if it works where it stands
   * @param room how much more it could take on at the start
   * @param aboard how much it carries then
   * @param ways null if straight lines will do
   * @param charging null if its battery sets no limit
   * @param checked whether the problem holds all of its tour, which must then keep its limits
   * @param onward the round that follows its tour, if any
   */
  public record Vehicle(
      Point at,
      double speed,
      int room,
      int aboard,
      @Nullable Ways ways,
      @Nullable Charging charging,
      boolean checked,
      @Nullable Round onward) {}

  /**
   * What a visit does with loads.
   *
   * @param need the room that the robot must have before
   * @param gain how many more loads it has after
   * @param carriedOver whether it drops a load that the round before has left aboard
   */
  public record Handling(int need, int gain, boolean carriedOver) {
    public static final Handling NONE = new Handling(0, 0, false);
  }

  /** It takes {@code span} seconds, and does not finish before {@code notBefore}. */
  public record Job(double span, double notBefore, List<Integer> after, Rank rank) {}

  /**
   * What a job's finish costs in a ranked problem.
   *
   * @param weight what a second counts for among jobs of its priority; 0 if nobody waits for this
   *     one
   * @param due infinite if it has no time to keep
   */
  public record Rank(int priority, double weight, double due) {
    public static final Rank NONE = new Rank(0, 0, Double.POSITIVE_INFINITY);
  }

  /**
   * One robot's part in a job.
   *
   * @param at a place in the region, for estimates
   * @param robot who has it at first, or {@link #NOBODY} if it is in the pool
   * @param candidates who could have it
   * @param settled whether it has its turn already, which is that of its job among the jobs
   * @param holder the robot that keeps it if nothing speaks for another, or {@link #NOBODY}
   * @param underWay the seconds of work that are lost unless the holder goes on with it first
   * @param begun whether its robot is at work on it, and must go on with that
   * @param penalty what it costs to leave it in the pool
   */
  @SuppressWarnings("ArrayRecordComponent") // Thousands of visits share one array.
  public record Visit(
      int job,
      Shape region,
      Point at,
      int robot,
      int[] candidates,
      boolean settled,
      int holder,
      double underWay,
      boolean begun,
      double penalty,
      Handling handling) {}
}
