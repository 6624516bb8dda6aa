package dev.regroup.ops.missions;

import dev.regroup.avro.MissionStatus;
import dev.regroup.event.MissionEnded;
import dev.regroup.event.MissionEvent;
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
import java.util.List;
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
  private final PartIndex parts;
  private final KafkaSettings settings;
  private final Wire wire;
  private final Archive archive;
  private final KeyFile keyFile;

  Histories(
      MissionIndex index,
      PartIndex parts,
      KafkaSettings settings,
      Wire wire,
      Archive archive,
      KeyFile keyFile) {
    this.archive = archive;
    this.keyFile = keyFile;
    this.index = index;
    this.parts = parts;
    this.settings = settings;
    this.wire = wire;
  }

  List<Part> parts(String id) {
    return parts.of(index.require(id));
  }

  Span span(String id, Optional<String> wanted) {
    return Span.of(parts(id), wanted);
  }

  /** The caller closes it. */
  HistorySource open(String id, Span span) {
    return new SpanReader(
        span,
        part ->
            archived(id, part)
                .<HistorySource>map(file -> new ArchivedHistory(id, file, part.entry()))
                .orElseGet(() -> openAt(id, part.writtenAt())));
  }

  Optional<Path> archived(String id, Part part) {
    return archive.find(index.require(id), part.number());
  }

  /**
   * A reader that stands at or before the snapshot of this number; with 0, at the start of a part.
   */
  record Position(HistorySource reader, long snapshot) {}

  /**
   * At the latest snapshot if there is one, or else at the start of the latest part. The caller
   * closes it.
   */
  Position openAtSnapshot(String id) {
    MissionStatus status = index.require(id).status();
    Span latest = latestPartOf(id);
    return status.getSnapshotEntry() > latest.first().entry()
            && archived(id, latest.first()).isEmpty()
        ? new Position(openAt(id, status.getSnapshotAt()), status.getSnapshotEntry())
        : new Position(open(id, latest), 0);
  }

  /** From the part that has the entry to the present. */
  Span from(String id, long entry) {
    List<Part> all = parts(id);
    return Span.of(
        all, (int) all.stream().filter(part -> part.entry() <= entry).count(), all.size());
  }

  private Span latestPartOf(String id) {
    return from(id, Long.MAX_VALUE);
  }

  private HistoryReader openAt(String id, long writtenAt) {
    return HistoryReader.from(settings, wire, id, writtenAt - Cluster.CLOCK_SKEW_MS);
  }

  /** From the submission while the mission is under way, and from its history afterwards. */
  Mission mission(String id) {
    index.require(id);
    return index
        .active(id)
        .map(ActiveMission::mission)
        .orElseGet(() -> MissionText.read(awaitStart(id, latestPartOf(id))).mission());
  }

  /**
   * Writes a signed recording, and returns how many entries that holds. A damaged record is left
   * out, unless it must be whole.
   */
  long export(String id, Span span, OutputStream out, boolean whole) throws IOException {
    RecordingWriter writer = new RecordingWriter(out, SigningKey.loadOrCreate(keyFile.path()));
    long[] read = {span.first().entry()};
    readMessages(
        id,
        span,
        message -> {
          if (whole && message.sequence() != read[0]++) {
            throw Problem.conflict("its history lacks the entry " + (read[0] - 1));
          }
          try {
            for (Entry entry : message.entries()) {
              writer.append(entry);
            }
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
    long written = writer.entries();
    writer.finish();
    return written;
  }

  void read(String id, Span span, Consumer<MissionEvent> into) {
    readMessages(id, span, message -> message.events().forEach(into));
  }

  private void readMessages(String id, Span span, Consumer<Message> into) {
    awaitStart(id, span);
    try (HistorySource reader = open(id, span)) {
      readOn(id, span, reader, into);
    }
  }

  /** Hands over the rest of the span so far. The reader must not be past the mission's end. */
  void readOn(String id, Span span, HistorySource reader, Consumer<Message> into) {
    boolean[] endToCome = {index.require(id).ended() && !span.bounded()};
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

  /** The span's first entry, which the gateway writes a moment after the submission. */
  Entry.Submission awaitStart(String id, Span span) {
    boolean written = index.require(id).ended() || span.last().number() > 1 || span.bounded();
    long deadline = System.nanoTime() + (written ? VISIBLE_WITHIN : PATIENCE).toNanos();
    List<Message> first = List.of();
    try (HistorySource reader = open(id, span)) {
      while (first.isEmpty() && (!reader.caughtUp() || System.nanoTime() - deadline < 0)) {
        first = reader.poll(Duration.ofMillis(100));
      }
    }
    if (!first.isEmpty()
        && first.get(0).sequence() == span.first().entry()
        && first.get(0).submission().isPresent()) {
      return first.get(0).submission().orElseThrow();
    } else if (written) {
      throw Problem.conflict(
          "the history of "
              + PlainText.quoted(id)
              + " is neither in Kafka nor in this server's --archive");
    }
    throw new TimeoutException("the history of " + id + " has no start");
  }
}
