package dev.regroup.ingest;

import dev.regroup.avro.HealthReport;
import dev.regroup.avro.Telemetry;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The reports of one request, which are taken or refused together. */
public record Batch(List<Telemetry> telemetry, List<HealthReport> health) {
  /** Whom the reports speak for. */
  public Set<String> robots() {
    Set<String> robots = new LinkedHashSet<>();
    telemetry.forEach(report -> robots.add(report.getRobot()));
    health.forEach(report -> robots.add(report.getRobot()));
    return robots;
  }

  int size() {
    return telemetry.size() + health.size();
  }

  boolean holdsFailureOrAnswer() {
    return !health.isEmpty()
        || telemetry.stream().anyMatch(report -> report.getAcknowledgement() != null);
  }

  /** Whether a mission may be waiting for each report, which the next would not make up for. */
  boolean urgent() {
    return telemetry.stream().filter(report -> report.getAcknowledgement() == null).count()
        <= health.size();
  }
}
