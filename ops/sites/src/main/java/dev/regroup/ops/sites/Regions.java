package dev.regroup.ops.sites;

import dev.regroup.geometry.Circle;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Polygon;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.index.strtree.STRtree;

/** Shapes that hold a place's nodes and no other, since a task may be done at any node inside. */
final class Regions {
  private static final double LARGEST_RADIUS = 0.5;
  private static final double SMALLEST_GAP = 0.01;
  private static final int MOST_NODES = 200;

  /** In metres, how far a band swerves between two nodes to miss the nodes on its way. */
  private static final double[] SWERVES = {0, 0.3, -0.3, 0.7, -0.7};

  private final GeometryFactory geometry = new GeometryFactory();
  private final STRtree nodes = new STRtree();

  Regions(Collection<Point> all) {
    all.stream().distinct().forEach(node -> nodes.insert(new Envelope(coordinateOf(node)), node));
  }

  Circle around(Point node) {
    Object[] nearest =
        nodes.nearestNeighbour(
            new Envelope(coordinateOf(node)),
            node,
            (one, other) -> ((Point) one.getItem()).distanceTo((Point) other.getItem()),
            2);
    double gap = Stream.of(nearest).mapToDouble(n -> node.distanceTo((Point) n)).max().orElse(0);
    return new Circle(node, Math.max(1e-5, Math.min(LARGEST_RADIUS, Math.floor(gap * 4e3) / 1e4)));
  }

  /** A band through the nodes, unless others are in its way. */
  Optional<Polygon> around(List<Point> own) {
    if (own.size() > MOST_NODES) {
      return Optional.empty();
    }
    List<Point> chain =
        own.stream()
            .sorted(Comparator.comparingDouble(Point::x).thenComparingDouble(Point::y))
            .toList();
    Set<Point> held = Set.copyOf(own);
    for (double swerve : SWERVES) {
      LineString line = lineThrough(chain, swerve);
      Envelope near = line.getEnvelopeInternal();
      near.expandBy(2 * LARGEST_RADIUS);
      List<Geometry> others = new ArrayList<>();
      for (Object node : nodes.query(near)) {
        if (!held.contains(node)) {
          others.add(geometry.createPoint(coordinateOf((Point) node)));
        }
      }
      double gap = others.stream().mapToDouble(line::distance).min().orElse(Double.MAX_VALUE);
      if (gap >= SMALLEST_GAP
          && line.buffer(Math.min(LARGEST_RADIUS, 0.4 * gap), 2)
              instanceof org.locationtech.jts.geom.Polygon band) {
        Geometry filled = geometry.createPolygon(band.getExteriorRing());
        if (others.stream().noneMatch(filled::covers)) {
          return Optional.of(
              new Polygon(
                  Stream.of(filled.getCoordinates())
                      .map(corner -> Site.rounded(corner.x, corner.y))
                      .distinct()
                      .toList()));
        }
      }
    }
    return Optional.empty();
  }

  private LineString lineThrough(List<Point> chain, double swerve) {
    List<Coordinate> line = new ArrayList<>(List.of(coordinateOf(chain.get(0))));
    for (int i = 1; i < chain.size(); i++) {
      Point from = chain.get(i - 1);
      Point to = chain.get(i);
      Point middle = from.towards(to, 0.5);
      double share = swerve / from.distanceTo(to);
      line.add(
          new Coordinate(
              middle.x() - (to.y() - from.y()) * share, middle.y() + (to.x() - from.x()) * share));
      line.add(coordinateOf(to));
    }
    return geometry.createLineString(line.toArray(Coordinate[]::new));
  }

  private static Coordinate coordinateOf(Point point) {
    return new Coordinate(point.x(), point.y());
  }
}
