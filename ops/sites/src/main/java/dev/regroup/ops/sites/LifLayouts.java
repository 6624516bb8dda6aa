package dev.regroup.ops.sites;

import static java.util.Objects.requireNonNull;

import dev.regroup.geometry.Point;
import dev.regroup.reading.DataValue;
import dev.regroup.text.PlainText;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads VDMA's Layout Interchange Format: one level, as one type of vehicle may use it. */
final class LifLayouts {
  private static final String OF_NODE = "vehicleTypeNodeProperties";
  private static final String OF_EDGE = "vehicleTypeEdgeProperties";

  /** How far a curve's end may lie from its node, in metres. */
  private static final double CURVE_SLACK = 0.1;

  private final Notes notes;
  private final LaneMap map;
  private final String vehicleType;

  /** Of the whole file, since edges and stations may refer to other layouts. */
  private final Set<String> nodeIds;

  private final Set<String> charging = new LinkedHashSet<>();

  private LifLayouts(String vehicleType, Set<String> nodeIds, Notes notes) {
    this.vehicleType = vehicleType;
    this.nodeIds = nodeIds;
    this.notes = notes;
    map = new LaneMap(notes);
  }

  static Site read(DataValue root, Choice choice, Notes notes) {
    List<DataValue> all = root.get("layouts").list();
    if (all.isEmpty()) {
      throw root.get("layouts").refusal("there is no layout");
    }
    List<DataValue> layouts = choose(all, choice, notes);
    Set<String> types = new LinkedHashSet<>();
    itemsOf(layouts, "edges")
        .flatMap(edge -> edge.get(OF_EDGE).list().stream())
        .forEach(properties -> types.add(properties.get("vehicleTypeId").name()));
    if (types.isEmpty()) {
      throw layouts.get(0).refusal("the layout has no edge that a vehicle type may use");
    }
    String type = choice.graphAmong(types, "vehicle type");
    types.remove(type);
    types.forEach(other -> notes.leftOut("other vehicle types", other));
    LifLayouts reader =
        new LifLayouts(
            type,
            itemsOf(all, "nodes")
                .map(node -> node.get("nodeId").name())
                .collect(Collectors.toSet()),
            notes);
    itemsOf(layouts, "nodes").forEach(reader::node);
    itemsOf(layouts, "edges").forEach(reader::edge);
    reader.stations(itemsOf(layouts, "stations").toList());
    String named = PlainText.list(layouts.stream().map(LifLayouts::idOf).toList(), 5);
    return reader.map.site("VDMA LIF, layout " + named + ", vehicle type " + type, layouts.get(0));
  }

  /** The layouts of one level, which the choice names by that level or by a layout alone. */
  private static List<DataValue> choose(List<DataValue> all, Choice choice, Notes notes) {
    Map<String, List<DataValue>> levels =
        all.stream()
            .collect(
                Collectors.groupingBy(
                    LifLayouts::levelOf, LinkedHashMap::new, Collectors.toList()));
    List<DataValue> chosen =
        all.stream().filter(layout -> idOf(layout).equals(choice.level())).toList();
    if (chosen.isEmpty() && choice.level() != null) {
      chosen = levels.getOrDefault(choice.level(), List.of());
    }
    if (chosen.isEmpty()) {
      Map<String, List<DataValue>> offered = new LinkedHashMap<>();
      levels.forEach(
          (level, layouts) ->
              offered.put(layouts.size() == 1 ? idOf(layouts.get(0)) : level, layouts));
      chosen = requireNonNull(offered.get(choice.levelAmong(offered.keySet())));
    }
    Set<DataValue> kept = Set.copyOf(chosen);
    all.stream()
        .filter(layout -> !kept.contains(layout))
        .forEach(other -> notes.leftOut("other layouts", idOf(other)));
    return chosen;
  }

  private static String levelOf(DataValue layout) {
    Stream<DataValue> maps =
        layout.list("nodes").stream().flatMap(node -> node.all("mapId").stream());
    return Stream.concat(layout.all("layoutLevelId").stream(), maps)
        .map(DataValue::text)
        .filter(text -> !text.isEmpty())
        .findFirst()
        .orElse(idOf(layout));
  }

