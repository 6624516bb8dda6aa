package dev.regroup.mavlink.trajectory;

import dev.regroup.event.MissionEvent;
import dev.regroup.event.StepFinished;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Robot;
import dev.regroup.trace.Trace;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A plan as trajectories that all start at time 0 and end together. They are continuous up to jerk.
 *
 * @param steps the plan's steps, at their new times
 * @param cycle for a repeating mission, the last round; every drone begins a piece at its start
 */
public record FleetTrajectories(
    Map<String, List<Piece>> trajectories,
    List<StepFinished> steps,
    double duration,
    Trace.@Nullable Cycle cycle) {

  /**
   * The mission without faults, changes and batteries, and without bodies, since each drone has an
   * altitude of its own.
   */
  public static Mission forDrones(Mission mission) {
    Map<String, Robot> robots = new LinkedHashMap<>();
    mission
        .robots()
        .forEach(
            (name, robot) ->
                robots.put(
                    name,
                    new Robot(
                        name,
                        robot.at(),
                        robot.speed(),
                        robot.skills(),
                        0,
                        robot.capacity(),
                        null)));
    return new Mission(
        mission.id(),
        mission.description(),
        mission.workspace(),
        robots,
        mission.tasks(),
        mission.rules(),
        mission.specification(),
        mission.waiveAfter(),
        List.of(),
        mission.prefer(),
        mission.site(),
        false,
        Map.of(),
        List.of(),
        mission.orders(),
        mission.waits());
  }

  /**
   * Smooths the routes of a simulated run in which nothing fails.
   *
   * @param acceleration the limit, in m/s²; that of speed is each robot's own
   * @throws IllegalArgumentException if the run breaks a command off
   */
  public static FleetTrajectories of(Mission mission, List<MissionEvent> run, double acceleration) {
    TrajectoryScheduler scheduler = new TrajectoryScheduler(mission, acceleration);
    for (int i = 0; i < run.size() && !scheduler.hasWholeRound(); i++) {
      scheduler.apply(run.get(i));
    }
    return scheduler.finish();
  }
}
