package dev.regroup.mavlink.wire;

import io.dronefleet.mavlink.annotations.MavlinkMessageInfo;
import io.dronefleet.mavlink.protocol.MavlinkPacket;
import org.jspecify.annotations.Nullable;

/** Frames the messages of one component. */
public final class Sender {
  private final int system;
  private final int component;
  private final @Nullable Signing signing;
  private int sequence;

  public Sender(int system, int component, @Nullable Signing signing) {
    this.system = system;
    this.component = component;
    this.signing = signing;
  }

  /** A signed frame is always of version 2. */
  public byte[] frame(Object message, boolean version2) {
    MavlinkMessageInfo info = Frames.infoOf(message.getClass());
    byte[] payload = Frames.payloadOf(message, version2 || signing != null);
    int number = sequence++ & 0xFF;
    MavlinkPacket packet;
    if (signing != null) {
      packet =
          MavlinkPacket.createSignedMavlink2Packet(
              number,
              system,
              component,
              info.id(),
              info.crc(),
              payload,
              0,
              signing.nextTimestamp(),
              signing.key());
    } else if (version2) {
      packet =
          MavlinkPacket.createUnsignedMavlink2Packet(
              number, system, component, info.id(), info.crc(), payload);
    } else {
      packet =
          MavlinkPacket.createMavlink1Packet(
              number, system, component, info.id(), info.crc(), payload);
    }
    return packet.getRawBytes();
  }
}
