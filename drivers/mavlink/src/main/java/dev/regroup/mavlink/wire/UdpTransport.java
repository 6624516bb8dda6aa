package dev.regroup.mavlink.wire;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A UDP socket. An error of the network counts as a lost datagram, which the protocol allows. */
public final class UdpTransport implements Transport {
  private static final Logger LOG = LoggerFactory.getLogger(UdpTransport.class);
  private static final int LONGEST_DATAGRAM = 65_536;
  private static final int BACKLOG_BYTES = 4 << 20;

  private final DatagramChannel channel;
  private final InetSocketAddress address;
  private final ByteBuffer buffer = ByteBuffer.allocate(LONGEST_DATAGRAM);

  public UdpTransport(InetSocketAddress wanted) throws IOException {
    channel = DatagramChannel.open(StandardProtocolFamily.INET);
    try {
      channel
          .setOption(StandardSocketOptions.SO_RCVBUF, BACKLOG_BYTES)
          .bind(wanted)
          .configureBlocking(false);
      address = (InetSocketAddress) channel.getLocalAddress();
    } catch (IOException e) {
      channel.close();
      throw e;
    }
  }

  @Override
  public InetSocketAddress address() {
    return address;
  }

  @Override
  public @Nullable Datagram receive() {
    try {
      return channel.receive(buffer.clear()) instanceof InetSocketAddress from
          ? new Datagram(Arrays.copyOf(buffer.array(), buffer.position()), from)
          : null;
    } catch (IOException e) {
      LOG.debug("Cannot receive on {}", address, e);
      return null;
    }
  }

  @Override
  public void send(byte[] bytes, InetSocketAddress to) {
    try {
      channel.send(ByteBuffer.wrap(bytes), to);
    } catch (IOException e) {
      LOG.debug("Cannot send to {}", to, e);
    }
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      LOG.debug("Cannot close {}", address, e);
    }
  }
}
