package dev.regroup.execution;

import dev.regroup.event.Leg;
import dev.regroup.geometry.Point;
import dev.regroup.text.PlainText;
import dev.regroup.traffic.Body;
import dev.regroup.traffic.PassageOrder;
import dev.regroup.traffic.TrafficPlanner;
import java.util.List;
import java.util.stream.Collectors;

/** Says which robots block each other, and where. */
final class JamReport {
  private static final int MOST = 4;

  private JamReport() {}

  static String of(List<TrackedRobot> stuck, PassageOrder order, TrafficPlanner planner) {
    String named =
        stuck.stream()
            .limit(MOST)
            .map(
                robot -> {
                  Body body = order.body(robot.name());
                  Leg leg = robot.currentLeg();
                  List<String> others =
                      planner.inTheWayOf(body).stream().map(JamReport::describe).toList();
                  return "%s finds no way %s%s"
                      .formatted(
                          describe(body),
                          leg == null || leg.task() == null
                              ? "to where it must wait"
                              : "to " + leg.task(),
                          others.isEmpty() ? "" : " past " + PlainText.list(others, MOST));
                })
            .collect(Collectors.joining("; "));
    return stuck.size() > MOST ? named + "; nor do " + (stuck.size() - MOST) + " more" : named;
  }

  private static String describe(Body body) {
    return body.presence() == Body.Presence.STRANDED
        ? "%s (silent, and anywhere from %s to %s until an operator says where)"
            .formatted(body.name(), text(body.place()), text(body.grantEnd()))
        : body.name() + " at " + text(body.end());
  }

  private static String text(Point point) {
    return "[" + PlainText.number(point.x(), 2) + ", " + PlainText.number(point.y(), 2) + "]";
  }
}
