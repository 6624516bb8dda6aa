package dev.regroup.mavlink.simulation;

import dev.regroup.mavlink.wire.Transport;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;

/** A network in memory, which delivers at once, so that a test in virtual time is repeatable. */
final class MemoryNetwork implements Transport.Network {
  private final Map<InetSocketAddress, Queue<Transport.Datagram>> inboxes = new HashMap<>();
  private int nextPort = 1;

  @Override
  public Transport bind(InetSocketAddress wanted) throws IOException {
    InetSocketAddress address =
        wanted.getPort() == 0
            ? new InetSocketAddress(InetAddress.getLoopbackAddress(), nextPort++)
            : wanted;
    Queue<Transport.Datagram> reports = new ArrayDeque<>();
    if (inboxes.putIfAbsent(address, reports) != null) {
      throw new BindException("Address already in use");
    }
    return new Transport() {
      @Override
      public InetSocketAddress address() {
        return address;
      }

      @Override
      public Datagram receive() {
        return reports.poll();
      }

      @Override
      public void send(byte[] bytes, InetSocketAddress to) {
        inboxes.getOrDefault(to, new ArrayDeque<>()).add(new Datagram(bytes, address));
      }

      @Override
      public void close() {
        inboxes.remove(address);
      }
    };
  }
}
