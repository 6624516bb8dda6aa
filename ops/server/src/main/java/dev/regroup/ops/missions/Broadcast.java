package dev.regroup.ops.missions;

import dev.regroup.schemas.Wire;
import dev.regroup.schemas.log.Chunks;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Sinks;

/** The live events of one mission, which are made once for all its viewers. Thread-safe. */
final class Broadcast {
  /** A viewer that is so many ticks behind is cut off, and comes back with its last id. */
  private static final int MOST_UNREAD = 1200;

  /** Something this often keeps proxies from closing the stream, and shows when the client has. */
  private static final long KEEP_ALIVE_NANOS = TimeUnit.SECONDS.toNanos(5);

  private final Chunks chunks;
  private final Queue<byte[]> records = new ConcurrentLinkedQueue<>();
  private final Set<Sinks.Many<List<EventFrames.Frame>>> viewers = ConcurrentHashMap.newKeySet();
  private volatile @Nullable EventFrames frames;
  private long sentAt = System.nanoTime();

  Broadcast(Wire wire) {
    chunks = new Chunks(wire);
  }

  /** Reads the past, unless another viewer has had that done. Records that come meanwhile wait. */
  synchronized void start(Supplier<CatchUp> past) {
    if (frames == null) {
      try (CatchUp reader = past.get()) {
        while (!reader.done()) {
          reader.next(false);
        }
        reader.frames().showAll();
        frames = reader.frames();
      }
    }
  }

  void offer(byte[] record) {
    records.add(record);
  }

  Sinks.Many<List<EventFrames.Frame>> join() {
    Sinks.Many<List<EventFrames.Frame>> viewer =
        Sinks.many().unicast().onBackpressureBuffer(new ArrayBlockingQueue<>(MOST_UNREAD));
    viewers.add(viewer);
    return viewer;
  }

  /** Returns whether any viewer is left. */
  boolean leave(Sinks.Many<List<EventFrames.Frame>> viewer) {
    viewers.remove(viewer);
    return !viewers.isEmpty();
  }

  /** Sends what has come since the last call. For one thread. */
  void tick() {
    EventFrames live = frames;
    if (live == null) {
      return;
    }
    for (byte[] record = records.poll(); record != null; record = records.poll()) {
      chunks.join(record).ifPresent(live::take);
    }
    List<EventFrames.Frame> batch = live.drain();
    if (!batch.isEmpty() || System.nanoTime() - sentAt >= KEEP_ALIVE_NANOS) {
      sentAt = System.nanoTime();
      viewers.stream()
          .filter(viewer -> viewer.tryEmitNext(batch).isFailure())
          .forEach(Sinks.Many::tryEmitComplete);
    }
    if (live.over()) {
      end();
    }
  }

  void end() {
    viewers.forEach(Sinks.Many::tryEmitComplete);
  }
}