  private static String idOf(DataValue layout) {
    return layout.get("layoutId").name();
  }

  private static Stream<DataValue> itemsOf(List<DataValue> layouts, String key) {
    return layouts.stream().flatMap(layout -> layout.list(key).stream());
  }

  private Optional<DataValue> propertiesOf(DataValue item, String key) {
    return item.list(key).stream()
        .filter(properties -> properties.get("vehicleTypeId").name().equals(vehicleType))
        .findFirst();
  }

  private void node(DataValue node) {
    String id = node.get("nodeId").id();
    Optional<DataValue> properties = propertiesOf(node, OF_NODE);
    if (map.has(id)) {
      throw node.refusal("the node " + PlainText.quoted(id) + " is repeated");
    } else if (properties.isPresent()) {
      DataValue position = node.get("nodePosition");
      map.node(id, position.get("x").number(), position.get("y").number());
      if (actionsOf(properties.get(), id).contains("startCharging")) {
        charging.add(id);
      }
      properties.get().find("theta").ifPresent(unused -> notes.leftOut("which way vehicles face"));
    }
  }

  private void edge(DataValue edge) {
    String id = edge.get("edgeId").id();
    String from = reference(edge.get("startNodeId"));
    String to = reference(edge.get("endNodeId"));
    DataValue properties = propertiesOf(edge, OF_EDGE).orElse(null);
    if (properties == null) {
      return;
    } else if (!map.has(from) || !map.has(to)) {
      notes.leftOut("edges to nodes of other levels or vehicle types", id);
      return;
    }
    double speed = properties.find("maxSpeed").map(DataValue::notNegative).orElse(LaneMap.NO_LIMIT);
    if (speed == 0) {
      notes.leftOut("edges that allow no speed", id);
      return;
    }
    List<Point> via =
        properties
            .find("trajectory")
            .filter(curve -> !curve.list("controlPoints").isEmpty())
            .map(curve -> bendsOf(Nurbs.lineOf(curve), from, to, id))
            .orElse(List.of());
    map.lane(from, to, speed, via, id);
    actionsOf(properties, id);
    if (properties.has("vehicleOrientation")) {
      notes.leftOut("which way vehicles face");
    }
    if (Stream.of("loadRestriction", "minHeight", "maxHeight").anyMatch(properties::has)) {
      notes.leftOut("limits on load and height, on edges", id);
    }
  }

  private List<Point> bendsOf(List<Point> line, String from, String to, String edge) {
    if (line.get(0).distanceTo(map.at(from)) <= CURVE_SLACK
        && line.get(line.size() - 1).distanceTo(map.at(to)) <= CURVE_SLACK) {
      return line.subList(1, line.size() - 1);
    }
    notes.leftOut("curves that miss their nodes, so these edges run straight", edge);
    return List.of();
  }

  /** Their types. Those that a vehicle must be sent are noted, since a mission cannot hold them. */
  private Set<String> actionsOf(DataValue properties, String owner) {
    Set<String> types = new HashSet<>();
    for (DataValue action : properties.list("actions")) {
      types.add(action.get("actionType").text());
      if (action.find("requirementType").map(DataValue::text).orElse("").equals("REQUIRED")) {
        notes.leftOut("required actions, on nodes and edges", owner);
      }
    }
    return types;
  }

  private void stations(List<DataValue> stations) {
    Set<String> atNoStation = new LinkedHashSet<>(charging);
    for (DataValue station : stations) {
      String id = station.get("stationId").name();
      if (map.hasPlace(id)) {
        throw station.refusal("the station " + PlainText.quoted(id) + " is repeated");
      }
      List<String> nodes =
          station.list("interactionNodeIds").stream().map(this::reference).toList();
      List<String> chargers = nodes.stream().filter(charging::contains).toList();
      map.place(id, chargers.isEmpty() ? nodes : chargers, !chargers.isEmpty());
      chargers.forEach(atNoStation::remove);
    }
    atNoStation.forEach(node -> notes.leftOut("chargers with no station, at nodes", node));
  }

  private String reference(DataValue node) {
    if (!nodeIds.contains(node.name())) {
      throw node.refusal("unknown node " + PlainText.quoted(node.name()));
    }
    return node.name();
  }
}
