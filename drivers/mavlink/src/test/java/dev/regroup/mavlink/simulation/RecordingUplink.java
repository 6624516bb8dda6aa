package dev.regroup.mavlink.simulation;

import dev.regroup.driver.SkillReport;
import dev.regroup.driver.StatusReport;
import dev.regroup.driver.StatusReport.Acknowledgement;
import dev.regroup.driver.Uplink;
import dev.regroup.event.CommandReported.Outcome;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Stands in for ingest. */
final class RecordingUplink implements Uplink {
  final List<StatusReport> telemetry = new ArrayList<>();
  final List<SkillReport> health = new ArrayList<>();
  final Map<String, StatusReport> latest = new HashMap<>();

  /** The answer that ended each command. */
  final Map<Long, Acknowledgement> endings = new HashMap<>();

  @Override
  public void status(StatusReport report) {
    telemetry.add(report);
    latest.put(report.robot(), report);
    Acknowledgement answer = report.acknowledgement();
    if (answer != null && answer.outcome() != Outcome.ACCEPTED) {
      endings.put(answer.command(), answer);
    }
  }

  @Override
  public void skills(SkillReport report) {
    health.add(report);
  }

  @Override
  public void pulse() {}

  @Override
  public void pulse(double time, Script script) {}
}
