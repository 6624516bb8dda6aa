package dev.regroup.mavlink.simulation;

import dev.regroup.avro.Acknowledgement;
import dev.regroup.avro.HealthReport;
import dev.regroup.avro.OutcomeData;
import dev.regroup.avro.Telemetry;
import dev.regroup.schemas.ReportSink;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Stands in for ingest. */
final class Inbox implements ReportSink {
  final List<Telemetry> telemetry = new ArrayList<>();
  final List<HealthReport> health = new ArrayList<>();
  final Map<String, Telemetry> latest = new HashMap<>();

  /** The word that ended each command. */
  final Map<Long, Acknowledgement> endings = new HashMap<>();

  @Override
  public void telemetry(Telemetry report) {
    telemetry.add(report);
    latest.put(report.getRobot(), report);
    Acknowledgement word = report.getAcknowledgement();
    if (word != null && word.getOutcome() != OutcomeData.ACCEPTED) {
      endings.put(word.getCommand(), word);
    }
  }

  @Override
  public void health(HealthReport report) {
    health.add(report);
  }
}
