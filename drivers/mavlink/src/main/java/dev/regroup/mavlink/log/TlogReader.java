package dev.regroup.mavlink.log;

import dev.regroup.mavlink.wire.Frames;
import io.dronefleet.mavlink.protocol.MavlinkPacket;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Reads records of a big-endian time in microseconds and a frame. Skips what is damaged. */
final class TlogReader {
  private static final int TIME_BYTES = Long.BYTES;

  /**
   * A whole frame, and when it was logged.
   *
   * @param verified whether its checksum is right. Old logs hold messages whose definition has
   *     changed since.
   */
  record Logged(long microseconds, MavlinkPacket frame, boolean verified) {}

  private final InputStream in;
  private final byte[] bytes = new byte[2 * TIME_BYTES + Frames.LONGEST + 1];
  private long skipped;
  private boolean inStep = true;

  TlogReader(InputStream in) {
    this.in = new BufferedInputStream(in);
  }

  /** Null at the end. */
  @Nullable Logged next() throws IOException {
    while (true) {
      in.mark(bytes.length);
      int available = in.readNBytes(bytes, 0, bytes.length);
      in.reset();
      if (available < TIME_BYTES + Frames.PREFIX) {
        skipped += in.skip(available);
        return null;
      }
      int length = Frames.lengthAt(bytes, TIME_BYTES);
      if (length > 0 && TIME_BYTES + length <= available) {
        MavlinkPacket frame = Frames.parse(bytes, TIME_BYTES, length);
        boolean verified = Frames.checksumOf(frame) == Frames.Checksum.RIGHT;
        int following = 2 * TIME_BYTES + length;
        boolean fits = inStep && (following >= available || Frames.isMarker(bytes[following]));
        if (verified || fits) {
          in.skipNBytes(TIME_BYTES + (long) length);
          inStep = true;
          return new Logged(ByteBuffer.wrap(bytes).getLong(), frame, verified);
        }
      }
      inStep = false;
      skipped += in.skip(1);
    }
  }

  /** Bytes so far that were part of no whole record. */
  long skipped() {
    return skipped;
  }
}
