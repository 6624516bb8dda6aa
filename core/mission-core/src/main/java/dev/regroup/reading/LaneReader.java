package dev.regroup.reading;

import dev.regroup.geometry.Bounds;
import dev.regroup.geometry.Lanes;
import dev.regroup.geometry.Point;
import dev.regroup.text.PlainText;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the lanes of a workspace. */
final class LaneReader {
  static final List<String> KEYS = List.of("nodes", "edges");
  static final List<String> EDGE_KEYS = List.of("from", "to", "oneWay", "speed", "via", "id");

  private final Findings findings;
  private final Values values;
  private final Bounds bounds;

  LaneReader(Findings findings, Bounds bounds) {
    this.findings = findings;
    this.values = new Values(findings);
    this.bounds = bounds;
  }

  /** Null if they are faulty, since every robot and region would then be one more error. */
  @Nullable Lanes read(Node node) {
    int before = findings.errorCount();
    Fields fields = new Fields(findings, node, "the lanes", KEYS);
    Map<String, Point> nodes = new LinkedHashMap<>();
    for (Values.Named entry : values.named(fields.required("nodes"), "nodes", Limits.TASKS)) {
      nodes.put(entry.name(), point(entry.value()));
    }
    if (nodes.isEmpty() && findings.errorCount() == before) {
      findings.error(node, "the lanes need at least one node");
    }
    List<Lanes.Edge> edges =
        values.list(fields.required("edges"), "edges").stream()
            .map(item -> edge(item, nodes.keySet()))
            .toList();
    return findings.errorCount() > before
        ? null
        : new Lanes(Collections.unmodifiableMap(nodes), edges);
  }

  private Lanes.Edge edge(Node node, Set<String> nodes) {
    Fields fields = new Fields(findings, node, "an edge", EDGE_KEYS);
    Node speed = fields.limit("speed", "the lane has no speed limit");
    Node id = fields.optional("id");
    Lanes.Edge edge =
        new Lanes.Edge(
            values.reference(fields.required("from"), "node", nodes),
            values.reference(fields.required("to"), "node", nodes),
            values.flag(fields.limit("oneWay", "the lane runs both ways"), "oneWay"),
            speed == null ? Double.POSITIVE_INFINITY : values.positive(speed, "the speed"),
            values.list(fields.optional("via"), "[x, y] points").stream().map(this::point).toList(),
            id == null ? null : values.name(id));
    if (!edge.from().isEmpty() && edge.from().equals(edge.to()) && edge.via().isEmpty()) {
      findings.error(
          node,
          "the edge leads from " + PlainText.quoted(edge.from()) + " to itself, and has no 'via'");
    }
    return edge;
  }

  private Point point(Node node) {
    Point point = values.point(node);
    if (!Double.isNaN(
            point.x() + point.y() + bounds.minX() + bounds.maxY() + bounds.minY() + bounds.maxX())
        && !bounds.contains(point)) {
      findings.error(node, "the lane lies out of bounds here");
    }
    return point;
  }
}
