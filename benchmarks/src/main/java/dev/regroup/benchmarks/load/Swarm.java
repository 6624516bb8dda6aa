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
  private volatile boolean running = true;

  /** Starts the robots, and submits their mission. */
  Swarm(ServerUnderLoad server, byte[] mission, double hertz, int connections) {
    List<Robot> robots =
        List.copyOf(MissionReader.read("load", mission).mission().robots().values());
    for (int i = 0; i < connections; i++) {
      List<Robot> share =
          robots.subList(i * robots.size() / connections, (i + 1) * robots.size() / connections);
      Link link = new Link(server, share, hertz);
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

  long total(Function<Link, LongAdder> counter) {
    return links.stream().mapToLong(link -> counter.apply(link).sum()).sum();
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
            deliver(FromAvro.command(wire.decode(RobotCommand.class, record.value()).getCommand()));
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
