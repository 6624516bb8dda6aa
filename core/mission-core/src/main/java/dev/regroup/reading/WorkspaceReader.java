package dev.regroup.reading;

import dev.regroup.geometry.Bounds;
import dev.regroup.geometry.Circle;
import dev.regroup.geometry.Lanes;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Polygon;
import dev.regroup.geometry.Shape;
import dev.regroup.mission.Workspace;
import dev.regroup.text.PlainText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.operation.valid.IsSimpleOp;

/** Reads the bounds, the obstacles, the regions, the lanes and the chargers. */
final class WorkspaceReader {
  static final List<String> KEYS =
      List.of("bounds", "regions", "clearance", "obstacles", "lanes", "chargers", "parking");
  static final List<String> REGION_KEYS = List.of("center", "radius", "polygon");

  private static final Polygon STAND_IN = new Polygon(List.of());

  private final Findings findings;
  private final Values values;

  WorkspaceReader(Findings findings) {
    this.findings = findings;
    this.values = new Values(findings);
  }

  Workspace read(Node node) {
    Fields fields = new Fields(findings, node, "the workspace", KEYS);
    Map<String, Polygon> obstacles = new LinkedHashMap<>();
    for (Values.Named entry :
        values.named(fields.limit("obstacles", "there are none"), "obstacles", Limits.TASKS)) {
      Polygon polygon = polygon(entry.value());
      if (!polygon.corners().isEmpty()) {
        obstacles.put(entry.name(), polygon);
      }
    }
    Map<String, Shape> regions = regions(fields.optional("regions"), Set.of());
    Node clearance = fields.limit("clearance", "it is 0");
    Bounds bounds = bounds(fields.required("bounds"));
    Node drawn = fields.limit("lanes", "robots may drive anywhere");
    Lanes lanes = drawn == null ? null : new LaneReader(findings, bounds).read(drawn);
    return new Workspace(
        bounds,
        clearance == null ? 0 : values.notNegative(clearance, "the clearance"),
        Collections.unmodifiableMap(obstacles),
        Collections.unmodifiableMap(regions),
        lanes,
        List.copyOf(standing(fields.optional("chargers"), "charges", regions, lanes).keySet()),
        standing(fields.optional("parking"), "parks", regions, lanes));
  }

  Map<String, Shape> regions(@Nullable Node node, Set<String> taken) {
    Map<String, Shape> regions = new LinkedHashMap<>();
    for (Values.Named entry : values.named(node, "regions", Limits.TASKS)) {
      regions.put(entry.name(), region(entry.value()));
      if (taken.contains(entry.name())) {
        findings.error(
            entry.key(), "the mission has a region " + PlainText.quoted(entry.name()) + " already");
      }
    }
    return regions;
  }

  /** The regions in which robots stand to do something. */
  private Map<String, Shape> standing(
      @Nullable Node node, String doing, Map<String, Shape> regions, @Nullable Lanes lanes) {
    Map<String, Shape> named = new LinkedHashMap<>();
    for (Node item : Values.oneOrMany(node)) {
      String name = values.reference(item, "region", regions.keySet());
      Shape region = regions.get(name);
      named.put(name, region == null ? STAND_IN : region);
      if (findings.errorCount() == 0
          && region != null
          && lanes != null
          && lanes.nodes().values().stream().noneMatch(point -> region.depth(point) >= -1e-9)) {
        findings.error(
            item,
            "the region "
                + PlainText.quoted(name)
                + " holds no node of the lanes, and a robot "
                + doing
                + " at a node");
      }
    }
    return Collections.unmodifiableMap(named);
  }

  private Bounds bounds(@Nullable Node node) {
    double[] edges = values.coordinates(node, 4, "[min x, min y, max x, max y]");
    if (node != null && (edges[0] >= edges[2] || edges[1] >= edges[3])) {
      findings.error(node, "the bounds enclose nothing; the order is [min x, min y, max x, max y]");
      Arrays.fill(edges, Double.NaN);
    }
    return new Bounds(edges[0], edges[1], edges[2], edges[3]);
  }

  private Shape region(Node node) {
    Fields fields = new Fields(findings, node, "a region", REGION_KEYS);
    Node polygon = fields.optional("polygon");
    if (polygon == null) {
      return new Circle(
          values.point(fields.required("center")),
          values.positive(fields.required("radius"), "the radius"));
    } else if (fields.optional("center") != null || fields.optional("radius") != null) {
      findings.error(node, "a region has a 'center' and a 'radius', or a 'polygon', not both");
    }
    return polygon(polygon);
  }

  Polygon polygon(Node node) {
    int before = findings.errorCount();
    List<Point> corners = new ArrayList<>();
    for (Node item : values.list(node, "[x, y] corners")) {
      Point corner = values.point(item);
      if (corners.isEmpty() || !corner.equals(corners.get(corners.size() - 1))) {
        corners.add(corner);
      }
    }
    if (corners.size() > 1 && corners.get(0).equals(corners.get(corners.size() - 1))) {
      corners.remove(corners.size() - 1);
    }
    if (findings.errorCount() > before) {
      return STAND_IN;
    } else if (corners.size() < 3 || corners.size() > Limits.POLYGON_CORNERS) {
      findings.error(
          node,
          "a polygon needs 3 to %s different corners, but this one has %s"
              .formatted(Limits.POLYGON_CORNERS, corners.size()));
      return STAND_IN;
    }
    Coordinate crossing = crossingOf(corners);
    if (crossing != null) {
      findings.error(
          node,
          "the polygon crosses itself at [%s, %s]; list its corners in order round its edge"
              .formatted(PlainText.number(crossing.x, 3), PlainText.number(crossing.y, 3)));
      return STAND_IN;
    }
    return new Polygon(corners);
  }

  private static @Nullable Coordinate crossingOf(List<Point> corners) {
    Coordinate[] ring = new Coordinate[corners.size() + 1];
    for (int i = 0; i < ring.length; i++) {
      Point corner = corners.get(i % corners.size());
      ring[i] = new Coordinate(corner.x(), corner.y());
    }
    return IsSimpleOp.getNonSimpleLocation(new GeometryFactory().createLinearRing(ring));
  }
}
