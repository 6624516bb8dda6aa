package dev.regroup.steps;

import dev.regroup.event.Step;
import dev.regroup.geometry.Circle;
import dev.regroup.geometry.Lanes;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Polygon;
import dev.regroup.geometry.Shape;
import dev.regroup.mission.UnplannableException;
import dev.regroup.state.MissionState;
import dev.regroup.state.RobotState;
import dev.regroup.text.PlainText;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Refuses a step whose robots provably do not fit into their region together. */
public final class StepRoom {
  private final MissionState state;

  public StepRoom(MissionState state) {
    this.state = state;
  }

  public void require(Step step) {
    Map<String, List<String>> byRegion = new LinkedHashMap<>();
    step.assigned()
        .forEach(
            (task, robot) -> {
              RobotState member = state.fleet().get(robot);
              if (member.robot().radius() > 0 && member.mobile()) {
                byRegion
                    .computeIfAbsent(
                        state.mission().task(task).region(), unused -> new ArrayList<>())
                    .add(task);
              }
            });
    byRegion.forEach(
        (region, tasks) -> {
          if (tasks.size() > 1
              && !fit(
                  state.mission().workspace().region(region),
                  tasks.stream().mapToDouble(this::smallestRadiusFor).sorted().toArray())) {
            throw new UnplannableException(
                "the region %s is too small for %s, which must end together: their robots do not fit into it side by side"
                    .formatted(region, PlainText.list(tasks, 4)));
          }
        });
  }

  private double smallestRadiusFor(String task) {
    return state.fleet().declaredWith(state.mission().task(task).skill()).stream()
        .mapToDouble(member -> member.robot().radius())
        .min()
        .orElse(0);
  }

  /** The radii are in ascending order. */
  private boolean fit(Shape region, double[] radii) {
    if (radii[0] == 0) {
      return true;
    }
    Lanes lanes = state.mission().workspace().lanes();
    List<Point> extremes =
        lanes != null
            ? lanes.nodes().values().stream()
                .filter(node -> region.depth(node) >= -1e-9)
                .distinct()
                .toList()
            : region instanceof Polygon polygon ? polygon.corners() : List.of();
    double width = extremes.isEmpty() && region instanceof Circle circle ? 2 * circle.radius() : 0;
    for (Point one : extremes) {
      for (Point other : extremes) {
        width = Math.max(width, one.distanceTo(other));
      }
    }
    // No shape of a given width has more area than the disc.
    double room = Math.pow(width / 2 + radii[0], 2) / Math.pow(radii[0], 2);
    return (lanes == null || extremes.size() >= radii.length)
        && width >= radii[radii.length - 1] + radii[radii.length - 2] - 1e-9
        && room >= radii.length;
  }
}
