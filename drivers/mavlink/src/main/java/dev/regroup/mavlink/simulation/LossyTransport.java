package dev.regroup.mavlink.simulation;

import dev.regroup.mavlink.wire.Transport;
import java.net.InetSocketAddress;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Loses a share of the datagrams in each direction. */
final class LossyTransport implements Transport {
  private final Transport transport;
  private final double loss;
  private final SplittableRandom random;

  LossyTransport(Transport transport, double loss, long seed) {
    this.transport = transport;
    this.loss = loss;
    random = new SplittableRandom(seed);
  }

  @Override
  public InetSocketAddress address() {
    return transport.address();
  }

  @Override
  public @Nullable Datagram receive() {
    Datagram datagram = transport.receive();
    while (datagram != null && random.nextDouble() < loss) {
      datagram = transport.receive();
    }
    return datagram;
  }

  @Override
  public void send(byte[] bytes, InetSocketAddress to) {
    if (random.nextDouble() >= loss) {
      transport.send(bytes, to);
    }
  }

  @Override
  public void close() {
    transport.close();
  }
}
