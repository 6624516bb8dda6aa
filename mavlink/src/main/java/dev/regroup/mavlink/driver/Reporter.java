package dev.regroup.mavlink.driver;

import dev.regroup.avro.Acknowledgement;
import dev.regroup.avro.HealthReport;
import dev.regroup.avro.OutcomeData;
import dev.regroup.avro.Telemetry;
import dev.regroup.mavlink.vehicle.Vitals;
import dev.regroup.schemas.driver.Uplink;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.ToAvro;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tells the control plane about one drone. Any report counts there as a sign of life, so one goes
 * out only when the drone has just been heard.
 */
final class Reporter {
  private static final double SHORTEST_INTERVAL = 0.15;

  /** A drone that has just come into contact has so many seconds to start sending positions. */
  private static final double GRACE = 5;

  private final Airframe drone;
  private final Uplink uplink;
  private final List<Acknowledgement> words = new ArrayList<>();
  private double heardAt = Double.NEGATIVE_INFINITY;
  private double contactSince;
  private double reportedAt = Double.NEGATIVE_INFINITY;
  private boolean heard;
  private boolean moved;
  private boolean toldOut;

  Reporter(Airframe drone, Uplink uplink) {
    this.drone = drone;
    this.uplink = uplink;
  }

  void heard(Vitals.News news, double now) {
    if (now - heardAt > GRACE) {
      contactSince = now;
    }
    heardAt = now;
    heard = true;
    moved |= news == Vitals.News.POSITION;
  }

  double heardAt() {
    return heardAt;
  }

  void answer(long command, OutcomeData outcome, String detail) {
    words.add(new Acknowledgement(command, outcome, detail));
  }

  /** What the control plane knows already. */
  void recall(boolean out) {
    toldOut = out;
  }

  void flush(double now) {
    if (!heard) {
      return;
    }
    heard = false;
    if (words.isEmpty()
        && now - reportedAt >= (moved ? SHORTEST_INTERVAL : 2 * SHORTEST_INTERVAL)) {
      send(null, now);
    }
    words.forEach(word -> send(word, now));
    words.clear();
    boolean out = drone.authority.takeOver() != null;
    if (out != toldOut) {
      toldOut = out;
      List<String> all = List.of(Entry.ALL_SKILLS);
      uplink.health(
          new HealthReport(
              drone.robot.name(),
              null,
              now,
              0L,
              "",
              0L,
              out ? all : List.of(),
              out ? List.of() : all,
              null,
              false));
    }
  }

  private void send(@Nullable Acknowledgement word, double now) {
    Telemetry report = new Telemetry();
    report.setRobot(drone.robot.name());
    report.setMissionTime(now);
    if ((moved || word != null) && drone.located(now) && !drone.isFarOutside()) {
      report.setPosition(ToAvro.point(drone.spot().at()));
    }
    report.setFailing(failing(now));
    report.setBattery(drone.vitals.battery());
    report.setAcknowledgement(word);
    uplink.telemetry(report);
    reportedAt = now;
    moved = false;
  }

  /** A drone that cannot be located cannot even be trusted to work where it is. Null if unknown. */
  private @Nullable List<String> failing(double now) {
    boolean located = drone.located(now);
    if (drone.objection().isPresent() || (!located && now - contactSince > GRACE)) {
      return drone.robot.skills();
    }
    return located && drone.vitals.failedSensors().isPresent()
        ? drone.robot.skills().stream().filter(skill -> !drone.lacking(skill).isEmpty()).toList()
        : null;
  }
}
