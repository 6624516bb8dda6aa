package dev.regroup.streams;

import dev.regroup.avro.Bookmark;
import dev.regroup.avro.Directive;
import dev.regroup.schemas.Topic;
import dev.regroup.schemas.Wire;
import dev.regroup.schemas.log.Chunks;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.Message;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.avro.specific.SpecificRecord;

/** All that follows from one message. It takes effect as a whole or not at all. */
public final class Reaction {
  /** A record to send. */
  record Output(Topic topic, String key, ByteBuffer value) {}

  /** The producer would refuse more, and fail the transaction of every mission again and again. */
  private static final int MAX_BYTES = 900_000;

  private final Wire wire;
  private final Bookmark bookmark;
  private final List<Entry> journal = new ArrayList<>();
  private final List<Output> outputs = new ArrayList<>();
  private final boolean startsMission;
  private List<Entry> snapshot = List.of();
  private boolean urgent;

  Reaction(Wire wire, Optional<Bookmark> bookmark) {
    this.wire = wire;
    this.bookmark = bookmark.orElseGet(Bookmark::new);
    startsMission = bookmark.isEmpty();
  }

  /** Whether this stage has not met the mission before. */
  public boolean startsMission() {
    return startsMission;
  }

  /**
   * Kept with the journal, as the machine leaves it. Once it says ended, the journal is dropped.
   */
  public Bookmark bookmark() {
    return bookmark;
  }

  /** Keeps an entry that the machine has applied, and would need to be rebuilt. */
  public void journal(Entry entry) {
    journal.add(entry);
  }

  public void send(Topic topic, Message message) {
    for (byte[] value : Chunks.split(wire, topic, message)) {
      outputs.add(new Output(topic, message.mission(), ByteBuffer.wrap(value)));
    }
  }

  public void send(Topic topic, String key, SpecificRecord value) {
    byte[] bytes = wire.encode(topic, value);
    if (bytes.length > MAX_BYTES) {
      throw new IllegalArgumentException(
          "a record of %d bytes is too large for %s".formatted(bytes.length, topic.topicName()));
    }
    outputs.add(new Output(topic, key, ByteBuffer.wrap(bytes)));
  }

  public void send(Directive directive) {
    send(Topic.ROSTER, SubmittedMission.keyOf(directive), directive);
  }

  /** Says that robots are waiting for what was sent. */
  public void hurry() {
    urgent = true;
  }

  boolean urgent() {
    return urgent;
  }

  /** Has the submission and a snapshot take the place of the whole journal. */
  void replaceJournal(Entry.Submission submission, byte[] state) {
    snapshot = List.of(submission, new Entry.Snapshot(bookmark.getTime(), ByteBuffer.wrap(state)));
  }

  List<Entry> snapshot() {
    return snapshot;
  }

  List<Entry> journalled() {
    return journal;
  }

  List<Output> outputs() {
    return outputs;
  }
}
