package dev.regroup.ops.sites;

import static java.util.Objects.requireNonNull;

import dev.regroup.geometry.Point;
import dev.regroup.reading.DataValue;
import dev.regroup.text.PlainText;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.math.Vector2D;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.CoordinateReferenceSystem;
import org.locationtech.proj4j.CoordinateTransform;
import org.locationtech.proj4j.CoordinateTransformFactory;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;

/** Turns a building's coordinates into the metres of the nav graphs that Open-RMF makes of it. */
final class RmfCoordinates {
  private static final int MOST_FIDUCIALS = 200;

  private RmfCoordinates() {}

  static UnaryOperator<Point> of(DataValue root, String level, Notes notes) {
    DataValue system = root.find("coordinate_system").orElse(null);
    if (system == null || system.text().equals("reference_image")) {
      AffineTransformation transform = fromPixels(root, level, notes);
      return pixel -> {
        Coordinate metres = transform.transform(upright(pixel), new Coordinate());
        return new Point(metres.x, metres.y);
      };
    }
    return switch (system.text()) {
      case "cartesian_meters" -> point -> point;
      case "wgs84" -> fromDegrees(root, system, notes);
      default ->
          throw system.refusal(
              "the coordinate system must be reference_image, cartesian_meters or wgs84, but is "
                  + PlainText.quoted(system.text()));
    };
  }

  static Point pointOf(DataValue item) {
    List<DataValue> values = item.list(2);
    return new Point(values.get(0).number(), values.get(1).number());
  }

  private static Coordinate upright(Point pixel) {
    return new Coordinate(pixel.x(), -pixel.y());
  }

  private static AffineTransformation fromPixels(DataValue root, String name, Notes notes) {
    Map<String, DataValue> levels = root.get("levels").named();
    DataValue level = requireNonNull(levels.get(name));
    String referenceName =
        root.find("reference_level_name")
            .map(DataValue::text)
            .filter(levels::containsKey)
            .orElse(levels.keySet().iterator().next());
    if (!referenceName.equals(name)) {
      DataValue reference = requireNonNull(levels.get(referenceName));
      Optional<AffineTransformation> aligned =
          alignment(fiducialsOf(level), fiducialsOf(reference));
      if (aligned.isPresent() && !reference.list("measurements").isEmpty()) {
        double scale = scaleOf(reference);
        return aligned.get().scale(scale, scale);
      }
      notes.say(
          "The level is not aligned with the reference level: that takes two shared fiducials and a measurement there");
    }
    double scale = scaleOf(level);
    return AffineTransformation.scaleInstance(scale, scale);
  }

  /** Metres per pixel: the mean over the level's measurements. */
  private static double scaleOf(DataValue level) {
    List<DataValue> vertices = level.list("vertices");
    List<DataValue> measurements = level.list("measurements");
    if (measurements.isEmpty()) {
      throw level.refusal("the level has no measurement, so its pixels have no scale");
    }
    double sum = 0;
    for (DataValue measurement : measurements) {
      List<Point> ends =
          measurement.list(2).stream()
              .limit(2)
              .map(end -> pointOf(vertices.get(RmfGraph.index(end, vertices.size()))))
              .toList();
      if (Point.lengthOf(ends) == 0) {
        throw measurement.refusal("the measurement's two ends are at one place");
      }
      sum +=
          RmfBuilding.parameter(measurement, RmfBuilding.OF_EDGE, "distance")
                  .orElseThrow(() -> measurement.refusal("the measurement has no 'distance'"))
                  .positive()
              / Point.lengthOf(ends);
    }
    return sum / measurements.size();
  }

  private static Map<String, Coordinate> fiducialsOf(DataValue level) {
    Map<String, Coordinate> fiducials = new LinkedHashMap<>();
    for (DataValue fiducial : level.list("fiducials")) {
      fiducials.putIfAbsent(fiducial.list(3).get(2).text(), upright(pointOf(fiducial)));
    }
    return fiducials;
  }

  /** The mean turn and stretch over all pairs of fiducials, about their centroids. */
  private static Optional<AffineTransformation> alignment(
      Map<String, Coordinate> own, Map<String, Coordinate> reference) {
    List<String> shared =
        own.keySet().stream().filter(reference::containsKey).limit(MOST_FIDUCIALS).toList();
    List<Vector2D> from = shared.stream().map(own::get).map(Vector2D::new).toList();
    List<Vector2D> to = shared.stream().map(reference::get).map(Vector2D::new).toList();
    Vector2D turns = new Vector2D();
    double stretches = 0;
    int pairs = 0;
    for (int i = 0; i < shared.size(); i++) {
      for (int j = 0; j < i; j++) {
        Vector2D here = from.get(i).subtract(from.get(j));
        Vector2D there = to.get(i).subtract(to.get(j));
        if (here.length() > 0 && there.length() > 0) {
          turns = turns.add(new Vector2D(1, 0).rotate(here.angleTo(there)));
          stretches += here.length() / there.length();
          pairs++;
        }
      }
    }
    if (pairs == 0) {
      return Optional.empty();
    }
    Vector2D source = centroidOf(from);
    Vector2D target = centroidOf(to);
    return Optional.of(
        AffineTransformation.translationInstance(-source.getX(), -source.getY())
            .rotate(turns.angle())
            .scale(pairs / stretches, pairs / stretches)
            .translate(target.getX(), target.getY()));
  }

  private static Vector2D centroidOf(List<Vector2D> points) {
    return points.stream().reduce(new Vector2D(), Vector2D::add).divide(points.size());
  }

  private static UnaryOperator<Point> fromDegrees(DataValue root, DataValue system, Notes notes) {
    DataValue name =
        root.find("parameters")
            .flatMap(parameters -> parameters.find("generate_crs"))
            .orElseThrow(
                () ->
                    system.refusal(
                        "a building in wgs84 needs the parameter 'generate_crs', such as its UTM zone's [1, EPSG:32632]"))
            .list(2)
            .get(1);
    CoordinateTransform projection = projectionTo(name);
    notes.say("Longitude and latitude became the easting and northing of " + name.text());
    return degrees -> {
      try {
        if (Math.abs(degrees.x()) <= 180 && Math.abs(degrees.y()) <= 90) {
          ProjCoordinate metres =
              projection.transform(
                  new ProjCoordinate(degrees.x(), degrees.y()), new ProjCoordinate());
          return new Point(metres.x, metres.y);
        }
        throw system.refusal(
            "[%s, %s] is no longitude and latitude".formatted(degrees.x(), degrees.y()));
      } catch (Proj4jException | IllegalStateException e) {
        throw name.refusal(
            "[%s, %s] lies outside %s".formatted(degrees.x(), degrees.y(), name.text()));
      }
    };
  }

  private static CoordinateTransform projectionTo(DataValue name) {
    String refusal = PlainText.quoted(name.text()) + " is no known EPSG projection in metres";
    if (!name.text().matches("(?i)EPSG:\\d{1,6}")) {
      throw name.refusal(refusal);
    }
    try {
      CRSFactory systems = new CRSFactory();
      CoordinateReferenceSystem plane = systems.createFromName(name.text());
      if (!List.of(plane.getParameters()).contains("+units=m")) {
        throw name.refusal(refusal);
      }
      return new CoordinateTransformFactory()
          .createTransform(
              systems.createFromParameters("WGS84", "+proj=longlat +datum=WGS84"), plane);
    } catch (Proj4jException e) {
      throw name.refusal(refusal);
    }
  }
}
