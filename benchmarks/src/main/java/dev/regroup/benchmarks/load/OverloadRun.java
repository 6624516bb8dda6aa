package dev.regroup.benchmarks.load;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.regroup.schemas.Topic;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;

/**
 * Sends more than the server can take, and then counts in Kafka what it said it took. The reports
 * belong to no mission, so their rate says nothing of a fleet.
 */
final class OverloadRun {
  private static final int SENDERS = 16;
  private static final int BATCH = 5000;
  private static final int MOST_REQUESTS_EACH = 2000;

  private final LongAdder accepted = new LongAdder();
  private final LongAdder refused = new LongAdder();

  private OverloadRun() {}

  /** Returns whether Kafka holds exactly what was accepted. */
  static boolean run(ServerUnderLoad server, int seconds) {
    System.out.printf(
        "%nOverload: %d senders of %d reports a request, for %d s%n", SENDERS, BATCH, seconds);
    OverloadRun run = new OverloadRun();
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
    ExecutorService senders = Executors.newFixedThreadPool(SENDERS);
    try {
      CompletableFuture.allOf(
              Stream.generate(
                      () -> CompletableFuture.runAsync(() -> run.flood(server, deadline), senders))
                  .limit(SENDERS)
                  .toArray(CompletableFuture<?>[]::new))
          .join();
    } finally {
      senders.shutdown();
    }
    long stored = countStored(server);
    System.out.printf(
        "  %d reports accepted, %d refused with a 429, %d found in Kafka; ratio %.3f%n",
        run.accepted.sum(), run.refused.sum(), stored, stored / (double) run.accepted.sum());
    return stored == run.accepted.sum();
  }

  private void flood(ServerUnderLoad server, long deadline) {
    byte[] batch =
        IntStream.range(0, BATCH)
            .mapToObj(robot -> "{\"robot\":\"r" + robot + "\",\"at\":[1.5,2.5]}")
            .collect(Collectors.joining(",", "[", "]"))
            .getBytes(UTF_8);
    for (int sent = 0; sent < MOST_REQUESTS_EACH && System.nanoTime() - deadline < 0; sent++) {
      if (server.post(ServerUnderLoad.TELEMETRY, batch)) {
        accepted.add(BATCH);
      } else {
        refused.add(BATCH);
        // As Retry-After asks.
        LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
      }
    }
  }

  private static long countStored(ServerUnderLoad server) {
    TopicPartition partition = new TopicPartition(Topic.TELEMETRY.topicName(), 0);
    long count = 0;
    try (KafkaConsumer<String, byte[]> consumer = server.consumerOf(partition.topic())) {
      long end = requireNonNull(consumer.endOffsets(List.of(partition)).get(partition));
      while (consumer.position(partition) < end) {
        for (ConsumerRecord<String, byte[]> record : consumer.poll(Duration.ofMillis(200))) {
          // The server's own pulses have an empty key.
          count += record.key().isEmpty() ? 0 : 1;
        }
      }
    }
    return count;
  }
}
