package dev.regroup.benchmarks.load;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.regroup.mission.Robot;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A socket for each robot, with one request under way at most. It speaks just enough HTTP, since a
 * real client would take more of the shared cores than the server does.
 */
final class OwnConnections extends Uplink {
  private static final int TICK_MS = 5;

  private static final class Connection {
    final SocketChannel socket;
    final List<String> unsent = new ArrayList<>();
    final StringBuilder answer = new StringBuilder();
    int underWay;

    Connection(SocketChannel socket) {
      this.socket = socket;
    }
  }

  private final Selector selector;
  private final Map<String, Connection> connections = new HashMap<>();
  private final Set<Connection> due = new LinkedHashSet<>();
  private final ByteBuffer buffer = ByteBuffer.allocateDirect(4096);

  OwnConnections(ServerUnderLoad server, List<Robot> robots) {
    try {
      selector = Selector.open();
      for (Robot robot : robots) {
        Connection connection = new Connection(SocketChannel.open(server.address()));
        connection
            .socket
            .configureBlocking(false)
            .register(selector, SelectionKey.OP_READ, connection);
        connections.put(robot.name(), connection);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  void add(String robot, String report) {
    Connection connection = requireNonNull(connections.get(robot));
    connection.unsent.add(report);
    if (connection.underWay == 0) {
      due.add(connection);
    }
  }

  @Override
  int send() {
    try {
      selector.selectNow();
      for (SelectionKey key : selector.selectedKeys()) {
        read((Connection) key.attachment());
      }
      selector.selectedKeys().clear();
      for (Connection connection : due) {
        write(connection);
      }
      due.clear();
      return TICK_MS;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void write(Connection connection) throws IOException {
    String body = "[" + String.join(",", connection.unsent) + "]";
    ByteBuffer request =
        ByteBuffer.wrap(
            ("POST "
                    + ServerUnderLoad.TELEMETRY
                    + " HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\nContent-Length: "
                    + body.length()
                    + "\r\n\r\n"
                    + body)
                .getBytes(UTF_8));
    while (request.hasRemaining()) {
      connection.socket.write(request);
    }
    connection.underWay = connection.unsent.size();
    requests.increment();
  }

  /** Every answer is one flat JSON object. */
  private void read(Connection connection) throws IOException {
    if (connection.socket.read(buffer.clear()) < 0) {
      throw new IOException("the server closed a robot's connection");
    }
    StringBuilder answer = connection.answer.append(UTF_8.decode(buffer.flip()));
    if (answer.indexOf("}") >= 0) {
      if (answer.indexOf("HTTP/1.1 202") == 0) {
        reports.add(connection.underWay);
        connection.unsent.subList(0, connection.underWay).clear();
      } else {
        refusals.increment();
      }
      // What is left goes with its next report after a refusal, and otherwise at once.
      if (answer.indexOf("HTTP/1.1 202") == 0 && !connection.unsent.isEmpty()) {
        due.add(connection);
      }
      connection.underWay = 0;
      answer.setLength(0);
    }
  }

  @Override
  public void close() {
    try (selector) {
      for (Connection connection : connections.values()) {
        connection.socket.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
