package dev.regroup.ops.sites;

import static java.util.Objects.requireNonNull;

import dev.regroup.geometry.Point;
import dev.regroup.reading.DataValue;
import dev.regroup.text.PlainText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** Reads the {@code building.yaml} of Open-RMF's traffic editor. */
final class RmfBuilding {
  /** Where the parameters stand in an item's list. */
  static final int OF_EDGE = 2;

  private static final int OF_VERTEX = 4;

  private RmfBuilding() {}

  static Site read(DataValue root, Choice choice, Notes notes) {
    String name = choose(root, choice, notes);
    DataValue level = requireNonNull(root.get("levels").named().get(name));
    Map<String, List<DataValue>> graphs =
        new TreeMap<>(Comparator.comparingInt(String::length).thenComparing(key -> key));
    for (DataValue lane : level.list("lanes")) {
      String index = parameter(lane, OF_EDGE, "graph_idx").map(DataValue::name).orElse("0");
      graphs.computeIfAbsent(index, unused -> new ArrayList<>()).add(lane);
    }
    if (graphs.isEmpty()) {
      throw level.refusal("the level " + PlainText.quoted(name) + " has no lanes");
    }
    String index = choice.graphAmong(graphs.keySet(), "graph");
    List<DataValue> lanes = requireNonNull(graphs.remove(index));
    graphs.keySet().forEach(other -> notes.leftOut("other graphs", other));
    UnaryOperator<Point> toMetres = RmfCoordinates.of(root, name, notes);
    List<RmfGraph.Vertex> vertices = new ArrayList<>();
    for (DataValue vertex : level.list("vertices")) {
      vertices.add(
          new RmfGraph.Vertex(
              toMetres.apply(RmfCoordinates.pointOf(vertex)),
              RmfGraph.nameOf(vertex.list(4).get(3)),
              parameter(vertex, OF_VERTEX, "is_charger").map(DataValue::flag).orElse(false)));
      text(vertex, OF_VERTEX, "dock_name")
          .ifPresent(dock -> notes.leftOut("docking manoeuvres", dock));
    }
    RmfGraph graph = new RmfGraph(vertices, notes);
    for (DataValue lane : lanes) {
      graph.add(
          lane,
          parameter(lane, OF_EDGE, "bidirectional").map(DataValue::flag).orElse(false),
          key -> parameter(lane, OF_EDGE, key));
    }
    for (DataValue door : level.list("doors")) {
      notes.leftOut("doors", text(door, OF_EDGE, "name").orElse(""));
    }
    notes.leftOutCount(level.list("walls").size(), "wall");
    notes.leftOutCount(level.list("models").size(), "model");
    notes.leftOutCount(level.list("human_lanes").size(), "human lane");
    return graph.site("an Open-RMF building, level " + name + ", graph " + index, level);
  }

  /** The level's name. The other levels, and the lifts to them, are noted as left out. */
  static String choose(DataValue root, Choice choice, Notes notes) {
    Set<String> levels = root.get("levels").named().keySet();
    if (levels.isEmpty()) {
      throw root.get("levels").refusal("there is no level");
    }
    String name = choice.levelAmong(levels);
    levels.stream()
        .filter(level -> !level.equals(name))
        .forEach(other -> notes.leftOut("other levels", other));
    root.find("lifts")
        .ifPresent(lifts -> lifts.named().keySet().forEach(lift -> notes.leftOut("lifts", lift)));
    return name;
  }

  /** The file has each as {@code [type, value]}. */
  static Optional<DataValue> parameter(DataValue item, int position, String key) {
    return item.list().stream()
        .skip(position)
        .findFirst()
        .filter(all -> all.has(key))
        .map(all -> all.get(key).list(2).get(1));
  }

  private static Optional<String> text(DataValue item, int position, String key) {
    return parameter(item, position, key).map(DataValue::text).filter(text -> !text.isEmpty());
  }
}
