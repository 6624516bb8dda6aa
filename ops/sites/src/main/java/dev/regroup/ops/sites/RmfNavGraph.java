package dev.regroup.ops.sites;

import static java.util.Objects.requireNonNull;

import dev.regroup.geometry.Point;
import dev.regroup.reading.DataValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads an Open-RMF nav graph: one fleet's directed lanes, in metres. */
final class RmfNavGraph {
  private RmfNavGraph() {}

  /** Its vertices are {@code [x, y, parameters]}, where a building's have four values or five. */
  static boolean matches(DataValue root) {
    return root.get("levels").named().values().stream()
        .filter(level -> level.has("vertices"))
        .flatMap(level -> level.list("vertices").stream().limit(1))
        .anyMatch(vertex -> vertex.list().size() < 4);
  }

  static Site read(DataValue root, Choice choice, Notes notes) {
    choice.requireNoGraph("an Open-RMF nav graph");
    Map<String, DataValue> levels = root.get("levels").named();
    String name = RmfBuilding.choose(root, choice, notes);
    DataValue level = requireNonNull(levels.get(name));
    List<RmfGraph.Vertex> vertices = new ArrayList<>();
    for (DataValue vertex : level.list("vertices")) {
      List<DataValue> items = vertex.list(2);
      parameter(vertex, "lift").ifPresent(lift -> notes.leftOut("lifts", lift.text()));
      vertices.add(
          new RmfGraph.Vertex(
              new Point(items.get(0).number(), items.get(1).number()),
              parameter(vertex, "name").map(RmfGraph::nameOf).orElse(""),
              parameter(vertex, "is_charger").map(DataValue::flag).orElse(false)));
    }
    RmfGraph graph = new RmfGraph(vertices, notes);
    for (DataValue lane : level.list("lanes")) {
      graph.add(lane, false, key -> parameter(lane, key));
      parameter(lane, "dock_name")
          .map(DataValue::text)
          .filter(dock -> !dock.isEmpty())
          .ifPresent(dock -> notes.leftOut("docking manoeuvres", dock));
    }
    return graph.site("an Open-RMF nav graph, level " + name, level);
  }

  private static Optional<DataValue> parameter(DataValue item, String key) {
    return item.list().stream().skip(2).findFirst().flatMap(all -> all.find(key));
  }
}
