package dev.regroup.vda5050.simulation;

import dev.regroup.vda5050.mqtt.Link;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;

/** Delivers in order, one step late, and loses what it is told to. */
final class MemoryBroker {
  final List<Link.Message> log = new ArrayList<>();
  BooleanSupplier loses = () -> false;
  private final List<Client> clients = new ArrayList<>();
  private final List<Link.Message> underWay = new ArrayList<>();
  private int connection = 1;

  /** A break loses all that is under way. */
  void setUp(boolean up) {
    connection = up ? Math.abs(connection) + 1 : -Math.abs(connection);
    underWay.clear();
  }

  void deliver() {
    for (Link.Message message : underWay) {
      clients.stream()
          .filter(client -> client.topics.contains(message.topic()))
          .forEach(client -> client.inbox.add(message));
    }
    underWay.clear();
  }

  Link connect() {
    Client client = new Client();
    clients.add(client);
    return client;
  }

  private final class Client implements Link {
    final Set<String> topics = new HashSet<>();
    final Deque<Message> inbox = new ArrayDeque<>();

    @Override
    public void subscribe(List<String> more) {
      topics.addAll(more);
    }

    @Override
    public int connection() {
      return Math.max(0, connection);
    }

    @Override
    public void publish(String topic, String payload) {
      log.add(new Message(topic, payload));
      if (connection > 0 && !loses.getAsBoolean()) {
        underWay.add(new Message(topic, payload));
      }
    }

    @Override
    public Message poll() {
      return inbox.poll();
    }

    @Override
    public void close() {
      clients.remove(this);
    }
  }
}
