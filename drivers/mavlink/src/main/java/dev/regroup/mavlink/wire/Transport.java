package dev.regroup.mavlink.wire;

import java.io.IOException;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;

/** Carries datagrams, or loses them. No method waits. */
public interface Transport extends AutoCloseable {
  /** Bytes, and who sent them. */
  @SuppressWarnings("ArrayRecordComponent")
  record Datagram(byte[] bytes, InetSocketAddress from) {}

  /** Where transports come from. */
  interface Network {
    /** Port 0 stands for any that is free. */
    Transport bind(InetSocketAddress address) throws IOException;
  }

  InetSocketAddress address();

  /** The next one that has come, if any has. */
  @Nullable Datagram receive();

  void send(byte[] bytes, InetSocketAddress to);

  @Override
  void close();
}
