package dev.regroup.gateway;

import dev.regroup.avro.Pulse;
import dev.regroup.event.MissionEnded;
import dev.regroup.event.PlanRevision;
import dev.regroup.schemas.driver.Fleet;
import dev.regroup.schemas.driver.Uplink;
import dev.regroup.schemas.log.Entry;
import java.time.Duration;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One mission in a driver's hands. Until its hello comes back in the history, entries are the past:
 * the hello travels behind all that an earlier driver reported.
 */
final class Flight {
  private static final Duration HELLO_AGAIN = Duration.ofSeconds(1);
  private static final Duration IDLE = Duration.ofMillis(100);

  private final Fleet fleet;
  private final Uplink uplink;
  private final long firstOffset;
  private final String token = UUID.randomUUID().toString();
  private @Nullable Long helloAt;
  private boolean planned;
  private boolean started;
  private boolean ended;

  Flight(Fleet fleet, Uplink uplink, long firstOffset) {
    this.fleet = fleet;
    this.uplink = uplink;
    this.firstOffset = firstOffset;
  }

  /** Where the mission's history begins. */
  long firstOffset() {
    return firstOffset;
  }

  void take(Entry entry) {
    if (entry instanceof Entry.Happened happened) {
      planned |= happened.event() instanceof PlanRevision;
      ended |= happened.event() instanceof MissionEnded;
    }
    if (started) {
      fleet.follow(entry);
      return;
    }
    fleet.recall(entry);
    if (!ended && entry instanceof Entry.FleetReady ready && ready.token().equals(token)) {
      started = true;
      fleet.start();
    }
  }

  /** Returns how long it can wait for the next call. */
  Duration tick() {
    if (started) {
      return fleet.tick();
    }
    if (planned
        && !ended
        && (helloAt == null || System.nanoTime() - helloAt > HELLO_AGAIN.toNanos())) {
      helloAt = System.nanoTime();
      uplink.pulse(0, new Pulse(null, token));
    }
    return IDLE;
  }

  /** A mission that ended in the past is left alone: its robots may have a new one. */
  boolean over() {
    return ended && (!started || fleet.finished());
  }

  void close() {
    fleet.close();
  }
}
