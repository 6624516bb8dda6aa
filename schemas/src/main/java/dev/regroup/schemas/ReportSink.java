package dev.regroup.schemas;

import dev.regroup.avro.HealthReport;
import dev.regroup.avro.Telemetry;

/**
 * Where drivers hand in what their robots say. The sink stamps {@code receivedAt}, and writes to
 * {@link Keys#partition} of {@link Keys#robot} in the order of the calls. A driver's pulse is a
 * report like any other. Calls may block while there is no room, and drop nothing.
 */
public interface ReportSink {
  void telemetry(Telemetry report);

  void health(HealthReport report);
}
