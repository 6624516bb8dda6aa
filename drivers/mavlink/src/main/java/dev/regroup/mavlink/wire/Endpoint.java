package dev.regroup.mavlink.wire;

import io.dronefleet.mavlink.protocol.MavlinkPacket;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One component's end of a link: whole frames in, messages out, signed if there is a key. */
public final class Endpoint implements AutoCloseable {
  /** Per call, so that a flood on one link leaves time for the others. */
  private static final int MOST_DATAGRAMS = 1024;

  private static final int MOST_BYTES = 128 << 10;
  private static final int MOST_PEERS = 1024;

  /** Takes what comes in. */
  public interface Listener {
    void accept(MavlinkPacket frame, InetSocketAddress from);

    /** The peer has the key, but its timestamp is old: a replay, or a clock that is behind. */
    default void outdated(InetSocketAddress from) {}
  }

  private final Transport transport;
  private final Sender sender;
  private final @Nullable Signing signing;
  private final LinkCounters counters;
  private final Map<InetSocketAddress, FrameScanner> scanners = new HashMap<>();

  public Endpoint(
      Transport transport,
      int system,
      int component,
      @Nullable Signing signing,
      LinkCounters counters) {
    this.transport = transport;
    this.signing = signing;
    this.counters = counters;
    sender = new Sender(system, component, signing);
  }

  public void poll(Listener listener) {
    for (int datagrams = 0, bytes = 0;
        datagrams < MOST_DATAGRAMS && bytes < MOST_BYTES;
        datagrams++) {
      Transport.Datagram datagram = transport.receive();
      if (datagram == null) {
        return;
      }
      bytes += datagram.bytes().length;
      if (scanners.size() > MOST_PEERS) {
        scanners.clear();
      }
      for (MavlinkPacket frame :
          scanners
              .computeIfAbsent(datagram.from(), peer -> new FrameScanner(counters))
              .scan(datagram.bytes())) {
        Verdict verdict = signing == null ? Verdict.ACCEPTED : signing.judge(frame);
        counters.count(verdict);
        if (verdict == Verdict.ACCEPTED) {
          listener.accept(frame, datagram.from());
        } else if (verdict == Verdict.REPLAYED) {
          listener.outdated(datagram.from());
        }
      }
    }
  }

  public void send(Object message, boolean version2, InetSocketAddress to) {
    transport.send(sender.frame(message, version2), to);
  }

  public InetSocketAddress address() {
    return transport.address();
  }

  @Override
  public void close() {
    transport.close();
  }
}
