package dev.regroup.streams;

import dev.regroup.avro.Bookmark;
import dev.regroup.avro.Chunk;
import dev.regroup.avro.MissionMessage;
import dev.regroup.event.RobotsMoved;
import dev.regroup.schemas.Topic;
import dev.regroup.schemas.Wire;
import dev.regroup.schemas.log.Chunks;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.Message;
import dev.regroup.schemas.log.Origin;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * The layout of a stage's store: bookmarks, snapshots, journals, positions, waiting messages and
 * loose chunks.
 */
final class MissionStore {
  /** A message that waits for its mission's machine. */
  record Waiting(long turn, Origin origin, Message message) {}

  /**
   * A mission's records: its journal, each page with the topic that caused it, and its positions.
   */
  record Saved(List<KeyValue<Topic, byte[]>> journal, List<byte[]> trail) {
    static final Saved NOTHING = new Saved(List.of(), List.of());
  }

  private static final String SEPARATOR = "\0";

  private final KeyValueStore<String, byte[]> store;
  private final Wire wire;
  private final Topic format;

  /** The format is the topic under whose subject the journal's schema is registered. */
  MissionStore(KeyValueStore<String, byte[]> store, Wire wire, Topic format) {
    this.store = store;
    this.wire = wire;
    this.format = format;
  }

  Optional<Bookmark> bookmark(String mission) {
    return Optional.ofNullable(store.get(key("bookmark", mission)))
        .map(value -> wire.decode(Bookmark.class, value));
  }

  Saved load(String mission) {
    List<KeyValue<Topic, byte[]>> journal = new ArrayList<>();
    // Under a key of its own, so that release 0.1.0 cannot take the rest for a whole journal.
    scan(key("snapshot", mission)).forEach(page -> journal.add(KeyValue.pair(format, page.value)));
    for (KeyValue<String, byte[]> page : scan(key("journal", mission))) {
      journal.add(KeyValue.pair(Topic.valueOf(page.key.split(SEPARATOR, -1)[3]), page.value));
    }
    return new Saved(
        journal, scan(key("trail", mission)).stream().map(page -> page.value).toList());
  }

  void save(String mission, Topic from, Reaction reaction, LatestFixes fixes) {
    Bookmark bookmark = reaction.bookmark();
    if (reaction.snapshot().isEmpty()) {
      for (byte[] page : pages(mission, reaction.journalled())) {
        store.put(
            key("journal", mission, sortable(bookmark.getJournalLength()), from.name()), page);
        bookmark.setJournalLength(bookmark.getJournalLength() + 1);
        bookmark.setJournalBytes(bookmark.getJournalBytes() + page.length);
      }
    } else {
      saveSnapshot(mission, bookmark, pages(mission, reaction.snapshot()));
    }
    saveTrail(mission, bookmark, fixes);
    store.put(key("bookmark", mission), wire.encodeState(bookmark));
  }

  /** An ended mission keeps only its bookmark, so that it is never started again. */
  void end(String mission) {
    List.of("snapshot", "journal", "trail", "chunk").forEach(kind -> delete(key(kind, mission)));
    store.put(
        key("bookmark", mission), wire.encodeState(Bookmark.newBuilder().setEnded(true).build()));
  }

  private void saveSnapshot(String mission, Bookmark bookmark, List<byte[]> pages) {
    List.of("snapshot", "journal").forEach(kind -> delete(key(kind, mission)));
    for (int i = 0; i < pages.size(); i++) {
      store.put(key("snapshot", mission, sortable(i)), pages.get(i));
    }
    bookmark.setJournalLength(0);
    bookmark.setJournalBytes(0);
    bookmark.setSnapshotBytes(pages.stream().mapToLong(page -> page.length).sum());
  }

  private void saveTrail(String mission, Bookmark bookmark, LatestFixes positions) {
    if (positions.worthCompacting()) {
      delete(key("trail", mission));
      bookmark.setTrailLength(0);
      positions.forgetSaved();
    }
    List<RobotsMoved.Fix> fixes = positions.takeUnsaved();
    if (!fixes.isEmpty()) {
      for (byte[] page : pages(mission, List.of(new Entry.Happened(new RobotsMoved(0, fixes))))) {
        store.put(key("trail", mission, sortable(bookmark.getTrailLength())), page);
        bookmark.setTrailLength(bookmark.getTrailLength() + 1);
      }
    }
  }

  private List<byte[]> pages(String mission, List<Entry> entries) {
    return entries.isEmpty()
        ? List.of()
        : Chunks.split(wire, format, new Message(mission, 0, entries));
  }

  /** Keeps a piece, and returns the whole value once the last piece is in. */
  Optional<byte[]> join(String mission, Chunk chunk, byte[] value) {
    String prefix = key("chunk", mission, chunk.getId());
    store.put(prefix + sortable(chunk.getIndex()), value);
    List<KeyValue<String, byte[]>> pieces = scan(prefix);
    if (pieces.size() < chunk.getCount()) {
      return Optional.empty();
    }
    delete(prefix);
    ByteArrayOutputStream whole = new ByteArrayOutputStream();
    for (KeyValue<String, byte[]> piece : pieces) {
      ByteBuffer data = wire.decode(MissionMessage.class, piece.value).getChunk().getData();
      whole.write(data.array(), data.arrayOffset() + data.position(), data.remaining());
    }
    return Optional.of(whole.toByteArray());
  }

  void addWaiting(Waiting waiting) {
    Origin origin = waiting.origin();
    String prefix =
        waitingKey(waiting)
            + key(
                origin.topic().name(),
                "" + origin.partition(),
                "" + origin.offset(),
                "" + origin.appendedAt());
    List<byte[]> values = Chunks.split(wire, format, waiting.message());
    for (int i = 0; i < values.size(); i++) {
      store.put(prefix + sortable(i), values.get(i));
    }
  }

  void removeWaiting(Waiting waiting) {
    delete(waitingKey(waiting));
  }

  /** Of every mission, each in the order of its turns. */
  List<Waiting> allWaiting() {
    List<Waiting> all = new ArrayList<>();
    Chunks chunks = new Chunks(wire);
    for (KeyValue<String, byte[]> entry : scan(key("waiting"))) {
      String[] parts = entry.key.split(SEPARATOR, -1);
      Origin origin =
          new Origin(
              Topic.valueOf(parts[3]),
              Integer.parseInt(parts[4]),
              Long.parseLong(parts[5]),
              Long.parseLong(parts[6]));
      chunks
          .join(entry.value)
          .ifPresent(message -> all.add(new Waiting(Long.parseLong(parts[2]), origin, message)));
    }
    return all;
  }

  static boolean fitsInKey(String mission) {
    return !mission.isEmpty() && !mission.contains(SEPARATOR);
  }

  private static String waitingKey(Waiting waiting) {
    return key("waiting", waiting.message().mission(), sortable(waiting.turn()));
  }

  private List<KeyValue<String, byte[]>> scan(String prefix) {
    List<KeyValue<String, byte[]>> found = new ArrayList<>();
    try (KeyValueIterator<String, byte[]> entries =
        store.prefixScan(prefix, new StringSerializer())) {
      entries.forEachRemaining(found::add);
    }
    return found;
  }

  private void delete(String prefix) {
    scan(prefix).forEach(entry -> store.delete(entry.key));
  }

  private static String key(String... parts) {
    return String.join(SEPARATOR, parts) + SEPARATOR;
  }

  private static String sortable(long number) {
    String digits = Long.toString(number);
    return "0".repeat(Math.max(0, 12 - digits.length())) + digits;
  }
}
