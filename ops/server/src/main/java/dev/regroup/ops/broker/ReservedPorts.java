package dev.regroup.ops.broker;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.channels.ServerSocketChannel;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.server.ServerSocketFactory;

/**
 * Holds ports on loopback until Kafka binds them. It must know them seconds earlier, and another
 * process could take them meanwhile.
 */
final class ReservedPorts implements ServerSocketFactory, AutoCloseable {
  private final Map<Integer, ServerSocket> held = new ConcurrentHashMap<>();

  /** Takes 0 for any that is free, and returns the port. */
  int reserve(int port) throws IOException {
    ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress());
    held.put(socket.getLocalPort(), socket);
    return socket.getLocalPort();
  }

  @Override
  public ServerSocketChannel openServerSocket(
      String listener, InetSocketAddress address, int backlog, int receiveBuffer)
      throws IOException {
    release(address.getPort());
    return INSTANCE.openServerSocket(listener, address, backlog, receiveBuffer);
  }

  @Override
  public void close() {
    held.keySet().forEach(this::release);
  }

  private void release(int port) {
    Utils.closeQuietly(held.remove(port), "a reserved port");
  }
}
