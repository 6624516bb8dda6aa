package dev.regroup.ops.sites;

import dev.regroup.geometry.Bounds;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Workspace;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;

/**
 * What a reader makes of its file.
 *
 * @param origin the format, and the part of the file that was read
 * @param start where a robot of the {@code radius} can stand
 * @param goal a region that it can reach
 */
record Site(String origin, Workspace workspace, Point start, double radius, String goal) {
  /** To a tenth of a millimetre, as the mission's file has it. */
  static double rounded(double metres) {
    return Math.rint(metres * 1e4) / 1e4 + 0.0;
  }

  static Point rounded(double x, double y) {
    return new Point(rounded(x), rounded(y));
  }

  static Bounds boundsOf(Stream<Point> points, double margin) {
    Envelope box = new Envelope();
    points.forEach(point -> box.expandToInclude(point.x(), point.y()));
    box.expandBy(margin);
    return new Bounds(
        rounded(box.getMinX()),
        rounded(box.getMinY()),
        rounded(box.getMaxX()),
        rounded(box.getMaxY()));
  }
}
