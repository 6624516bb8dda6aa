package dev.regroup.ops.access;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;

/** Lets each key through at a steady rate, with bursts of one second's worth (GCRA). */
final class RateLimit<K> {
  private static final long SECOND = 1_000_000_000L;

  private final Map<K, long[]> dueAt = new ConcurrentHashMap<>();
  private final long interval;
  private final LongSupplier nanoClock;

  RateLimit(int perSecond, LongSupplier nanoClock) {
    this.interval = SECOND / perSecond;
    this.nanoClock = nanoClock;
  }

  boolean admits(K key) {
    long now = nanoClock.getAsLong();
    long[] due = dueAt.computeIfAbsent(key, first -> new long[] {now});
    synchronized (due) {
      long backlog = Math.max(0, due[0] - now) + interval;
      if (backlog > SECOND) {
        return false;
      }
      due[0] = now + backlog;
      return true;
    }
  }
}
