package dev.regroup.ops.missions;

import dev.regroup.avro.MissionStatus;
import dev.regroup.event.MissionEnded;
import dev.regroup.mission.Mission;
import dev.regroup.ops.cluster.Cluster;
import dev.regroup.ops.http.Problem;
import dev.regroup.ops.recording.RecordingWriter;
import dev.regroup.ops.recording.SigningKey;
import dev.regroup.schemas.KafkaSettings;
import dev.regroup.schemas.Wire;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.HistoryReader;
import dev.regroup.schemas.log.HistorySource;
import dev.regroup.schemas.log.Message;
import dev.regroup.text.PlainText;
import io.micronaut.context.annotation.Requires;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.kafka.common.errors.TimeoutException;

/** Reads missions' histories, from Kafka or the archive. No reader waits for another. */
@Singleton
@Requires(property = "regroup.services.console", value = "true")
final class Histories {

  private static final Duration PATIENCE = Duration.ofSeconds(20);

  /** How far the status can be ahead of the history that was written with it. */
  private static final Duration VISIBLE_WITHIN = Duration.ofSeconds(3);

  private final MissionIndex index;
  private final KafkaSettings settings;
  private final Wire wire;
  private final Archive archive;
  private final KeyFile keyFile;

  Histories(
      MissionIndex index, KafkaSettings settings, Wire wire, Archive archive, KeyFile keyFile) {
    this.archive = archive;
    this.keyFile = keyFile;
    this.index = index;
    this.settings = settings;
    this.wire = wire;
  }

  /** The caller closes it. */
  HistorySource open(String id) {
    Optional<Path> file = archived(id);
    return file.isPresent()
        ? new ArchivedHistory(id, file.get())
        : openAt(id, index.require(id).writtenAt());
  }

  Optional<Path> archived(String id) {
    return archive.find(index.require(id));
  }

  /** A reader that stands at or before the entry of this number. */
  record Position(HistorySource reader, long entry) {}

  /**
   * At the latest snapshot if one is wanted and there is one, or else at the start. The caller
   * closes it.
   */
  Position open(String id, boolean atSnapshot) {
    MissionStatus status = index.require(id).status();
    return atSnapshot && status.getSnapshotAt() > 0 && archived(id).isEmpty()
        ? new Position(openAt(id, status.getSnapshotAt()), status.getSnapshotEntry())
        : new Position(open(id), 0);
  }

  private HistoryReader openAt(String id, long writtenAt) {
    HistoryReader reader = new HistoryReader(settings, wire, id);
    try {
      reader.skipTo(writtenAt - Cluster.CLOCK_SKEW_MS);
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
        .orElseGet(() -> MissionText.read(awaitStart(id)).mission());
  }

  /**
   * Writes the history so far as a signed recording, and returns how many entries that holds. A
   * damaged record is left out, unless it must be whole.
   */
  long export(String id, OutputStream out, boolean whole) throws IOException {
    awaitStart(id);
    RecordingWriter writer = new RecordingWriter(out, SigningKey.loadOrCreate(keyFile.path()));
    long[] read = {0};
    long[] written = {0};
    readMessages(
        id,
        message -> {
          if (whole && message.sequence() != read[0]++) {
            throw Problem.conflict("its history lacks the entry " + (read[0] - 1));
          }
          try {
            for (Entry entry : message.entries()) {
              writer.append(entry);
              written[0] += entry instanceof Entry.Snapshot ? 0 : 1;
            }
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
    writer.finish();
    return written[0];
  }

  /** Hands over the history so far. */
  void read(String id, Consumer<Entry> into) {
    readMessages(id, message -> message.entries().forEach(into));
  }

  private void readMessages(String id, Consumer<Message> into) {
    try (HistorySource reader = open(id)) {
      readOn(id, reader, into);
    }
  }

  /** Hands over the rest of the history so far. The reader must not be past the mission's end. */
  void readOn(String id, HistorySource reader, Consumer<Message> into) {
    boolean[] endToCome = {index.require(id).ended()};
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    // The status and the history are written together, but may become visible a moment apart.
    do {
      reader.readToEnd(
          message -> {
            if (message.entries().contains(new Entry.Unknown())) {
              throw Problem.conflict("the history holds " + Entry.Unknown.CAUSE);
            }
            into.accept(message);
            endToCome[0] &= message.events().stream().noneMatch(MissionEnded.class::isInstance);
          });
    } while (endToCome[0] && System.nanoTime() - deadline < 0);
  }

  /** The first entry, which the gateway writes a moment after the submission. */
  private Entry.Submission awaitStart(String id) {
    boolean ended = index.require(id).ended();
    long deadline = System.nanoTime() + (ended ? VISIBLE_WITHIN : PATIENCE).toNanos();
    try (HistorySource reader = open(id)) {
      while (!reader.caughtUp() || System.nanoTime() - deadline < 0) {
        for (Message message : reader.poll(Duration.ofMillis(100))) {
          if (message.entries().get(0) instanceof Entry.Submission submission) {
            return submission;
          }
        }
      }
    }
    if (ended) {
      throw Problem.conflict(
          "the history of "
              + PlainText.quoted(id)
              + " is neither in Kafka nor in this server's --archive");
    }
    throw new TimeoutException("the history of " + id + " has no start");
  }
}
