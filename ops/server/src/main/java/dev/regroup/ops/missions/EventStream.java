package dev.regroup.ops.missions;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.regroup.event.MissionEnded;
import dev.regroup.event.MissionEvent;
import dev.regroup.mission.Mission;
import dev.regroup.ops.history.Feed;
import dev.regroup.ops.history.SnapshotJson;
import dev.regroup.ops.http.Json;
import dev.regroup.ops.http.PulledStream;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.HistoryReader;
import dev.regroup.schemas.log.Message;
import dev.regroup.schemas.log.RoundSnapshot;
import dev.regroup.state.MissionState;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A mission's history as server-sent events. It reads from the start or from a snapshot, since the
 * words for an event depend on those before it, and sends what lies after the client's last id.
 */
final class EventStream extends PulledStream {
  private static final Duration POLL = Duration.ofMillis(50);

  /** A comment this often keeps proxies from closing the stream, and shows when the client has. */
  private static final long KEEP_ALIVE_NANOS = TimeUnit.SECONDS.toNanos(5);

  /**
   * How long a new mission's first entry is waited for. A mission without one can still be aborted.
   */
  private static final long START_NANOS = TimeUnit.SECONDS.toNanos(5);

  private final long openedAt = System.nanoTime();
  private final HistoryReader reader;
  private final long firstEntry;
  private final Mission mission;
  private @Nullable Feed feed;
  private final long after;
  private final @Nullable PositionThrottle positions;
  private final Runnable onRelease;
  private boolean begun;
  private boolean caughtUp;
  private double time;
  private long sentAt = System.nanoTime() - KEEP_ALIVE_NANOS;

  EventStream(
      Mission mission,
      Histories.Position start,
      long after,
      boolean withPositions,
      Runnable onRelease) {
    reader = start.reader();
    firstEntry = start.entry();
    this.mission = mission;
    this.feed = firstEntry > 0 ? null : new Feed(mission);
    this.after = after;
    this.positions = withPositions ? new PositionThrottle(mission) : null;
    this.onRelease = onRelease;
  }

  @Override
  protected boolean makeMore() throws IOException {
    for (Message message : reader.poll(POLL)) {
      for (Entry entry : message.entries()) {
        if (!take(message.sequence(), entry)) {
          return false;
        }
      }
    }
    if (caughtUp) {
      sendPositions(false);
    } else if (reader.caughtUp()
        && feed != null
        && (begun || System.nanoTime() - openedAt > START_NANOS)) {
      announceCaughtUp();
    }
    if (System.nanoTime() - sentAt >= KEEP_ALIVE_NANOS) {
      send(":\n\n");
    }
    return true;
  }

  @Override
  protected void release() {
    onRelease.run();
    reader.close();
  }

  /** Returns whether the mission goes on. */
  private boolean take(long sequence, Entry entry) throws IOException {
    if (feed == null) {
      if (sequence >= firstEntry && entry instanceof Entry.Snapshot snapshot) {
        resume(sequence, snapshot);
      }
      return true;
    } else if (entry instanceof Entry.Unknown) {
      // Without an id, so that a client that comes back stops here again.
      sendData(Feed.json(entry, feed.tell(entry)));
      return false;
    }
    begun = true;
    time = Math.max(time, entry.time());
    List<String> sentences = feed.tell(entry);
    MissionEvent event = entry instanceof Entry.Happened happened ? happened.event() : null;
    if (positions != null && event != null) {
      positions.apply(event);
    }
    boolean last = event instanceof MissionEnded;
    if (last) {
      announceCaughtUp();
    }
    if (sequence > after && Feed.isShown(entry)) {
      send("id: " + sequence + "\n");
      sendData(Feed.json(entry, sentences));
    }
    return !last;
  }

  /** A client that has seen all before the snapshot has no need of it. */
  private void resume(long sequence, Entry.Snapshot entry) throws IOException {
    RoundSnapshot snapshot = RoundSnapshot.read(mission, entry);
    MissionState state = MissionState.of(mission, snapshot.state());
    if (sequence > after) {
      send("id: " + sequence + "\n");
      sendData(SnapshotJson.of(entry.time(), state, snapshot.itineraries()));
    }
    if (positions != null) {
      positions.place(state);
    }
    feed = new Feed(state);
    time = entry.time();
    begun = true;
  }

  private void announceCaughtUp() throws IOException {
    sendPositions(true);
    if (!caughtUp) {
      caughtUp = true;
      sendData(Json.object().put("type", "CaughtUp").put("time", time));
    }
  }

  private void sendPositions(boolean now) throws IOException {
    if (positions != null && positions.changed() && (now || positions.due())) {
      sendData(positions.take(time));
    }
  }

  private void sendData(ObjectNode event) throws IOException {
    send("data: ");
    out().write(Json.bytes(event));
    send("\n\n");
  }

  private void send(String text) throws IOException {
    out().write(text.getBytes(UTF_8));
    sentAt = System.nanoTime();
  }
}
