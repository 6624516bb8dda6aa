package dev.regroup.ops.sites;

import dev.regroup.reading.DataValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Reads the GeoJSON of Nav2's route server. As there, coordinates are the map's metres whatever the
 * file claims, and an edge runs straight between its nodes wherever it is drawn.
 */
final class Nav2Graph {
  private Nav2Graph() {}

  static Site read(DataValue root, Notes notes) {
    LaneMap map = new LaneMap(notes);
    List<DataValue> edges = new ArrayList<>();
    for (DataValue feature : root.get("features").list()) {
      String kind = feature.find("geometry").map(shape -> shape.get("type").text()).orElse("");
      if (kind.equals("Point")) {
        node(feature, map, notes);
      } else if (kind.endsWith("LineString") || feature.get("properties").has("startid")) {
        edges.add(feature.get("properties"));
      } else {
        notes.leftOut("features that are neither nodes nor edges");
      }
    }
    edges.forEach(edge -> edge(edge, map, notes));
    return map.site("a Nav2 route graph", root);
  }

  private static void node(DataValue feature, LaneMap map, Notes notes) {
    DataValue properties = feature.get("properties");
    String id = idOf(properties.get("id"));
    if (map.has(id)) {
      notes.leftOut("all but the last node of one id", id);
    }
    List<DataValue> position = feature.get("geometry").get("coordinates").list(2);
    map.node(id, position.get(0).number(), position.get(1).number());
    properties
        .find("frame")
        .map(DataValue::text)
        .filter(frame -> !frame.equals("map"))
        .ifPresent(frame -> notes.say("Other frames were taken for the map's", frame));
    if (properties.has("operations")) {
      notes.leftOut("operations, on nodes and edges", id);
    }
  }

  private static void edge(DataValue edge, LaneMap map, Notes notes) {
    String id = idOf(edge.get("id"));
    Optional<DataValue> metadata = edge.find("metadata");
    double speed =
        metadata
            .flatMap(all -> all.find("abs_speed_limit"))
            .map(DataValue::notNegative)
            .filter(limit -> limit > 0)
            .orElse(LaneMap.NO_LIMIT);
    map.lane(end(edge.get("startid"), map), end(edge.get("endid"), map), speed, List.of(), id);
    if (metadata.filter(all -> all.has("speed_limit")).isPresent()) {
      notes.leftOut("speed limits in per cent, on edges", id);
    }
    if (edge.has("cost") || metadata.filter(all -> all.has("penalty")).isPresent()) {
      notes.leftOut("costs and penalties, on edges", id);
    }
    if (edge.has("operations")) {
      notes.leftOut("operations, on nodes and edges", id);
    }
  }

  private static String end(DataValue node, LaneMap map) {
    return map.has(idOf(node)) ? idOf(node) : map.reference(node);
  }

  /** Ids are whole numbers, which a GIS may save as 7.0. */
  private static String idOf(DataValue id) {
    return id.id().replaceFirst("^(\\d+)\\.0+$", "$1");
  }
}
