package dev.regroup.tours;

import dev.regroup.geometry.Point;
import java.util.List;

/**
 * Jobs to order and staff. A job starts once those before it have finished and all its visitors are
 * there. Nodes are the visits by their index, and after them each robot's start.
 *
 * @param jobs each after all that it waits for
 * @param closed whether each tour is a round, which starts at its first visit and returns there
 * @param open how many of the robots, from the first, may have their tours changed
 */
public record TourProblem(
    List<Vehicle> robots,
    List<Job> jobs,
    List<Visit> visits,
    boolean closed,
    int open,
    Routes routes) {
  public static final int NOBODY = -1;

  /**
   * A robot.
   *
   * @param pace in seconds for each metre, and 0 if it works where it stands
   * @param room how many more loads it could take on at the start
   * @param endurance the seconds that it can travel without charging
   * @param recharge the seconds lost for each further second of travel
   */
  public record Vehicle(Point at, double pace, int room, double endurance, double recharge) {}

  /**
   * What a visit does with loads.
   *
   * @param need the room that the robot must have before
   * @param gain how many more loads it has after
   * @param partner the pick or the drop that goes with it, in a job that is ordered against its
   *     own; or {@link #NOBODY}
   */
  public record Handling(int need, int gain, int partner) {
    public static final Handling NONE = new Handling(0, 0, NOBODY);
  }

  /** It takes {@code span} seconds, and does not finish before {@code notBefore}. */
  public record Job(double span, double notBefore, List<Integer> after) {}

  /**
   * One robot's part in a job.
   *
   * @param reach how far short of the place a robot may stop
   * @param robot who has it at first; no two visits of a job have the same
   * @param candidates who could have it, that robot included
   * @param settled whether it has its turn already, which is that of its job among the jobs
   * @param holder the robot that keeps it if nothing speaks for another, or {@link #NOBODY}
   * @param underWay the seconds of work that are lost unless the holder goes on with it first
   */
  @SuppressWarnings("ArrayRecordComponent") // Thousands of visits share one array.
  public record Visit(
      int job,
      Point at,
      double reach,
      int robot,
      int[] candidates,
      boolean settled,
      int holder,
      double underWay,
      Handling handling) {}

  /** The true lengths, which are asked for only where the straight line could win. */
  public interface Routes {
    /** How much longer than the straight line the robot's route between two nodes is. */
    double detour(int robot, int from, int to);

    /** Whether it has used up its budget, and now answers 0 for what it does not know. */
    boolean exhausted();
  }
}
