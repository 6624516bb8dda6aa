package dev.regroup.schemas.driver;

import dev.regroup.avro.HealthReport;
import dev.regroup.avro.Pulse;
import dev.regroup.avro.Telemetry;
import dev.regroup.schemas.ReportSink;
import java.util.Objects;

/** A fleet's way in, through ingest. Reports keep the order of the calls. Thread-safe. */
public final class Uplink {
  private final String mission;
  private final ReportSink sink;

  public Uplink(String mission, ReportSink sink) {
    this.mission = mission;
    this.sink = sink;
  }

  public void telemetry(Telemetry report) {
    report.setDrivenIn(mission);
    report.setSource(Objects.requireNonNullElse(report.getSource(), ""));
    sink.telemetry(report);
  }

  public void health(HealthReport report) {
    report.setDrivenIn(mission);
    report.setSource(Objects.requireNonNullElse(report.getSource(), ""));
    sink.health(report);
  }

  /**
   * Says that a vehicle could have been heard just now. Silence is counted in pulses, and they move
   * the mission's clock, so send about five a second.
   */
  public void pulse() {
    pulse(0, new Pulse(null, null));
  }

  /** The pulse of a fleet that keeps its own time. */
  public void pulse(double missionTime, Pulse pulse) {
    Telemetry report = new Telemetry();
    report.setRobot("");
    report.setMissionTime(missionTime);
    report.setPulse(pulse);
    telemetry(report);
  }
}
