package dev.regroup.ops.history;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.regroup.geometry.Bounds;
import dev.regroup.geometry.Circle;
import dev.regroup.geometry.Lanes;
import dev.regroup.geometry.Polygon;
import dev.regroup.geometry.Shape;
import dev.regroup.ltl.Formula;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Workspace;
import java.util.List;
import java.util.Map;

/**
 * A mission for a program to draw. Named things are in arrays, whose order every language keeps.
 */
public final class ModelJson {
  private ModelJson() {}

  public static ObjectNode of(Mission mission) {
    Workspace workspace = mission.workspace();
    Bounds bounds = workspace.bounds();
    ObjectNode model =
        JsonNodeFactory.instance
            .objectNode()
            .put("id", mission.id())
            .put("description", mission.description());
    model
        .putArray("bounds")
        .add(bounds.minX())
        .add(bounds.minY())
        .add(bounds.maxX())
        .add(bounds.maxY());
    model.put("clearance", workspace.clearance());
    addShapes(workspace.obstacles(), model.putArray("obstacles"));
    addShapes(workspace.regions(), model.putArray("regions"));
    Lanes lanes = workspace.lanes();
    ArrayNode lines = model.putArray("lanes");
    if (lanes != null) {
      for (Lanes.Edge edge : lanes.edges()) {
        lines
            .addObject()
            .put("oneWay", edge.oneWay())
            .put("speed", Double.isFinite(edge.speed()) ? edge.speed() : null)
            .set("line", EventJson.tree(lanes.lineOf(edge)));
      }
    }
    model.set("robots", EventJson.tree(mission.robots().values()));
    model.set("tasks", EventJson.tree(mission.tasks().values()));
    model.put("open", mission.open()).set("chargers", EventJson.tree(workspace.chargers()));
    model.set("orders", EventJson.tree(mission.orders().values()));
    model.set(
        "parking",
        EventJson.tree(workspace.namesParking() ? workspace.parking().keySet() : List.of()));
    model.set("rules", EventJson.tree(mission.rules().values()));
    model.put(
        "formula", mission.specification() instanceof Formula formula ? formula.toString() : null);
    return model.put("waiveAfter", mission.waiveAfter());
  }

  private static void addShapes(Map<String, ? extends Shape> shapes, ArrayNode into) {
    shapes.forEach(
        (name, shape) -> {
          ObjectNode json =
              into.addObject().put("name", name).set("center", EventJson.tree(shape.center()));
          if (shape instanceof Circle circle) {
            json.put("radius", circle.radius());
          } else if (shape instanceof Polygon polygon) {
            json.set("polygon", EventJson.tree(polygon.corners()));
          }
        });
  }
}
