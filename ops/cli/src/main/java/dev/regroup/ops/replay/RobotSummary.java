package dev.regroup.ops.replay;

import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.EventObserver;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.Order;
import dev.regroup.event.PartBegan;
import dev.regroup.execution.Briefing;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Mission;
import dev.regroup.ops.cli.Table;
import dev.regroup.state.MissionState;
import dev.regroup.text.PlainText;
import java.io.PrintWriter;
import java.util.HashMap;
import java.util.Map;

/** What each robot had lost, and had been told to do, at one time. */
final class RobotSummary implements EventObserver {
  private final MissionState state;
  private final Map<String, CommandIssued> commands = new HashMap<>();

  RobotSummary(Mission mission) {
    state = new MissionState(mission);
  }

  void apply(MissionEvent event) {
    if (event instanceof PartBegan began && state.isBlank()) {
      Briefing.of(state.mission(), began)
          .commandsAndAnswers()
          .forEach(recalled -> recalled.accept(this));
    }
    state.apply(event);
    event.accept(this);
  }

  @Override
  public void on(CommandIssued command) {
    commands.put(command.robot(), command);
  }

  @Override
  public void on(CommandReported report) {
    if (report.outcome() != CommandReported.Outcome.ACCEPTED) {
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
                String.join(", ", state.fleet().get(robot).lostAt().keySet()),
                commands.containsKey(robot) ? described(commands.get(robot).order()) : ""));
    table.print(out);
  }

  private static String described(Order order) {
    return order.match(
        move -> move.route().isEmpty() ? "hold" : "go to " + place(move.goal()),
        work -> (work.charges() ? "" : "do ") + work.task(),
        hold -> "hold",
        finish -> "finish");
  }

  private static String place(Point at) {
    return "[" + PlainText.number(at.x(), 1) + ", " + PlainText.number(at.y(), 1) + "]";
  }
}
