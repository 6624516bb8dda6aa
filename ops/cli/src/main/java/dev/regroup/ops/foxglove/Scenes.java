package dev.regroup.ops.foxglove;

import static dev.regroup.ops.foxglove.Messages.MAP;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.regroup.geometry.Bounds;
import dev.regroup.geometry.Lanes;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Polygon;
import dev.regroup.mission.Workspace;
import dev.regroup.narration.Previews.Sketch;
import dev.regroup.ops.foxglove.Messages.Entity;
import dev.regroup.state.MissionState;
import dev.regroup.state.RobotState;
import java.util.List;

/**
 * Draws a mission's state. Each scene is whole, since after a jump in time Foxglove reads only the
 * latest message of each topic.
 */
final class Scenes {
  private static final int GREY = 0x8593a8;
  private static final int BLUE = 0x3d85f5;
  private static final int GREEN = 0x2aa86b;
  private static final int AMBER = 0xe09a1f;
  private static final int RED = 0xe5484d;
  private static final int PURPLE = 0xa560e8;

  /** Metres, for a robot that declares no body. */
  private static final double USUAL_RADIUS = 0.3;

  private static final double HEIGHT = 0.3;

  private Scenes() {}

  static ObjectNode floor(long time, MissionState state) {
    Workspace workspace = state.mission().workspace();
    Entity floor = new Entity(time, MAP, "floor");
    floor.outline(outlineOf(workspace.bounds()), GREY);
    workspace.obstacles().values().forEach(obstacle -> floor.outline(obstacle, GREY));
    Lanes lanes = workspace.lanes();
    if (lanes != null) {
      lanes.edges().forEach(edge -> floor.path(lanes.lineOf(edge), GREY));
    }
    workspace
        .regions()
        .forEach(
            (name, region) -> {
              int colour = workspace.chargers().contains(name) ? GREEN : PURPLE;
              floor.outline(region, colour);
              floor.label(region.center(), 0, name, colour);
            });
    state
        .closures()
        .byName()
        .forEach(
            (name, closure) -> {
              floor.outline(closure.area(), AMBER);
              floor.label(closure.area().center(), 0, name + " (closed)", AMBER);
            });
    return Messages.scene(List.of(floor));
  }

  static ObjectNode robots(long time, MissionState state) {
    return Messages.scene(state.fleet().robots().stream().map(each -> body(time, each)).toList());
  }

  static ObjectNode routes(long time, List<Sketch> legs) {
    Entity routes = new Entity(time, MAP, "routes");
    legs.forEach(leg -> routes.path(leg.route(), BLUE));
    return Messages.scene(List.of(routes));
  }

  private static Entity body(long time, RobotState robot) {
    int colour = robot.lost() ? RED : robot.impaired() ? AMBER : BLUE;
    String health = robot.lost() ? " (lost)" : robot.impaired() ? " (impaired)" : "";
    double radius = robot.robot().radius();
    Entity body = new Entity(time, Messages.frameOf(robot.name()), robot.name());
    body.cylinder(radius > 0 ? radius : USUAL_RADIUS, HEIGHT, colour);
    body.label(Messages.ORIGIN, 2 * HEIGHT, robot.name() + health, colour);
    return body;
  }

  private static Polygon outlineOf(Bounds bounds) {
    return new Polygon(
        List.of(
            new Point(bounds.minX(), bounds.minY()),
            new Point(bounds.maxX(), bounds.minY()),
            new Point(bounds.maxX(), bounds.maxY()),
            new Point(bounds.minX(), bounds.maxY())));
  }
}
