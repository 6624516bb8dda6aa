package dev.regroup.gateway;

import dev.regroup.avro.Acknowledgement;
import dev.regroup.avro.HealthReport;
import dev.regroup.avro.OutcomeData;
import dev.regroup.avro.PointData;
import dev.regroup.avro.Pulse;
import dev.regroup.avro.Telemetry;
import dev.regroup.driver.SkillReport;
import dev.regroup.driver.StatusReport;
import dev.regroup.driver.Uplink;
import dev.regroup.geometry.Point;
import dev.regroup.schemas.ReportSink;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.ToAvro;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Hands one fleet's reports to ingest, in the log's types. */
final class IngestUplink implements Uplink {
  private final String mission;
  private final ReportSink sink;
  private final AtomicLong steps = new AtomicLong();

  IngestUplink(String mission, ReportSink sink) {
    this.mission = mission;
    this.sink = sink;
  }

  /** To be called once the fleet knows of the step, and so of the faults that it sets off. */
  void stepFinished() {
    steps.incrementAndGet();
  }

  void stepsFinished(long inAll) {
    steps.set(inAll);
  }

  @Override
  public void status(StatusReport report) {
    Telemetry data = telemetry(report.robot(), report.time());
    data.setPosition(point(report.position()));
    data.setCorner(report.corner());
    data.setFailing(report.failing());
    data.setBattery(report.battery());
    StatusReport.Acknowledgement answer = report.acknowledgement();
    if (answer != null) {
      OutcomeData outcome = OutcomeData.valueOf(answer.outcome().name());
      data.setAcknowledgement(new Acknowledgement(answer.command(), outcome, answer.detail()));
    }
    sink.telemetry(data);
  }

  @Override
  public void skills(SkillReport report) {
    sink.health(
        new HealthReport(
            report.robot(),
            mission,
            report.time(),
            0L,
            "",
            0L,
            report.lost(),
            report.restored(),
            point(report.position()),
            report.injected(),
            report.reason()));
  }

  @Override
  public void restarted(String robot, double time) {
    Telemetry data = telemetry(robot, time);
    data.setSource(UUID.randomUUID().toString());
    sink.telemetry(data);
  }

  /** No scripted fault is ever done to a real robot. */
  @Override
  public void pulse() {
    pulse(0, Script.WAITING);
  }

  @Override
  public void pulse(double time, Script script) {
    long calmAfter = script == Script.FINISHED ? Entry.Calm.FOR_GOOD : steps.get();
    send(time, new Pulse(script == Script.ACTIVE ? null : Long.valueOf(calmAfter), null));
  }

  /** The token comes back in the history, behind all that was reported before it. */
  void hello(String token) {
    send(0, new Pulse(null, token));
  }

  private void send(double time, Pulse pulse) {
    Telemetry data = telemetry("", time);
    data.setPulse(pulse);
    sink.telemetry(data);
  }

  private Telemetry telemetry(String robot, double time) {
    Telemetry data = new Telemetry();
    data.setRobot(robot);
    data.setDrivenIn(mission);
    data.setSource("");
    data.setMissionTime(time);
    return data;
  }

  private static @Nullable PointData point(@Nullable Point point) {
    return point == null ? null : ToAvro.point(point);
  }
}
