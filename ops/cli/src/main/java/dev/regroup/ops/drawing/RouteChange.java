package dev.regroup.ops.drawing;

import dev.regroup.event.HealthChanged;
import dev.regroup.event.Reassignment;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Polygon;
import dev.regroup.mission.Robot;
import java.util.List;
import java.util.Map;

/**
 * How one revision changed the routes.
 *
 * @param before the routes that it dropped, from where their robots were
 * @param after the routes that it made
 * @param kept the routes that it left alone; none in a large fleet
 * @param waived every task that the plan gives up from here on
 * @param told its causes and decisions in plain words
 * @param waits for each robot that waited then, the one that it waited for
 */
record RouteChange(
    Reassignment decision,
    List<HealthChanged> causes,
    List<Route> before,
    List<Route> after,
    List<Route> kept,
    List<String> waived,
    List<String> told,
    List<Grant> grants,
    Map<String, String> waits,
    Map<String, Polygon> closed) {
  /** A robot with a body, and its way from where it is to the end of its grant. */
  record Grant(Robot robot, List<Point> route) {}

  record Route(String robot, List<Point> points) {}
}
