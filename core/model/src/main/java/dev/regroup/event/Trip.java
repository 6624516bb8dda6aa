package dev.regroup.event;

import dev.regroup.geometry.Point;
import java.util.List;
import org.apiguardian.api.API;

/**
 * A robot's new way through the traffic, in place of all that it has not been granted.
 *
 * @param leg the leg that it was planned for; not above 0 if the robot only makes way or goes back
 * @param from where the runs begin
 * @param stay the seconds for which it has the place at its end, before it gets another trip;
 *     infinite if it parks there
 */
@API(status = API.Status.INTERNAL)
public record Trip(String robot, long leg, Start start, Point from, List<Run> runs, double stay) {
  /** What becomes of the robot's grant. */
  public enum Start {
    /** The trip goes on from its end. */
    ONWARD,
    /** The robot stands, and gives it up. */
    FROM_REST,
    /** The robot may be anywhere in it, and keeps it. */
    STRANDED,
    /** The robot has been carried off. */
    ABSENT
  }
}
