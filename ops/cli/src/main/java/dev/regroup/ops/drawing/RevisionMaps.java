package dev.regroup.ops.drawing;

import dev.regroup.event.Reassignment;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Task;
import dev.regroup.text.PlainText;
import dev.regroup.trace.Trace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A run as a row of maps: the first plan, the routes before and after each revision, and the paths
 * taken.
 */
final class RevisionMaps {
  private static final double MAP_SIZE = 640;
  private static final double PANEL_WIDTH = MAP_SIZE + 2 * SvgCanvas.MARGIN;
  private static final double NEAR_EDGE = 100;
  private static final double HEADER = 72;
  private static final double LINE_HEIGHT = 16;
  private static final int COLUMNS = 2;
  private static final int MOST_LINES = 8;
  private static final int LONGEST_LINE = 110;

  /** Old and new differ in their dashes and ends, and not in colour alone. */
  private static final String STYLE =
      """
      <style>
      polyline{fill:none;stroke-linejoin:round}
      text{paint-order:stroke;stroke:#fff;stroke-width:3;stroke-linejoin:round}
      .kept{stroke:#7f8ea5}
      .before{stroke:#c42b38;stroke-width:1.5;stroke-dasharray:5 6}
      .after{stroke:#1f5fd6;stroke-width:2;marker-end:url(#arrow)}
      .many .after{stroke-width:.2;marker-end:none}
      .many .before{stroke-width:.2}
      .title{font-size:15px;font-weight:bold}
      .waived{fill:#c42b38;stroke:none;font-weight:bold}
      </style>
      <marker id='arrow' viewBox='0 0 10 10' refX='9' refY='5' markerWidth='5' markerHeight='5' orient='auto'><path d='M0 0l10 5-10 5z' fill='#1f5fd6'/></marker>\
      """;

  private final Mission mission;
  private final Trace trace;
  private final SvgCanvas canvas;
  private final double captionHeight;
  private int panels;

  private RevisionMaps(Mission mission, Trace trace, int lines) {
    this.mission = mission;
    this.trace = trace;
    canvas = new SvgCanvas(mission.workspace().bounds(), MAP_SIZE);
    captionHeight = (Math.min(lines, MOST_LINES) + 1) * LINE_HEIGHT;
  }

  static String of(Mission mission, RouteChanges changes, Trace trace) {
    List<String> outcome = new ArrayList<>();
    outcome.add(
        "Status: "
            + trace.status().word()
            + ". Violation: "
            + PlainText.number(trace.violation().total())
            + ".");
    if (changes.leftOut() > 0) {
      outcome.add("Not drawn: " + PlainText.count(changes.leftOut(), "later revision") + ".");
    }
    int lines =
        changes.all().stream()
            .mapToInt(change -> change.told().size())
            .reduce(outcome.size(), Math::max);
    RevisionMaps maps = new RevisionMaps(mission, trace, lines);
    maps.header(changes.all().size() + 1);
    changes.all().forEach(maps::panel);
    maps.open("Paths taken", outcome);
    MapSvg.paths(mission, trace, maps.canvas);
    maps.close();
    return maps.canvas.finish();
  }

  private void header(int count) {
    double width = COLUMNS * PANEL_WIDTH;
    int rows = (count + COLUMNS - 1) / COLUMNS;
    double height = HEADER + rows * panelHeight();
    canvas.add(
        "<svg xmlns='http://www.w3.org/2000/svg' width='%s' viewBox='0 0 %s %s' font-family='sans-serif' font-size='12' fill='#171c24'>",
        width, width, height);
    canvas.add("<title>%s</title>", mission.id());
    canvas.add(STYLE);
    canvas.add("<defs><g id='floor'>");
    canvas.floor(mission.workspace(), Set.of());
    canvas.add("</g></defs><rect width='%s' height='%s' fill='#fff'/>", width, height);
    canvas.add(
        "<text x='%s' y='34' font-size='20' font-weight='bold'>%s</text>",
        SvgCanvas.MARGIN, clipped(mission.id()));
    double x = SvgCanvas.MARGIN;
    for (String kind : List.of("before", "after", "kept")) {
      canvas.add(
          "<path class='%s' d='M%s 52h32'/><text x='%s' y='56'>Route %s</text>",
          kind, x, x + 40, kind);
      x += 140;
    }
    canvas.add(
        "<path d='M%s 47l10 10m0 -10l-10 10' stroke='#c42b38' stroke-width='3'/><text x='%s' y='56'>Failure</text>",
        x, x + 18);
  }

  private void panel(RouteChange change) {
    Reassignment decision = change.decision();
    open(
        decision.revision() == 0
            ? "First plan"
            : "Revision "
                + decision.revision()
                + " at "
                + PlainText.number(decision.time(), 1)
                + " s",
        change.told());
    canvas.add(
        change.before().size() + change.after().size() > 3 * SvgCanvas.MOST_LABELS
            ? "<g class='many'>"
            : "<g>");
    change.closed().forEach((name, area) -> canvas.shape(name + " is closed", area, "#f2b8b0"));
    routes("kept", change.kept());
    routes("before", change.before());
    routes("after", change.after());
    canvas.add("</g>");
    traffic(change);
    robots(change);
    change.causes().stream().filter(cause -> !cause.lost().isEmpty()).forEach(canvas::failure);
    waivers(change.waived());
    close();
  }

