package dev.regroup.mavlink.wire;

import io.dronefleet.mavlink.protocol.MavlinkPacket;
import java.time.Clock;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;

/**
 * The timestamps of one end of a signed link.
 *
 * <p>Nothing is stored. Ours follow the wall clock and never fall behind a peer's, so they rise
 * over a restart. Frames from before this object was made are refused, so a restart opens no window
 * for replays. The rules are those of MAVLink 2's Message Signing, which needs the peers' clocks no
 * more than a minute behind. A frame costs one SHA-256.
 */
public final class Signing {
  private static final long EPOCH_MS = Instant.parse("2015-01-01T00:00:00Z").toEpochMilli();
  private static final long TICKS_PER_MS = 100;

  /** The protocol's limit for the age of a stream's first frame. */
  private static final long OLDEST_START = 60_000 * TICKS_PER_MS;

  private record Origin(int system, int component, int link) {}

  private final SecretKey key;
  private final Clock clock;
  private final Map<Origin, Long> latest = new HashMap<>();
  private final long madeAt;
  private long timestamp;

  public Signing(SecretKey key, Clock clock) {
    this.key = key;
    this.clock = clock;
    madeAt = now();
  }

  /** Judges a frame, and remembers it if it is accepted. */
  Verdict judge(MavlinkPacket frame) {
    // The library takes the flags of a version 1 frame to be all ones.
    if (!frame.isMavlink2() || !frame.isSigned()) {
      return Verdict.UNSIGNED;
    } else if (!frame.validateSignature(key.bytes)) {
      return Verdict.BADLY_SIGNED;
    }
    Origin origin =
        new Origin(frame.getSystemId(), frame.getComponentId(), frame.getSignatureLinkId());
    long stamp = frame.getSignatureTimestamp();
    if (stamp <= latest.getOrDefault(origin, Math.max(madeAt - 1, now() - OLDEST_START))) {
      return Verdict.REPLAYED;
    }
    latest.put(origin, stamp);
    timestamp = Math.max(timestamp, stamp);
    return Verdict.ACCEPTED;
  }

  long nextTimestamp() {
    timestamp = now() + 1;
    return timestamp;
  }

  byte[] key() {
    return key.bytes;
  }

  private long now() {
    return Math.max(timestamp, (clock.millis() - EPOCH_MS) * TICKS_PER_MS);
  }
}
