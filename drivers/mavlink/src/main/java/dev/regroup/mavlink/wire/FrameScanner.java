package dev.regroup.mavlink.wire;

import io.dronefleet.mavlink.protocol.MavlinkPacket;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the frames in one peer's datagrams. A serial bridge may split a frame between two.
 *
 * <p>It tries MAVLink's packet format at every marker byte, so the datagrams must come in order. A
 * byte costs at most one checksum of a frame.
 */
final class FrameScanner {
  private final LinkCounters counters;
  private byte[] rest = new byte[0];

  FrameScanner(LinkCounters counters) {
    this.counters = counters;
  }

  /** The frames with a right checksum. What only looks like the start of one holds none up. */
  List<MavlinkPacket> scan(byte[] datagram) {
    byte[] bytes = Arrays.copyOf(rest, rest.length + datagram.length);
    System.arraycopy(datagram, 0, bytes, rest.length, datagram.length);
    List<MavlinkPacket> frames = new ArrayList<>();
    int used = 0;
    int unfinished = bytes.length;
    for (int at = 0; at < bytes.length; at++) {
      if (!Frames.isMarker(bytes[at])) {
        continue;
      }
      int length = at + Frames.PREFIX > bytes.length ? Frames.LONGEST : Frames.lengthAt(bytes, at);
      if (at + length > bytes.length) {
        unfinished = Math.min(unfinished, at);
      } else if (length > 0 && take(bytes, at, length, at == Math.max(used, rest.length), frames)) {
        counters.countGarbage(at - used);
        used = at + length;
        unfinished = bytes.length;
        at = used - 1;
      }
    }
    counters.countGarbage(unfinished - used);
    rest = Arrays.copyOfRange(bytes, unfinished, bytes.length);
    return frames;
  }

  /** An unknown message is told from garbage only by fitting exactly between its neighbours. */
  private boolean take(
      byte[] bytes, int at, int length, boolean aligned, List<MavlinkPacket> frames) {
    MavlinkPacket frame = Frames.parse(bytes, at, length);
    Frames.Checksum checksum = Frames.checksumOf(frame);
    if (checksum == Frames.Checksum.RIGHT) {
      return frames.add(frame);
    }
    boolean unknown =
        checksum == Frames.Checksum.UNKNOWN
            && aligned
            && (at + length == bytes.length || Frames.isMarker(bytes[at + length]));
    if (unknown) {
      counters.count(Verdict.UNKNOWN);
    }
    return unknown;
  }
}