  private void open(String title, List<String> told) {
    int row = panels / COLUMNS;
    canvas.add(
        "<g class='panel' transform='translate(%s %s)'>",
        (panels % COLUMNS) * PANEL_WIDTH, HEADER + row * panelHeight());
    panels++;
    canvas.add("<text class='title' x='%s' y='%s'>%s</text>", SvgCanvas.MARGIN, LINE_HEIGHT, title);
    for (int line = 0; line < Math.min(told.size(), MOST_LINES); line++) {
      boolean cut = line == MOST_LINES - 1 && told.size() > MOST_LINES;
      canvas.add(
          "<text x='%s' y='%s'>%s</text>",
          SvgCanvas.MARGIN,
          (line + 2) * LINE_HEIGHT + 4,
          cut ? "And " + (told.size() - line) + " more lines." : clipped(told.get(line)));
    }
    canvas.add("<g transform='translate(0 %s)'><use href='#floor'/>", captionHeight - 8);
  }

  private void close() {
    canvas.add("</g></g>");
  }

  private void routes(String kind, List<RouteChange.Route> routes) {
    for (RouteChange.Route route : routes) {
      canvas.add(
          "<polyline class='%s' points='%s'><title>%s</title></polyline>",
          kind, canvas.points(route.points()), route.robot());
    }
  }

  /**
   * Where they were at that moment: all of a small fleet, and of a large one those whose routes
   * changed.
   */
  private void robots(RouteChange change) {
    Set<String> names = new LinkedHashSet<>();
    if (trace.paths().size() <= SvgCanvas.MOST_LABELS) {
      names.addAll(mission.robots().keySet());
    }
    change.causes().forEach(cause -> names.add(cause.robot()));
    Stream.concat(change.before().stream(), change.after().stream())
        .forEach(route -> names.add(route.robot()));
    if (names.size() > SvgCanvas.MOST_LABELS) {
      return;
    }
    for (String name : names) {
      List<Trace.Waypoint> path = trace.paths().get(name);
      if (path != null) {
        Point at = positionOn(path, change.decision().time());
        canvas.add("<circle cx='%s' cy='%s' r='4'/>", canvas.x(at), canvas.y(at));
        canvas.label(name, at, -10, "#171c24");
      }
    }
  }

  private void traffic(RouteChange change) {
    Map<String, Point> places = new HashMap<>();
    for (RouteChange.Grant grant : change.grants()) {
      places.put(grant.robot().name(), grant.route().get(0));
      if (grant.route().size() > 1) {
        canvas.grant(grant.robot(), grant.route());
      }
      canvas.body(grant.robot(), grant.route().get(0), "#171c24");
    }
    change
        .waits()
        .forEach(
            (robot, behind) -> {
              Point from = places.get(robot);
              Point to = places.get(behind);
              if (from != null && to != null) {
                canvas.add(
                    "<polyline class='wait' points='%s' stroke='#b36b00' stroke-dasharray='2 3'><title>%s waits for %s</title></polyline>",
                    canvas.points(List.of(from, to)), robot, behind);
              }
            });
  }

  private void waivers(List<String> tasks) {
    Map<String, Integer> stacked = new HashMap<>();
    for (String name : tasks.subList(0, Math.min(tasks.size(), SvgCanvas.MOST_LABELS))) {
      Task task = mission.task(name);
      Point at = mission.workspace().region(task.region()).center();
      canvas.add(
          "<text class='waived' text-anchor='%s' x='%s' y='%s'><tspan text-decoration='line-through'>%s</tspan> penalty %s</text>",
          canvas.x(at) < NEAR_EDGE
              ? "start"
              : canvas.x(at) > PANEL_WIDTH - NEAR_EDGE ? "end" : "middle",
          canvas.x(at),
          canvas.y(at) - LINE_HEIGHT * stacked.merge(task.region(), 1, Integer::sum),
          name,
          PlainText.number(task.penalty()));
    }
  }

  private double panelHeight() {
    return captionHeight + canvas.height();
  }

  private static Point positionOn(List<Trace.Waypoint> path, double time) {
    Trace.Waypoint from = path.get(0);
    for (Trace.Waypoint to : path) {
      if (to.time() > time && to.time() > from.time()) {
        return from.at().towards(to.at(), (time - from.time()) / (to.time() - from.time()));
      }
      from = to;
    }
    return from.at();
  }

  private static String clipped(String text) {
    return text.codePointCount(0, text.length()) <= LONGEST_LINE
        ? text
        : text.substring(0, text.offsetByCodePoints(0, LONGEST_LINE - 1)) + "…";
  }
}
