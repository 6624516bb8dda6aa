package dev.regroup.ops.replay;

import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.Order;
import dev.regroup.geometry.Point;
import dev.regroup.ops.cli.Table;
import dev.regroup.text.PlainText;
import java.io.PrintWriter;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** What each robot had lost, and had been told to do, at one time. */
final class Moment {
  private final Map<String, Set<String>> lost = new HashMap<>();
  private final Map<String, CommandIssued> commands = new HashMap<>();

  void apply(MissionEvent event) {
    if (event instanceof HealthChanged change) {
      Set<String> skills = lost.computeIfAbsent(change.robot(), unused -> new TreeSet<>());
      skills.addAll(change.lost());
      change.restored().forEach(skills::remove);
    } else if (event instanceof CommandIssued command) {
      commands.put(command.robot(), command);
    } else if (event instanceof CommandReported report
        && report.outcome() != CommandReported.Outcome.ACCEPTED) {
      commands.computeIfPresent(
          report.robot(), (robot, last) -> last.id() == report.id() ? null : last);
    }
  }

  void print(Map<String, Point> positions, PrintWriter out) {
    Table table = new Table("Robot", "At", "Lost", "Last told to");
    positions.forEach(
        (robot, at) ->
            table.row(
                robot,
                place(at),
                String.join(", ", lost.getOrDefault(robot, Set.of())),
                commands.containsKey(robot) ? described(commands.get(robot).order()) : ""));
    table.print(out);
  }

  private static String described(Order order) {
    if (order instanceof Order.Move move && !move.route().isEmpty()) {
      return "go to " + place(move.route().get(move.route().size() - 1));
    } else if (order instanceof Order.Work work) {
      return "do " + work.task();
    }
    return order instanceof Order.Finish ? "finish" : "hold";
  }

  private static String place(Point at) {
    return "[" + PlainText.number(at.x(), 1) + ", " + PlainText.number(at.y(), 1) + "]";
  }
}
