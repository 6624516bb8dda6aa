package dev.regroup.ops.drawing;

import dev.regroup.event.HealthChanged;
import dev.regroup.geometry.Bounds;
import dev.regroup.geometry.Circle;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Polygon;
import dev.regroup.geometry.Shape;
import dev.regroup.mission.Mission;
import dev.regroup.text.PlainText;
import dev.regroup.trace.Trace;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** A still map of a run: the floor, the paths, where robots failed, and what was waived. */
public final class MapSvg {
  private static final double SIZE = 900;
  private static final double MARGIN = 24;

  /** Beyond this many, names would only hide the map. They stay as tooltips. */
  private static final int MOST_LABELS = 60;

  private static final List<String> COLOURS =
      List.of(
          "#0072b2", "#009e73", "#b36b00", "#8e44ad", "#00838f", "#5d4037", "#ad1478", "#5b6b00");

  private final StringBuilder svg = new StringBuilder();
  private final Bounds bounds;
  private final double scale;

  private MapSvg(Bounds bounds) {
    this.bounds = bounds;
    this.scale = SIZE / Math.max(bounds.maxX() - bounds.minX(), bounds.maxY() - bounds.minY());
  }

  /** One {@code svg} element, with no script and nothing to fetch. */
  public static String of(Mission mission, Trace trace) {
    MapSvg map = new MapSvg(mission.workspace().bounds());
    map.floor(mission, trace);
    map.paths(trace);
    return map.svg.append("</svg>\n").toString();
  }

  private void floor(Mission mission, Trace trace) {
    double width = (bounds.maxX() - bounds.minX()) * scale;
    double height = (bounds.maxY() - bounds.minY()) * scale;
    add(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %s %s' role='img' aria-label='Map of %s' font-family='sans-serif' font-size='12'>",
        width + 2 * MARGIN, height + 2 * MARGIN, mission.id());
    add(
        "<rect x='%s' y='%s' width='%s' height='%s' fill='#fcfcfa' stroke='#999'/>",
        MARGIN, MARGIN, width, height);
    Set<String> waived = new HashSet<>();
    trace
        .steps()
        .forEach(step -> step.waived().forEach(task -> waived.add(mission.task(task).region())));
    Map<String, Shape> regions = mission.workspace().regions();
    regions.forEach(
        (name, region) -> shape(name, region, waived.contains(name) ? "#f8d3cd" : "#dfeaf4"));
    mission.workspace().obstacles().forEach((name, obstacle) -> shape(name, obstacle, "#70757a"));
    if (regions.size() <= MOST_LABELS) {
      regions.forEach((name, region) -> label(name, region.center(), 22, "#444"));
    }
  }

  private void paths(Trace trace) {
    int drawn = 0;
    for (Map.Entry<String, List<Trace.Waypoint>> path : trace.paths().entrySet()) {
      String colour = COLOURS.get(drawn++ % COLOURS.size());
      List<Point> points = path.getValue().stream().map(Trace.Waypoint::at).toList();
      add(
          "<polyline points='%s' fill='none' stroke='%s' stroke-width='2' stroke-linejoin='round'><title>%s</title></polyline>",
          points(points), colour, path.getKey());
      add("<circle cx='%s' cy='%s' r='4' fill='%s'/>", x(points.get(0)), y(points.get(0)), colour);
      if (trace.paths().size() <= MOST_LABELS) {
        label(path.getKey(), points.get(0), -8, colour);
      }
    }
    for (HealthChanged fault : trace.faults()) {
      if (!fault.lost().isEmpty()) {
        add(
            "<path d='M%s %sm-6 -6l12 12m0 -12l-12 12' stroke='#c62828' stroke-width='3'><title>%s loses %s at %s s</title></path>",
            x(fault.at()),
            y(fault.at()),
            fault.robot(),
            String.join(", ", fault.lost()),
            fault.time());
      }
    }
  }

  private void shape(String name, Shape shape, String fill) {
    if (shape instanceof Circle circle) {
      add(
          "<circle cx='%s' cy='%s' r='%s' fill='%s' stroke='#8896a3'><title>%s</title></circle>",
          x(circle.center()), y(circle.center()), circle.radius() * scale, fill, name);
    } else if (shape instanceof Polygon polygon) {
      add(
          "<polygon points='%s' fill='%s' stroke='#8896a3'><title>%s</title></polygon>",
          points(polygon.corners()), fill, name);
    }
  }

  private void label(String text, Point at, double below, String colour) {
    add(
        "<text x='%s' y='%s' text-anchor='middle' fill='%s'>%s</text>",
        x(at), y(at) + below, colour, text);
  }

  private String points(List<Point> points) {
    return points.stream()
        .map(point -> PlainText.number(x(point), 1) + "," + PlainText.number(y(point), 1))
        .collect(Collectors.joining(" "));
  }

  private double x(Point point) {
    return MARGIN + (point.x() - bounds.minX()) * scale;
  }

  private double y(Point point) {
    return MARGIN + (bounds.maxY() - point.y()) * scale;
  }

  /** Every value is rounded or escaped on its way in. */
  private void add(String template, Object... values) {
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
}
