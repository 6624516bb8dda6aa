package dev.regroup.benchmarks.load;

import static java.util.Objects.requireNonNull;

import dev.regroup.ops.broker.EmbeddedBroker;
import dev.regroup.schemas.Answers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.common.ElectionType;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Utils;

/** A cluster of Kafka's own servers on loopback, in a directory that closing deletes. */
final class ThreeBrokers implements AutoCloseable {
  static final int COUNT = 3;

  /** What the manual advises. */
  private static final String TUNED =
      """
      broker.heartbeat.interval.ms=250
      broker.session.timeout.ms=1500
      controller.quorum.fetch.timeout.ms=1000
      controller.quorum.election.timeout.ms=500
      group.min.session.timeout.ms=1500
      group.initial.rebalance.delay.ms=0
      """;

  private final Path scratch = Files.createTempDirectory("regroup-brokers");
  private final List<String> addresses = new ArrayList<>();
  private final Map<Integer, Process> running = new ConcurrentHashMap<>();
  private final Thread reaper = new Thread(() -> running.keySet().forEach(this::kill));

  ThreeBrokers(boolean tuned) throws IOException, InterruptedException {
    Runtime.getRuntime().addShutdownHook(reaper);
    List<String> controllers = new ArrayList<>();
    for (int node = 0; node < COUNT; node++) {
      addresses.add("127.0.0.1:" + Ports.free());
      controllers.add("127.0.0.1:" + Ports.free());
    }
    String voters =
        IntStream.range(0, COUNT)
            .mapToObj(node -> node + "@" + controllers.get(node))
            .collect(Collectors.joining(","));
    String cluster = Uuid.randomUuid().toString();
    for (int node = 0; node < COUNT; node++) {
      Path log = scratch.resolve("log" + node);
      EmbeddedBroker.format(log, cluster, node);
      Files.writeString(
          scratch.resolve(node + ".properties"),
          """
          process.roles=broker,controller
          node.id=%d
          log.dirs=%s
          listeners=PLAINTEXT://%s,CONTROLLER://%s
          controller.listener.names=CONTROLLER
          controller.quorum.voters=%s
          offsets.topic.num.partitions=3
          transaction.state.log.num.partitions=3
          log.cleaner.dedupe.buffer.size=8388608
          %s"""
              .formatted(
                  node,
                  log,
                  addresses.get(node),
                  controllers.get(node),
                  voters,
                  tuned ? TUNED : ""));
      start(node);
    }
    awaitWhole();
  }

  String addresses() {
    return String.join(",", addresses);
  }

  void kill(int node) {
    requireNonNull(running.get(node)).destroyForcibly().onExit().join();
  }

  /** Returns once it has caught up, and leads its share of the partitions again. */
  void restart(int node) throws IOException, InterruptedException {
    start(node);
    awaitWhole();
  }

  private void start(int node) throws IOException {
    running.put(
        node,
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                "kafka.Kafka",
                scratch.resolve(node + ".properties").toString())
            .inheritIO()
            .start());
  }

  private void awaitWhole() throws InterruptedException {
    long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(3);
    try (Admin admin = Admin.create(Map.<String, Object>of("bootstrap.servers", addresses()))) {
      while (!isWhole(admin)) {
        if (System.nanoTime() - deadline > 0) {
          throw new IllegalStateException("the brokers do not come together");
        }
        Thread.sleep(500);
      }
      Answers.await(admin.electLeaders(ElectionType.PREFERRED, null).partitions());
    }
  }

  private static boolean isWhole(Admin admin) {
    try {
      Set<String> topics =
          Answers.await(admin.listTopics(new ListTopicsOptions().listInternal(true)).names());
      return Answers.await(admin.describeCluster().nodes()).size() == COUNT
          && Answers.await(admin.describeTopics(topics).allTopicNames()).values().stream()
              .flatMap(topic -> topic.partitions().stream())
              .allMatch(partition -> partition.isr().size() == partition.replicas().size());
    } catch (KafkaException e) {
      return false;
    }
  }

  @Override
  public void close() throws IOException {
    running.keySet().forEach(this::kill);
    Runtime.getRuntime().removeShutdownHook(reaper);
    Utils.delete(scratch.toFile());
  }
}
