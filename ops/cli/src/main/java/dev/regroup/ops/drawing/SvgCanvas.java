package dev.regroup.ops.drawing;

import dev.regroup.event.HealthChanged;
import dev.regroup.geometry.Bounds;
import dev.regroup.geometry.Circle;
import dev.regroup.geometry.Lanes;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Polygon;
import dev.regroup.geometry.Shape;
import dev.regroup.mission.Robot;
import dev.regroup.mission.Workspace;
import dev.regroup.text.PlainText;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** SVG in the making, with a workspace's metres scaled to fit a square. */
final class SvgCanvas {
  static final double MARGIN = 24;

  /** Beyond this many, names would only hide the map. They stay as tooltips. */
  static final int MOST_LABELS = 60;

  private final StringBuilder svg = new StringBuilder();
  private final Bounds bounds;
  private final double scale;

  SvgCanvas(Bounds bounds, double size) {
    this.bounds = bounds;
    this.scale = size / Math.max(bounds.maxX() - bounds.minX(), bounds.maxY() - bounds.minY());
  }

  /** Of the map, with its margins. */
  double width() {
    return (bounds.maxX() - bounds.minX()) * scale + 2 * MARGIN;
  }

  double height() {
    return (bounds.maxY() - bounds.minY()) * scale + 2 * MARGIN;
  }

  /** The bounds, regions, obstacles and lanes. The given regions are tinted. */
  void floor(Workspace workspace, Set<String> tinted) {
    add(
        "<rect x='%s' y='%s' width='%s' height='%s' fill='#fcfcfa' stroke='#999'/>",
        MARGIN, MARGIN, width() - 2 * MARGIN, height() - 2 * MARGIN);
    Map<String, Shape> regions = workspace.regions();
    regions.forEach(
        (name, region) ->
            shape(
                name,
                region,
                tinted.contains(name)
                    ? "#f8d3cd"
                    : workspace.chargers().contains(name) ? "#cdebd8" : "#dfeaf4"));
    workspace.obstacles().forEach((name, obstacle) -> shape(name, obstacle, "#a3adbb"));
    Optional.ofNullable(workspace.lanes()).ifPresent(this::lanes);
    if (regions.size() <= MOST_LABELS) {
      regions.forEach(
          (name, region) ->
              label(
                  name,
                  region.center(),
                  Math.max(0, region.depth(region.center())) * scale + 14,
                  "#596373"));
    }
  }

  private void lanes(Lanes lanes) {
    for (Lanes.Edge edge : lanes.edges()) {
      List<Point> line = lanes.lineOf(edge);
      add(
          "<polyline class='lane' points='%s' fill='none' stroke='#d5dbe3' stroke-width='2'/>",
          points(line));
      if (edge.oneWay()) {
        Point from = line.get(0);
        Point to = line.get(1);
        Point middle = from.towards(to, 0.5);
        add(
            "<path d='M-3 -3l4 3-4 3' fill='none' stroke='#8793a3' transform='translate(%s %s) rotate(%s)'/>",
            x(middle), y(middle), Math.toDegrees(Math.atan2(from.y() - to.y(), to.x() - from.x())));
      }
    }
  }

  /** Drawn to scale, if the robot has one. */
  void body(Robot robot, Point at, String colour) {
    if (robot.radius() > 0) {
      add(
          "<circle class='body' cx='%s' cy='%s' r='%s' fill='%s' fill-opacity='.3' stroke='%s'><title>%s</title></circle>",
          x(at), y(at), robot.radius() * scale, colour, colour, robot.name());
    }
  }

  /** The ground that a robot may sweep. */
  void grant(Robot robot, List<Point> route) {
    add(
        "<polyline class='grant' points='%s' stroke='#1b8a5a' stroke-opacity='.3' stroke-linecap='round' stroke-width='%s'><title>Granted to %s</title></polyline>",
        points(route), 2 * robot.radius() * scale, robot.name());
  }

  void label(String text, Point at, double below, String colour) {
    add(
        "<text x='%s' y='%s' text-anchor='middle' fill='%s'>%s</text>",
        x(at), y(at) + below, colour, text);
  }

  /** A cross where a robot lost skills. */
  void failure(HealthChanged fault) {
    add(
        "<path d='M%s %sm-6 -6l12 12m0 -12l-12 12' stroke='#c42b38' stroke-width='3'><title>%s loses %s at %s s</title></path>",
        x(fault.at()), y(fault.at()), fault.robot(), String.join(", ", fault.lost()), fault.time());
  }

  String points(List<Point> points) {
    return points.stream()
        .map(point -> PlainText.number(x(point), 1) + "," + PlainText.number(y(point), 1))
        .collect(Collectors.joining(" "));
  }

  double x(Point point) {
    return MARGIN + (point.x() - bounds.minX()) * scale;
  }

  double y(Point point) {
    return MARGIN + (bounds.maxY() - point.y()) * scale;
  }

  /** Every value is rounded or escaped on its way in. */
  void add(String template, Object... values) {
    Iterator<Object> each = List.of(values).iterator();
    int from = 0;
    for (int hole = template.indexOf("%s"); hole >= 0; hole = template.indexOf("%s", from)) {
      Object value = each.next();
      svg.append(template, from, hole);
      svg.append(
          value instanceof Double number
              ? PlainText.number(number, 1)
              : Markup.escape(value.toString()));
      from = hole + 2;
    }
    svg.append(template, from, template.length()).append('\n');
  }

  String finish() {
    return svg.append("</svg>\n").toString();
  }

  void shape(String name, Shape shape, String fill) {
    if (shape instanceof Circle circle) {
      add(
          "<circle cx='%s' cy='%s' r='%s' fill='%s' stroke='#a9b5c2'><title>%s</title></circle>",
          x(circle.center()), y(circle.center()), circle.radius() * scale, fill, name);
    } else if (shape instanceof Polygon polygon) {
      add(
          "<polygon points='%s' fill='%s' stroke='#a9b5c2'><title>%s</title></polygon>",
          points(polygon.corners()), fill, name);
    }
  }
}
