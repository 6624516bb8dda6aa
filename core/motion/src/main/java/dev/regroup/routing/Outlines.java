package dev.regroup.routing;

import dev.regroup.geometry.Bounds;
import dev.regroup.geometry.Circle;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Polygon;
import dev.regroup.geometry.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.operation.buffer.BufferOp;
import org.locationtech.jts.operation.buffer.BufferParameters;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Shapes as JTS geometry. Every approximation errs on the safe side. */
final class Outlines {
  /** Kept from all that is forbidden, so that rounding to a millimetre breaks nothing. */
  static final double MARGIN = 2.5e-3;

  /** How far a route's corners lie from the outline that they go round. */
  static final double NUDGE = 1e-4;

  private static final int CIRCLE_SIDES = 32;
  private static final GeometryFactory FACTORY = new GeometryFactory();

  private Outlines() {}

  static Geometry clearOf(Collection<Polygon> obstacles, double clearance, Bounds bounds) {
    Envelope box = new Envelope(bounds.minX(), bounds.maxX(), bounds.minY(), bounds.maxY());
    // A robot may stand on the bounds.
    box.expandBy(3 * NUDGE);
    return cut(FACTORY.toGeometry(box), obstacles, clearance + MARGIN);
  }

  static Geometry without(Geometry space, List<Shape> regions) {
    return cut(space, regions, MARGIN);
  }

  /** The part of the space that lies in the region. */
  static Geometry within(Geometry space, Shape region) {
    Geometry outline =
        region instanceof Circle circle
            ? regular(circle.center(), circle.radius())
            : polygon(((Polygon) region).corners());
    return OverlayNGRobust.overlay(space, outline, OverlayNG.INTERSECTION);
  }

  /** The connected pieces that have an area. */
  static List<org.locationtech.jts.geom.Polygon> pieces(Geometry space) {
    List<org.locationtech.jts.geom.Polygon> pieces = new ArrayList<>();
    for (int i = 0; i < space.getNumGeometries(); i++) {
      if (space.getGeometryN(i) instanceof org.locationtech.jts.geom.Polygon piece
          && piece.getArea() > 0) {
        pieces.add(piece);
      }
    }
    return pieces;
  }

  static Coordinate coordinate(Point point) {
    return new Coordinate(point.x(), point.y());
  }

  static Point point(Coordinate coordinate) {
    return new Point(coordinate.x, coordinate.y);
  }

  private static Geometry cut(Geometry space, Collection<? extends Shape> shapes, double margin) {
    if (shapes.isEmpty() || space.isEmpty()) {
      return space;
    }
    List<Geometry> grown = new ArrayList<>();
    shapes.forEach(shape -> grown.add(grow(shape, margin)));
    return OverlayNGRobust.overlay(space, OverlayNGRobust.union(grown), OverlayNG.DIFFERENCE);
  }

  private static Geometry grow(Shape shape, double margin) {
    if (shape instanceof Circle circle) {
      return regular(
          circle.center(), (circle.radius() + margin) / StrictMath.cos(Math.PI / CIRCLE_SIDES));
    }
    // A mitre cut off at the margin lies outside the round corner, and has only two corners.
    BufferParameters mitred =
        new BufferParameters(1, BufferParameters.CAP_SQUARE, BufferParameters.JOIN_MITRE, 1);
    mitred.setSimplifyFactor(0);
    return BufferOp.bufferOp(polygon(((Polygon) shape).corners()), margin, mitred);
  }

  private static Geometry regular(Point center, double radius) {
    List<Point> corners = new ArrayList<>();
    for (int i = 0; i < CIRCLE_SIDES; i++) {
      double angle = 2 * Math.PI * (i + 0.5) / CIRCLE_SIDES;
      corners.add(
          new Point(
              center.x() + radius * StrictMath.cos(angle),
              center.y() + radius * StrictMath.sin(angle)));
    }
    return polygon(corners);
  }

  private static Geometry polygon(List<Point> corners) {
    Coordinate[] ring = new Coordinate[corners.size() + 1];
    Arrays.setAll(ring, i -> coordinate(corners.get(i % corners.size())));
    return FACTORY.createPolygon(ring);
  }
}
