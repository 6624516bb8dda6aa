package dev.regroup.ops.drawing;

import dev.regroup.geometry.Point;
import dev.regroup.mission.Mission;
import dev.regroup.trace.Trace;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** A still map of a run: the floor, the paths, where robots failed, and what was waived. */
public final class MapSvg {
  private static final double SIZE = 900;

  private static final List<String> COLOURS =
      List.of(
          "#0072b2", "#009e73", "#b36b00", "#8e44ad", "#00838f", "#5d4037", "#ad1478", "#5b6b00");

  private MapSvg() {}

  /** One {@code svg} element, with no script and nothing to fetch. */
  public static String of(Mission mission, Trace trace) {
    SvgCanvas canvas = canvasFor(mission);
    canvas.floor(
        mission.workspace(),
        trace.steps().stream()
            .flatMap(step -> step.waived().stream())
            .map(task -> mission.task(task).region())
            .collect(Collectors.toSet()));
    paths(mission, trace, canvas);
    return canvas.finish();
  }

  /** The floor alone. */
  public static String ofFloor(Mission mission) {
    SvgCanvas canvas = canvasFor(mission);
    canvas.floor(mission.workspace(), Set.of());
    return canvas.finish();
  }

  private static SvgCanvas canvasFor(Mission mission) {
    SvgCanvas canvas = new SvgCanvas(mission.workspace().bounds(), SIZE);
    canvas.add(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %s %s' role='img' aria-label='Map of %s' font-family='sans-serif' font-size='12'>",
        canvas.width(), canvas.height(), mission.id());
    return canvas;
  }

  /** Where each robot went, and where it failed. */
  static void paths(Mission mission, Trace trace, SvgCanvas canvas) {
    boolean few = trace.paths().size() <= SvgCanvas.MOST_LABELS;
    int drawn = 0;
    for (Map.Entry<String, List<Trace.Waypoint>> path : trace.paths().entrySet()) {
      String colour = COLOURS.get(drawn++ % COLOURS.size());
      List<Point> points = path.getValue().stream().map(Trace.Waypoint::at).toList();
      canvas.add(
          "<polyline points='%s' fill='none' stroke='%s' stroke-width='%s' stroke-linejoin='round'><title>%s</title></polyline>",
          canvas.points(points), colour, few ? 2.0 : 0.2, path.getKey());
      Optional.ofNullable(mission.robots().get(path.getKey()))
          .ifPresent(robot -> canvas.body(robot, points.get(points.size() - 1), colour));
      Point start = points.get(0);
      canvas.add(
          "<circle cx='%s' cy='%s' r='%s' fill='%s'/>",
          canvas.x(start), canvas.y(start), few ? 4 : 1, colour);
      if (few) {
        canvas.label(path.getKey(), start, -8, colour);
      }
    }
    trace.faults().stream().filter(fault -> !fault.lost().isEmpty()).forEach(canvas::failure);
  }
}
