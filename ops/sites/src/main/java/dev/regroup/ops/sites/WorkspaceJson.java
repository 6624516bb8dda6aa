package dev.regroup.ops.sites;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.regroup.geometry.Bounds;
import dev.regroup.geometry.Circle;
import dev.regroup.geometry.Lanes;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Polygon;
import dev.regroup.geometry.Shape;
import dev.regroup.mission.Workspace;
import java.util.List;

/** A workspace, with the keys of the mission file. */
final class WorkspaceJson {
  private static final JsonNodeFactory JSON = JsonNodeFactory.instance;

  private WorkspaceJson() {}

  static JsonNode of(Workspace workspace) {
    ObjectNode json = JSON.objectNode();
    Bounds box = workspace.bounds();
    json.putArray("bounds").add(box.minX()).add(box.minY()).add(box.maxX()).add(box.maxY());
    workspace.chargers().forEach(name -> json.withArrayProperty("chargers").add(name));
    ObjectNode regions = json.putObject("regions");
    workspace.regions().forEach((name, shape) -> put(shape, regions.putObject(name)));
    Lanes lanes = workspace.lanes();
    if (lanes != null) {
      ObjectNode nodes = json.putObject("lanes").putObject("nodes");
      lanes.nodes().forEach((name, point) -> nodes.set(name, of(point)));
      ArrayNode edges = json.withObjectProperty("lanes").putArray("edges");
      lanes.edges().forEach(edge -> put(edge, edges.addObject()));
    }
    ObjectNode obstacles = json.putObject("obstacles");
    workspace.obstacles().forEach((name, polygon) -> obstacles.set(name, of(polygon.corners())));
    return json;
  }

  static ArrayNode of(Point point) {
    return JSON.arrayNode(2).add(point.x()).add(point.y());
  }

  private static ArrayNode of(List<Point> points) {
    return JSON.arrayNode().addAll(points.stream().map(WorkspaceJson::of).toList());
  }

  private static void put(Shape region, ObjectNode json) {
    if (region instanceof Circle circle) {
      json.set("center", of(circle.center()));
      json.put("radius", circle.radius());
    } else if (region instanceof Polygon polygon) {
      json.set("polygon", of(polygon.corners()));
    }
  }

  private static void put(Lanes.Edge edge, ObjectNode json) {
    if (edge.id() != null) {
      json.put("id", edge.id());
    }
    json.put("from", edge.from()).put("to", edge.to());
    if (edge.oneWay()) {
      json.put("oneWay", true);
    }
    if (Double.isFinite(edge.speed())) {
      json.put("speed", edge.speed());
    }
    if (!edge.via().isEmpty()) {
      json.set("via", of(edge.via()));
    }
  }
}
