package dev.regroup.ops.sites;

import dev.regroup.geometry.Point;
import dev.regroup.reading.DataValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;

/** Turns a LIF trajectory, which is a rational B-spline, into a line of straight pieces. */
final class Nurbs {
  private static final int HIGHEST_DEGREE = 10;
  private static final int MOST_CONTROL_POINTS = 1000;
  private static final int SAMPLES_PER_SPAN = 64;
  private static final double TOLERANCE = 0.01;

  private final int degree;
  private final double[] knots;

  /** Each as x and y times its weight, and that weight. */
  private final double[][] controls;

  private Nurbs(DataValue trajectory) {
    double given = trajectory.find("degree").map(DataValue::number).orElse(1.0);
    degree = (int) given;
    knots = trajectory.get("knotVector").list().stream().mapToDouble(DataValue::number).toArray();
    controls =
        trajectory.list("controlPoints").stream().map(Nurbs::weighted).toArray(double[][]::new);
    if (degree != given || degree < 1 || degree > HIGHEST_DEGREE) {
      throw trajectory.refusal("the degree must be a whole number from 1 to " + HIGHEST_DEGREE);
    } else if (controls.length <= degree || controls.length > MOST_CONTROL_POINTS) {
      throw trajectory.refusal(
          "a curve of degree %s takes %s to %s control points"
              .formatted(degree, degree + 1, MOST_CONTROL_POINTS));
    } else if (knots.length != controls.length + degree + 1
        || IntStream.range(1, knots.length).anyMatch(i -> knots[i] < knots[i - 1])
        || knots[degree] == knots[controls.length]) {
      throw trajectory.refusal(
          "the curve needs " + (controls.length + degree + 1) + " knots that rise");
    }
  }

  /** From end to end, with two points or more. */
  static List<Point> lineOf(DataValue trajectory) {
    Coordinate[] samples = new Nurbs(trajectory).samples();
    if (!Stream.of(samples).allMatch(Coordinate::isValid)) {
      throw trajectory.refusal("the weights leave a part of the curve undefined");
    }
    Geometry line = new GeometryFactory().createLineString(samples);
    return Stream.of(DouglasPeuckerSimplifier.simplify(line, TOLERANCE).getCoordinates())
        .map(point -> Site.rounded(point.x, point.y))
        .toList();
  }

  private static double[] weighted(DataValue point) {
    double weight = point.find("weight").map(DataValue::notNegative).orElse(1.0);
    return new double[] {
      point.get("x").number() * weight, point.get("y").number() * weight, weight
    };
  }

  private Coordinate[] samples() {
    List<Coordinate> samples = new ArrayList<>();
    int steps = degree == 1 ? 1 : SAMPLES_PER_SPAN;
    for (int span = degree; span < controls.length; span++) {
      double width = knots[span + 1] - knots[span];
      for (int step = samples.isEmpty() ? 0 : 1; width > 0 && step <= steps; step++) {
        samples.add(at(knots[span] + width * step / steps, span));
      }
    }
    return samples.toArray(Coordinate[]::new);
  }

  /** De Boor's algorithm. */
  private Coordinate at(double parameter, int span) {
    double[][] points = new double[degree + 1][];
    Arrays.setAll(points, i -> controls[span - degree + i].clone());
    for (int round = 1; round <= degree; round++) {
      for (int i = degree; i >= round; i--) {
        double low = knots[span - degree + i];
        double share = (parameter - low) / (knots[span + i + 1 - round] - low);
        for (int axis = 0; axis < 3; axis++) {
          points[i][axis] = (1 - share) * points[i - 1][axis] + share * points[i][axis];
        }
      }
    }
    double[] point = points[degree];
    return new Coordinate(point[0] / point[2], point[1] / point[2]);
  }
}
