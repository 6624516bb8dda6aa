package dev.regroup.ops.sites;

import static java.util.Objects.requireNonNull;

import dev.regroup.geometry.Bounds;
import dev.regroup.geometry.Lanes;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Polygon;
import dev.regroup.geometry.Shape;
import dev.regroup.mission.Workspace;
import dev.regroup.reading.DataValue;
import dev.regroup.reading.Limits;
import dev.regroup.text.PlainText;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects a file's nodes, directed lanes and named places, and makes a site of them. */
final class LaneMap {
  static final double NO_LIMIT = Double.POSITIVE_INFINITY;

  private static final double MARGIN = 2;
  private static final double ROBOT_RADIUS = 0.3;

  private final Notes notes;
  private final Map<String, Point> nodes = new LinkedHashMap<>();
  private final Set<Lanes.Edge> directed = new LinkedHashSet<>();
  private final Map<String, List<String>> nodesByPlace = new LinkedHashMap<>();
  private final Set<String> chargers = new HashSet<>();

  LaneMap(Notes notes) {
    this.notes = notes;
  }

  /** Replaces any node of that id. */
  void node(String id, double x, double y) {
    nodes.put(id, Site.rounded(x, y));
  }

  boolean has(String node) {
    return nodes.containsKey(node);
  }

  Point at(String node) {
    return requireNonNull(nodes.get(node), node);
  }

  /** The id of a node that must have been added. */
  String reference(DataValue node) {
    if (!has(node.name())) {
      throw node.refusal("unknown node " + PlainText.quoted(node.name()));
    }
    return node.name();
  }

  /** Adds one direction of a lane. */
  void lane(String from, String to, double speed, List<Point> via, @Nullable String id) {
    if (from.equals(to) && via.isEmpty()) {
      notes.leftOut("lanes from a node to itself", id == null ? from : id);
    } else {
      directed.add(new Lanes.Edge(from, to, true, speed, via, id));
    }
  }

  boolean hasPlace(String name) {
    return nodesByPlace.containsKey(name);
  }

  void place(String name, List<String> atNodes, boolean charges) {
    nodesByPlace.put(name, atNodes);
    if (charges) {
      chargers.add(name);
    }
  }

  /** The part of the file is the one to blame if there are no lanes. */
  Site site(String origin, DataValue part) {
    if (directed.isEmpty()) {
      throw part.refusal("there is no lane to import");
    } else if (nodes.size() > Limits.TASKS) {
      throw part.refusal("there are " + nodes.size() + " nodes; the limit is " + Limits.TASKS);
    }
    Lanes lanes = new Lanes(nodes, List.copyOf(directed));
    if (directed.stream().allMatch(edge -> Point.lengthOf(lanes.lineOf(edge)) == 0)) {
      throw part.refusal("no lane has a length, since the nodes have no positions of their own");
    }
    Stream<Point> points = directed.stream().flatMap(edge -> lanes.lineOf(edge).stream());
    return site(origin, Map.of(), Site.boundsOf(points, MARGIN));
  }

  /** There must be a lane. */
  Site site(String origin, Map<String, Polygon> obstacles, Bounds bounds) {
    Map<String, List<String>> sources = new HashMap<>();
    for (Lanes.Edge edge : directed) {
      sources.computeIfAbsent(edge.from(), unused -> new ArrayList<>());
      sources.computeIfAbsent(edge.to(), unused -> new ArrayList<>()).add(edge.from());
    }
    keepOnly(sources.keySet());
    Regions shapes = new Regions(nodes.values());
    Map<String, Shape> regions = new LinkedHashMap<>();
    nodesByPlace.forEach((name, held) -> regions.put(name, regionOf(name, shapes)));
    Workspace workspace =
        new Workspace(
            bounds,
            0,
            obstacles,
            regions,
            new Lanes(nodes, edges()),
            regions.keySet().stream().filter(chargers::contains).toList(),
            Map.of());
    String goal =
        Collections.min(
            regions.keySet(),
            Comparator.comparing(
                    (String name) -> requireNonNull(sources.get(nodeOf(name))).isEmpty())
                .thenComparing(chargers::contains));
    return new Site(origin, workspace, at(startFor(nodeOf(goal), sources)), ROBOT_RADIUS, goal);
  }

  private void keepOnly(Set<String> onLanes) {
    nodesByPlace.replaceAll((name, held) -> held.stream().filter(onLanes::contains).toList());
    for (String name : List.copyOf(nodesByPlace.keySet())) {
      if (nodesOf(name).isEmpty()) {
        nodesByPlace.remove(name);
        notes.leftOut("places on none of these lanes", name);
      }
    }
    Map<Point, String> firstAt = new HashMap<>();
    for (String node : List.copyOf(nodes.keySet())) {
      if (!onLanes.contains(node)) {
        nodes.remove(node);
        notes.leftOut("nodes on no lane", node);
      } else if (firstAt.putIfAbsent(at(node), node) != null) {
        notes.say("Nodes at the very place of another count as one with it", node);
      }
    }
    if (nodesByPlace.isEmpty()) {
      nodes.keySet().forEach(node -> place(node, List.of(node), false));
    }
  }

  private Shape regionOf(String place, Regions shapes) {
    List<Point> points = nodesOf(place).stream().map(this::at).distinct().toList();
    Optional<Polygon> whole = points.size() == 1 ? Optional.empty() : shapes.around(points);
    if (points.size() > 1 && whole.isEmpty()) {
      notes.leftOut("all but the first node of places that are too scattered", place);
    }
    return whole.isPresent() ? whole.get() : shapes.around(points.get(0));
  }

  private List<String> nodesOf(String place) {
    return requireNonNull(nodesByPlace.get(place));
  }

  private String nodeOf(String place) {
    return nodesOf(place).get(0);
  }

  /** Two directions are one edge if nothing else tells them apart. */
  private List<Lanes.Edge> edges() {
    List<Lanes.Edge> edges = new ArrayList<>();
    Set<Lanes.Edge> left = new HashSet<>(directed);
    for (Lanes.Edge edge : directed) {
      if (left.remove(edge)) {
        List<Point> back = new ArrayList<>(edge.via());
        Collections.reverse(back);
        boolean oneWay =
            !left.remove(
                new Lanes.Edge(edge.to(), edge.from(), true, edge.speed(), back, edge.id()));
        edges.add(
            new Lanes.Edge(edge.from(), edge.to(), oneWay, edge.speed(), edge.via(), edge.id()));
      }
    }
    return edges;
  }

  /** The nearest charger from which lanes lead to the goal, or else the farthest such node. */
  private String startFor(String goal, Map<String, List<String>> sources) {
    Set<String> charging =
        nodesByPlace.keySet().stream()
            .filter(chargers::contains)
            .map(this::nodeOf)
            .collect(Collectors.toSet());
    List<String> reached = new ArrayList<>(List.of(goal));
    Set<String> seen = new HashSet<>(reached);
    for (int i = 0; i < reached.size(); i++) {
      if (i > 0 && charging.contains(reached.get(i))) {
        return reached.get(i);
      }
      for (String source : requireNonNull(sources.get(reached.get(i)))) {
        if (seen.add(source)) {
          reached.add(source);
        }
      }
    }
    return reached.get(reached.size() - 1);
  }
}
