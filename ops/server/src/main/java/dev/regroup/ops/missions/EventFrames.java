package dev.regroup.ops.missions;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.regroup.event.MissionEnded;
import dev.regroup.mission.Mission;
import dev.regroup.ops.history.Feed;
import dev.regroup.ops.history.SnapshotJson;
import dev.regroup.ops.http.Json;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.Message;
import dev.regroup.schemas.log.RoundSnapshot;
import dev.regroup.state.MissionState;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Puts a history into server-sent events. It must be given every entry from the start or from a
 * snapshot, since the words for an event depend on those before it.
 */
final class EventFrames {
  /** The text of one event, and the number of the last entry that it rests on. */
  @SuppressWarnings("ArrayRecordComponent") // It is only passed on.
  record Frame(long sequence, boolean positions, byte[] text) {}

  private final Mission mission;
  private final long firstEntry;
  private final PositionThrottle positions;
  private final List<Frame> made = new ArrayList<>();
  private @Nullable Feed feed;
  private long after;
  private long last = -1;
  private double time;
  private boolean caughtUp;
  private boolean over;

  /** A first entry above 0 is a snapshot. Entries up to {@code after} make no events. */
  EventFrames(Mission mission, long firstEntry, long after) {
    this.mission = mission;
    this.firstEntry = firstEntry;
    this.after = after;
    feed = firstEntry > 0 ? null : new Feed(mission);
    positions = new PositionThrottle(mission);
  }

  /** Passes over an entry that it has had. */
  void take(Message message) {
    if (!over && message.sequence() > last) {
      message.entries().forEach(entry -> take(message.sequence(), entry));
    }
  }

  /** Says, once, that what follows is live. */
  void announceCaughtUp() {
    addPositions();
    if (!caughtUp) {
      caughtUp = true;
      add("", Json.object().put("type", "CaughtUp").put("time", time));
    }
  }

  /** From now on, every entry makes its event. */
  void showAll() {
    after = -1;
  }

  /** The frames since the last call. */
  List<Frame> drain() {
    if (caughtUp && !over && positions.due()) {
      addPositions();
    }
    List<Frame> frames = List.copyOf(made);
    made.clear();
    return frames;
  }

  /** The number of the last entry that it took; -1 before the first. */
  long last() {
    return last;
  }

  boolean awaitsSnapshot() {
    return feed == null;
  }

  boolean caughtUp() {
    return caughtUp;
  }

  boolean over() {
    return over;
  }

  private void take(long sequence, Entry entry) {
    if (feed == null) {
      if (sequence >= firstEntry && entry instanceof Entry.Snapshot snapshot) {
        resume(sequence, snapshot);
      }
      return;
    }
    last = sequence;
    List<String> sentences = feed.tell(entry);
    if (entry instanceof Entry.Unknown) {
      // Without an id, so that a client that comes back stops here again.
      add("", feed.json(entry, sentences));
      over = true;
      return;
    }
    time = Math.max(time, entry.time());
    if (entry instanceof Entry.Happened happened) {
      happened.event().accept(positions);
      over = happened.event() instanceof MissionEnded;
    }
    if (over) {
      announceCaughtUp();
    }
    if (sequence > after && feed.isShown(entry)) {
      add("id: " + sequence + "\n", feed.json(entry, sentences));
    }
  }

  /** A client that has seen all before the snapshot has no need of it. */
  private void resume(long sequence, Entry.Snapshot entry) {
    RoundSnapshot snapshot = RoundSnapshot.read(mission, entry);
    MissionState state = MissionState.of(mission, snapshot.state());
    feed = new Feed(state);
    last = sequence;
    if (sequence > after) {
      add(
          "id: " + sequence + "\n",
          SnapshotJson.of(entry.time(), state, feed.previews().draw(snapshot.itineraries())));
    }
    positions.place(state);
    time = entry.time();
  }

  private void addPositions() {
    if (positions.changed()) {
      made.add(new Frame(last, true, text("", positions.take(time))));
    }
  }

  private void add(String idLine, ObjectNode event) {
    made.add(new Frame(last, false, text(idLine, event)));
  }

  private static byte[] text(String idLine, ObjectNode event) {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    text.writeBytes((idLine + "data: ").getBytes(UTF_8));
    text.writeBytes(Json.bytes(event));
    text.writeBytes("\n\n".getBytes(UTF_8));
    return text.toByteArray();
  }
}
