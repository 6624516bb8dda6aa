package dev.regroup.simulation;

import static java.util.Objects.requireNonNull;

import dev.regroup.driver.SkillReport;
import dev.regroup.driver.StatusReport;
import dev.regroup.driver.Uplink;
import dev.regroup.event.CommandReported;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.RobotRestarted;
import dev.regroup.event.RobotsMoved;
import dev.regroup.event.RobotsMoved.Fix;
import dev.regroup.geometry.Point;
import java.util.ArrayList;
import java.util.List;

/** Turns what simulated vehicles send into events, as ingest does. */
final class Reception implements Uplink {
  private final Drill drill;
  private final List<Fix> fixes = new ArrayList<>();
  private final List<MissionEvent> reports = new ArrayList<>();

  Reception(Drill drill) {
    this.drill = drill;
  }

  @Override
  public void status(StatusReport report) {
    Point at = requireNonNull(report.position());
    StatusReport.Acknowledgement answer = report.acknowledgement();
    if (answer == null) {
      fixes.add(new Fix(report.robot(), report.time(), at));
    } else {
      reports.add(
          new CommandReported(
              report.time(),
              answer.command(),
              report.robot(),
              answer.outcome(),
              at,
              answer.detail()));
    }
    drill.of(report.robot()).flatMap(robot -> robot.heard(report)).ifPresent(reports::add);
  }

  @Override
  public void skills(SkillReport report) {
    drill.of(report.robot()).ifPresent(robot -> robot.said(report.lost(), report.restored()));
  }

  @Override
  public void restarted(String robot, double time) {
    reports.add(new RobotRestarted(time, robot));
  }

  // Virtual time has no outages to tell from silence.
  @Override
  public void pulse() {}

  @Override
  public void pulse(double time, Script script) {}

  /** What has come of the robots' reports since the last call: positions first, health last. */
  List<MissionEvent> takeNews(double now) {
    List<MissionEvent> news = new ArrayList<>();
    if (!fixes.isEmpty()) {
      news.add(new RobotsMoved(now, List.copyOf(fixes)));
    }
    news.addAll(reports);
    fixes.clear();
    reports.clear();
    drill.takeChanges(news::add);
    return news;
  }
}
