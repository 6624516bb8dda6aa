package dev.regroup.ops.foxglove;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.regroup.geometry.Circle;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Polygon;
import dev.regroup.geometry.Shape;
import dev.regroup.ops.http.Json;
import java.util.List;
import java.util.stream.IntStream;

/** The parts of Foxglove's messages. Times are nanoseconds since 1970, and colours 0xRRGGBB. */
final class Messages {
  /** The frame of the mission's coordinates. */
  static final String MAP = "map";

  static final Point ORIGIN = new Point(0, 0);

  private static final long SECOND = 1_000_000_000;
  private static final int LINE_STRIP = 0;
  private static final int LINE_LOOP = 1;
  private static final int CIRCLE_CORNERS = 32;
  private static final List<String> ENTITY_LISTS =
      List.of("metadata arrows cubes spheres cylinders lines triangles texts models".split(" "));

  private Messages() {}

  static String frameOf(String robot) {
    return "robot/" + robot;
  }

  static ObjectNode stamped(long time) {
    return Json.object().set("timestamp", time(time));
  }

  /** The heading is in radians from east, towards north. */
  static ObjectNode pose(Point at, double height, double heading) {
    ObjectNode pose = Json.object().set("position", vector(at.x(), at.y(), height));
    return pose.set("orientation", rotation(heading));
  }

  static ObjectNode transform(long time, String robot, Point at, double heading) {
    ObjectNode transform =
        stamped(time).put("parent_frame_id", MAP).put("child_frame_id", frameOf(robot));
    transform.set("translation", vector(at.x(), at.y(), 0));
    return transform.set("rotation", rotation(heading));
  }

  /** Each entity replaces the last one of its id. */
  static ObjectNode scene(List<Entity> entities) {
    ObjectNode scene = Json.object();
    scene.putArray("deletions");
    scene.putArray("entities").addAll(entities.stream().map(entity -> entity.json).toList());
    return scene;
  }

  /** Shapes that move with one frame. */
  static final class Entity {
    private final ObjectNode json;

    Entity(long time, String frame, String id) {
      json = stamped(time).put("frame_id", frame).put("id", id).put("frame_locked", true);
      json.set("lifetime", time(0));
      ENTITY_LISTS.forEach(json::putArray);
    }

    void path(List<Point> points, int colour) {
      line(LINE_STRIP, points, colour);
    }

    void outline(Shape shape, int colour) {
      line(
          LINE_LOOP,
          shape instanceof Polygon polygon ? polygon.corners() : cornersOf((Circle) shape),
          colour);
    }

    void label(Point at, double height, String text, int colour) {
      add("texts", pose(at, height, 0), colour)
          .put("billboard", true)
          .put("font_size", 12)
          .put("scale_invariant", true)
          .put("text", text);
    }

    void cylinder(double radius, double height, int colour) {
      add("cylinders", pose(ORIGIN, height / 2, 0), colour)
          .put("bottom_scale", 1)
          .put("top_scale", 1)
          .set("size", vector(2 * radius, 2 * radius, height));
    }

    private void line(int type, List<Point> points, int colour) {
      ObjectNode line = add("lines", pose(ORIGIN, 0, 0), colour);
      line.put("type", type).put("thickness", 2).put("scale_invariant", true);
      ArrayNode vectors = line.putArray("points");
      points.forEach(point -> vectors.add(vector(point.x(), point.y(), 0)));
      line.putArray("colors");
      line.putArray("indices");
    }

    private ObjectNode add(String list, ObjectNode pose, int colour) {
      ObjectNode primitive = json.withArrayProperty(list).addObject().set("pose", pose);
      primitive
          .putObject("color")
          .put("r", rounded((colour >> 16) / 255.0))
          .put("g", rounded(((colour >> 8) & 255) / 255.0))
          .put("b", rounded((colour & 255) / 255.0))
          .put("a", 1);
      return primitive;
    }
  }

  private static List<Point> cornersOf(Circle circle) {
    return IntStream.range(0, CIRCLE_CORNERS)
        .mapToDouble(corner -> 2 * Math.PI * corner / CIRCLE_CORNERS)
        .mapToObj(
            angle ->
                new Point(
                    circle.center().x() + circle.radius() * Math.cos(angle),
                    circle.center().y() + circle.radius() * Math.sin(angle)))
        .toList();
  }

  private static ObjectNode time(long nanos) {
    return Json.object().put("sec", nanos / SECOND).put("nsec", nanos % SECOND);
  }

  private static ObjectNode rotation(double heading) {
    return vector(0, 0, Math.sin(heading / 2)).put("w", rounded(Math.cos(heading / 2)));
  }

  private static ObjectNode vector(double x, double y, double z) {
    return Json.object().put("x", rounded(x)).put("y", rounded(y)).put("z", rounded(z));
  }

  /** Further digits would only keep the file from compressing. */
  private static double rounded(double value) {
    return Math.rint(value * 1e4) / 1e4;
  }
}
