package dev.regroup.benchmarks.load;

import static java.util.Objects.requireNonNull;

import dev.regroup.avro.RobotCommand;
import dev.regroup.event.CommandIssued;
import dev.regroup.mission.Robot;
import dev.regroup.reading.MissionReader;
import dev.regroup.schemas.Topic;
import dev.regroup.schemas.Wire;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.FromAvro;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;

/**
 * A fleet that the server takes for real. Its robots get their commands from Kafka, obey them, and
 * report and acknowledge over HTTP.
 */
final class Swarm implements AutoCloseable {
  private final List<Link> links = new ArrayList<>();
  private final Map<String, Link> linkOf = new HashMap<>();
  private final Map<String, CompletableFuture<Long>> awaited = new ConcurrentHashMap<>();
  private final Set<String> commanded = ConcurrentHashMap.newKeySet();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final List<CompletableFuture<Void>> jobs = new ArrayList<>();
  private final LongAdder resent = new LongAdder();
  private volatile boolean running = true;

  /**
   * Starts the robots, and submits their mission. With 0 connections to share, each has its own.
   */
  Swarm(ServerUnderLoad server, byte[] mission, double hertz, int connections) {
    List<Robot> robots =
        List.copyOf(MissionReader.read("load", mission).mission().robots().values());
    int shares = Math.max(1, connections);
    for (int i = 0; i < shares; i++) {
      List<Robot> share =
          robots.subList(i * robots.size() / shares, (i + 1) * robots.size() / shares);
      Link link =
          new Link(
              connections == 0 ? new OwnConnections(server, share) : new SharedConnection(server),
              share,
              hertz);
      links.add(link);
      share.forEach(robot -> linkOf.put(robot.name(), link));
    }
    links.forEach(
        link -> jobs.add(CompletableFuture.runAsync(() -> link.run(() -> running), threads)));
    jobs.add(CompletableFuture.runAsync(() -> listen(server), threads));
    server.submit(Entry.Submission.REAL, mission);
  }

  /** Completes with {@link System#nanoTime} as the robot's next command arrives. */
  CompletableFuture<Long> nextCommandTo(String robot) {
    return awaited.computeIfAbsent(robot, name -> new CompletableFuture<>());
  }

  /** Completes with {@link System#nanoTime} once so many robots have had a new command. */
  CompletableFuture<Long> nextCommandsTo(int robots) {
    CompletableFuture<Long> all = new CompletableFuture<>();
    AtomicInteger left = new AtomicInteger(robots);
    linkOf
        .keySet()
        .forEach(
            robot -> {
              var unused =
                  nextCommandTo(robot)
                      .thenAccept(
                          at -> {
                            if (left.decrementAndGet() == 0) {
                              all.complete(at);
                            }
                          });
            });
    return all.orTimeout(1, TimeUnit.MINUTES);
  }

  /** Waits until so many robots have had a command. */
  void awaitUnderWay(int robots) throws InterruptedException {
    long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(3);
    while (commanded.size() < robots) {
      if (System.nanoTime() - deadline > 0) {
        throw new IllegalStateException("only " + commanded.size() + " robots got a command");
      }
      Thread.sleep(20);
    }
  }

  long total(Function<Uplink, LongAdder> counter) {
    return links.stream().mapToLong(link -> counter.apply(link.uplink).sum()).sum();
  }

  long resent() {
    return resent.sum();
  }

  /** Throws what any of its threads threw. */
  @Override
  public void close() {
    running = false;
    threads.shutdown();
    jobs.forEach(CompletableFuture::join);
  }

  private void listen(ServerUnderLoad server) {
    Wire wire = server.wire();
    try (KafkaConsumer<String, byte[]> commands = server.consumerOf(Topic.COMMANDS.topicName())) {
      while (running) {
        for (ConsumerRecord<String, byte[]> record : commands.poll(Duration.ofMillis(200))) {
          if (record.value() != null) {
            RobotCommand sent = wire.decode(RobotCommand.class, record.value());
            resent.add(sent.getAttempt() > 1 ? 1 : 0);
            deliver(FromAvro.command(sent.getCommand()));
          }
        }
      }
    }
  }

  private void deliver(CommandIssued command) {
    CompletableFuture<Long> waiting = awaited.remove(command.robot());
    if (waiting != null) {
      waiting.complete(System.nanoTime());
    }
    commanded.add(command.robot());
    requireNonNull(linkOf.get(command.robot())).deliver(command);
  }
}
