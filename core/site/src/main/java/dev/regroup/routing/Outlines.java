package dev.regroup.routing;

import dev.regroup.geometry.Bounds;
import dev.regroup.geometry.Circle;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Polygon;
import dev.regroup.geometry.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.locationtech.jts.operation.buffer.BufferOp;
import org.locationtech.jts.operation.buffer.BufferParameters;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.polygonize.Polygonizer;

/** Shapes as JTS geometry. Every approximation errs on the safe side. */
final class Outlines {
  /** Kept from all that is forbidden, so that rounding to a millimetre breaks nothing. */
  static final double MARGIN = 2.5e-3;

  /** How far a route's corners lie from the outline that they go round. */
  static final double NUDGE = 1e-4;

  private static final int CIRCLE_SIDES = 32;
  private static final GeometryFactory FACTORY = new GeometryFactory();

  private Outlines() {}

  static Geometry of(Bounds bounds) {
    Envelope box = new Envelope(bounds.minX(), bounds.maxX(), bounds.minY(), bounds.maxY());
    // A robot may stand on the bounds.
    box.expandBy(3 * NUDGE);
    return FACTORY.toGeometry(box);
  }

  static Envelope boxOf(Shape shape, double margin) {
    Envelope box = new Envelope();
    if (shape instanceof Circle circle) {
      box.init(coordinate(circle.center()));
      box.expandBy(Math.max(0, circle.radius() + margin));
    } else {
      ((Polygon) shape).corners().forEach(corner -> box.expandToInclude(corner.x(), corner.y()));
      box.expandBy(Math.max(0, margin));
    }
    return box;
  }

  static Geometry without(Geometry space, List<Geometry> shapes) {
    return shapes.isEmpty() || space.getArea() == 0
        ? space
        : OverlayNGRobust.overlay(space, OverlayNGRobust.union(shapes), OverlayNG.DIFFERENCE);
  }

  /** The faces into which the shapes' outlines cut the plane. */
  static List<org.locationtech.jts.geom.Polygon> faces(List<Geometry> shapes) {
    List<LineString> lines = new ArrayList<>();
    shapes.forEach(shape -> LinearComponentExtracter.getLines(shape, lines, true));
    Polygonizer polygonizer = new Polygonizer();
    polygonizer.setCheckRingsValid(false);
    polygonizer.add(OverlayNGRobust.union(FACTORY.buildGeometry(lines)));
    return pieces(polygonizer.getGeometry());
  }

  /** Each has the piece on its left, and no corner twice. */
  static List<List<Point>> ringsOf(org.locationtech.jts.geom.Polygon piece) {
    List<List<Point>> rings = new ArrayList<>();
    for (int hole = -1; hole < piece.getNumInteriorRing(); hole++) {
      LinearRing ring = hole < 0 ? piece.getExteriorRing() : piece.getInteriorRingN(hole);
      List<Point> corners = new ArrayList<>();
      for (int i = 1; i < ring.getNumPoints(); i++) {
        if (!ring.getCoordinateN(i).equals2D(ring.getCoordinateN(i - 1))) {
          corners.add(point(ring.getCoordinateN(i)));
        }
      }
      if (Orientation.isCCW(ring.getCoordinateSequence()) != (hole < 0)) {
        Collections.reverse(corners);
      }
      rings.add(corners);
    }
    return rings;
  }

  static Point direction(Point from, Point to) {
    double length = from.distanceTo(to);
    return new Point((to.x() - from.x()) / length, (to.y() - from.y()) / length);
  }

  /** The part of a box that lies in the region. */
  static Geometry within(Geometry space, Shape region) {
    Geometry outline =
        region instanceof Circle circle
            ? regular(circle.center(), circle.radius())
            : polygon(((Polygon) region).corners());
    return space.getEnvelopeInternal().covers(outline.getEnvelopeInternal())
        ? outline
        : FACTORY.buildGeometry(
            pieces(OverlayNGRobust.overlay(space, outline, OverlayNG.INTERSECTION)));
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

  static Geometry grow(Shape shape, double margin) {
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

  static Point justLeftOf(Point a, Point b, Point near) {
    Point along = direction(a, b);
    double trim = Math.min(0.5, 8 * NUDGE / a.distanceTo(b));
    Point foot = near.nearestOn(a.towards(b, trim), b.towards(a, trim));
    double off = 2 * NUDGE;
    return new Point(foot.x() - along.y() * off, foot.y() + along.x() * off);
  }
}
