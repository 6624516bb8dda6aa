package dev.regroup.ops.missions;

import dev.regroup.mission.Mission;
import dev.regroup.schemas.log.HistorySource;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Reads the past of a mission into frames, up to its end or to the present. Not thread-safe. */
final class CatchUp implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(20);

  /**
   * How long a new mission's first entry is waited for. A mission without one can still be aborted.
   */
  private static final long START_NANOS = TimeUnit.SECONDS.toNanos(5);

  private final long openedAt = System.nanoTime();
  private final HistorySource reader;
  private final EventFrames frames;

  CatchUp(Mission mission, Histories.Position start, long after) {
    reader = start.reader();
    frames = new EventFrames(mission, start.snapshot(), after);
  }

  /** Often empty. Where the mission is known to have ended, it reads on until it finds that end. */
  List<EventFrames.Frame> next(boolean hasEnded) {
    reader.poll(POLL).forEach(frames::take);
    if (!hasEnded
        && !frames.over()
        && reader.caughtUp()
        && !frames.awaitsSnapshot()
        && (frames.last() >= 0 || System.nanoTime() - openedAt > START_NANOS)) {
      frames.announceCaughtUp();
    }
    return frames.drain();
  }

  boolean done() {
    return frames.over() || frames.caughtUp();
  }

  EventFrames frames() {
    return frames;
  }

  @Override
  public void close() {
    reader.close();
  }
}
