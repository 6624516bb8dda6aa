package dev.regroup.ops.missions;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.regroup.avro.MissionStatus;
import dev.regroup.event.Status;
import dev.regroup.ops.http.Json;
import java.util.TreeMap;

/**
 * What the server knows of one mission.
 *
 * @param digest of the mission file
 * @param writtenAt when Kafka took the submission, by the broker's clock
 * @param changedAt when Kafka took the status
 */
record Listing(
    String id,
    String digest,
    long writtenAt,
    String submittedBy,
    MissionStatus status,
    long changedAt) {
  /** Release 0.1.0 left the digest and the sender to the submission. */
  static Listing of(String id, MissionStatus status, long changedAt) {
    return new Listing(
        id,
        status.getDigest(),
        status.getSubmittedAt(),
        status.getSubmittedBy(),
        status,
        changedAt);
  }

  /** Seconds for which it should have finished a step, and has not. */
  double stalledFor(long now) {
    boolean rests =
        ended()
            || status.getStatus().equals(Status.PAUSED.word())
            || status.getStatus().equals(Status.IDLE.word());
    return rests
        ? 0
        : Math.max(0, now - (status.getProgressAt() > 0 ? status.getProgressAt() : changedAt))
            / 1000.0;
  }

  boolean ended() {
    return ended(status);
  }

  static boolean ended(MissionStatus status) {
    return status.getStatus().equals(Status.COMPLETED.word())
        || status.getStatus().equals(Status.ABORTED.word());
  }

  Listing with(MissionStatus newer, long at) {
    return new Listing(id, digest, writtenAt, submittedBy, newer, at);
  }

  ObjectNode json() {
    return Json.object()
        .put("id", id)
        .put("description", status.getDescription())
        .put("status", status.getStatus())
        .put("fleet", status.getFleet())
        .put("speed", status.getSpeed())
        .put("submittedAt", status.getSubmittedAt())
        .put("submittedBy", submittedBy)
        .put("time", status.getTime())
        .put("revision", status.getRevision())
        .put("violation", status.getViolationPaid())
        .put("violationAhead", status.getViolationAhead())
        .put("blockedBecause", status.getBlockedBecause())
        .put("pausedBecause", status.getPausedBecause())
        .put("stepsFinished", status.getSteps())
        .put("secondsWithoutProgress", (long) stalledFor(System.currentTimeMillis()))
        .put("tasks", status.getTasks())
        .put("tasksEnded", status.getTasksEnded())
        .put("ordersOpen", status.getOrdersOpen())
        .put("ordersHeldUp", status.getOrdersHeldUp())
        .put("loadsStranded", status.getLoadsStranded())
        .put("robots", status.getRobots())
        .put("robotsImpaired", status.getRobotsImpaired())
        .put("robotsLost", status.getRobotsLost())
        .putPOJO("waits", new TreeMap<>(status.getWaits()));
  }
}
