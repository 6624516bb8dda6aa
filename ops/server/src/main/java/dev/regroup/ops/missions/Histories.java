package dev.regroup.ops.missions;

import dev.regroup.avro.MissionStatus;
import dev.regroup.event.MissionEnded;
import dev.regroup.mission.Mission;
import dev.regroup.ops.http.Problem;
import dev.regroup.schemas.KafkaSettings;
import dev.regroup.schemas.Wire;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.HistoryReader;
import dev.regroup.schemas.log.Message;
import io.micronaut.context.annotation.Requires;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.function.Consumer;
import org.apache.kafka.common.errors.TimeoutException;

/** Reads missions' histories. Each reader has its own consumer, so none waits for another. */
@Singleton
@Requires(property = "regroup.services.console", value = "true")
final class Histories {
  /** More than brokers' clocks differ by. */
  private static final Duration SKEW = Duration.ofMinutes(1);

  private static final Duration PATIENCE = Duration.ofSeconds(20);

  private final MissionIndex index;
  private final KafkaSettings settings;
  private final Wire wire;

  Histories(MissionIndex index, KafkaSettings settings, Wire wire) {
    this.index = index;
    this.settings = settings;
    this.wire = wire;
  }

  /** The caller closes it. */
  HistoryReader open(String id) {
    return openAt(id, index.require(id).writtenAt());
  }

  /** A reader that stands at or before the entry of this number. */
  record Position(HistoryReader reader, long entry) {}

  /**
   * At the latest snapshot if one is wanted and there is one, or else at the start. The caller
   * closes it.
   */
  Position open(String id, boolean atSnapshot) {
    MissionStatus status = index.require(id).status();
    return atSnapshot && status.getSnapshotAt() > 0
        ? new Position(openAt(id, status.getSnapshotAt()), status.getSnapshotEntry())
        : new Position(open(id), 0);
  }

  private HistoryReader openAt(String id, long writtenAt) {
    HistoryReader reader = new HistoryReader(settings, wire, id);
    try {
      reader.skipTo(writtenAt - SKEW.toMillis());
    } catch (RuntimeException e) {
      reader.close();
      throw e;
    }
    return reader;
  }

  /** From the submission while the mission is under way, and from its history afterwards. */
  Mission mission(String id) {
    index.require(id);
    return index
        .active(id)
        .map(ActiveMission::mission)
        .orElseGet(() -> MissionText.read(awaitStart(id)));
  }

  /** Hands over the history so far. */
  void read(String id, Consumer<Entry> into) {
    boolean[] endToCome = {index.require(id).ended()};
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    try (HistoryReader reader = open(id)) {
      // The status and the history are written together, but may become visible a moment apart.
      do {
        reader.readToEnd(
            message -> {
              if (message.entries().contains(new Entry.Unknown())) {
                throw Problem.conflict("the history holds " + Entry.Unknown.CAUSE);
              }
              message.entries().forEach(into);
              endToCome[0] &= message.events().stream().noneMatch(MissionEnded.class::isInstance);
            });
      } while (endToCome[0] && System.nanoTime() - deadline < 0);
    }
  }

  /** The first entry, which the gateway writes a moment after the submission. */
  Entry.Submission awaitStart(String id) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    try (HistoryReader reader = open(id)) {
      while (!reader.caughtUp() || System.nanoTime() - deadline < 0) {
        for (Message message : reader.poll(Duration.ofMillis(100))) {
          if (message.entries().get(0) instanceof Entry.Submission submission) {
            return submission;
          }
        }
      }
    }
    throw new TimeoutException("the history of " + id + " has no start");
  }
}
