package dev.regroup.mavlink.wire;

import static java.util.Objects.requireNonNull;

import io.dronefleet.mavlink.MavlinkDialect;
import io.dronefleet.mavlink.annotations.MavlinkFieldInfo;
import io.dronefleet.mavlink.annotations.MavlinkMessageInfo;
import io.dronefleet.mavlink.ardupilotmega.ArdupilotmegaDialect;
import io.dronefleet.mavlink.protocol.MavlinkPacket;
import io.dronefleet.mavlink.serialization.payload.reflection.ReflectionPayloadDeserializer;
import io.dronefleet.mavlink.serialization.payload.reflection.ReflectionPayloadSerializer;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Frames and their messages. The library's own connection blocks on a stream and takes one peer, so
 * this uses its parts.
 */
public final class Frames {
  /** The bytes that tell a frame's length. */
  public static final int PREFIX = 3;

  public static final int LONGEST = 280;

  private static final int VERSION_1 = 0xFE;
  private static final int VERSION_2 = 0xFD;
  private static final int SIGNED = 1;
  private static final int SIGNATURE_BYTES = 13;

  /** It includes the common dialect, which PX4 speaks. */
  private static final MavlinkDialect DIALECT = new ArdupilotmegaDialect();

  /** What a frame's checksum says. Without its message's definition it cannot be checked. */
  public enum Checksum {
    RIGHT,
    WRONG,
    UNKNOWN
  }

  private Frames() {}

  public static boolean isMarker(byte first) {
    return (first & 0xFF) == VERSION_1 || (first & 0xFF) == VERSION_2;
  }

  /** The length of the frame that begins with these {@link #PREFIX} bytes, or 0 if none can. */
  public static int lengthAt(byte[] bytes, int at) {
    int payload = bytes[at + 1] & 0xFF;
    int flags = bytes[at + 2] & 0xFF;
    return switch (bytes[at] & 0xFF) {
      case VERSION_1 -> payload + 8;
      case VERSION_2 -> flags > SIGNED ? 0 : payload + 12 + flags * SIGNATURE_BYTES;
      default -> 0;
    };
  }

  public static MavlinkPacket parse(byte[] bytes, int at, int length) {
    byte[] frame = Arrays.copyOfRange(bytes, at, at + length);
    return (frame[0] & 0xFF) == VERSION_1
        ? MavlinkPacket.fromV1Bytes(frame)
        : MavlinkPacket.fromV2Bytes(frame);
  }

  public static Checksum checksumOf(MavlinkPacket frame) {
    Class<?> type = DIALECT.resolve(frame.getMessageId());
    if (type == null) {
      return Checksum.UNKNOWN;
    }
    return frame.validateCrc(infoOf(type).crc()) ? Checksum.RIGHT : Checksum.WRONG;
  }

  /** The frame's message, if it is of this type. Decoding is slow, so nothing else is decoded. */
  public static <T> Optional<T> read(MavlinkPacket frame, Class<T> type) {
    return frame.getMessageId() == idOf(type)
        ? Optional.of(new ReflectionPayloadDeserializer().deserialize(frame.getPayload(), type))
        : Optional.empty();
  }

  public static int idOf(Class<?> type) {
    return infoOf(type).id();
  }

  static MavlinkMessageInfo infoOf(Class<?> type) {
    return requireNonNull(type.getAnnotation(MavlinkMessageInfo.class));
  }

  /** Version 1 has no extension fields, and version 2 no trailing zeros. */
  static byte[] payloadOf(Object message, boolean version2) {
    byte[] payload = new ReflectionPayloadSerializer().serialize(message);
    int length = payload.length;
    if (version2) {
      while (length > 1 && payload[length - 1] == 0) {
        length--;
      }
    } else {
      length -=
          Arrays.stream(message.getClass().getMethods())
              .flatMap(method -> Stream.ofNullable(method.getAnnotation(MavlinkFieldInfo.class)))
              .filter(MavlinkFieldInfo::extension)
              .mapToInt(field -> field.unitSize() * Math.max(1, field.arraySize()))
              .sum();
    }
    return Arrays.copyOf(payload, length);
  }
}
