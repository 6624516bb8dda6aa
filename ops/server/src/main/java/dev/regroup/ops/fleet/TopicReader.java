package dev.regroup.ops.fleet;

import static java.util.Objects.requireNonNull;

import dev.regroup.schemas.Answers;
import dev.regroup.schemas.KafkaSettings;
import dev.regroup.schemas.Keys;
import dev.regroup.schemas.Topic;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.TopicPartition;

/** Reads stretches of one topic on its caller's thread. Not thread-safe. */
final class TopicReader implements AutoCloseable {
  private final String topic;
  private final Duration budget;
  private final KafkaConsumer<String, byte[]> consumer;
  private List<TopicPartition> partitions = List.of();

  /** The budget is the time that one stretch may take. */
  TopicReader(KafkaSettings settings, Topic topic, Duration budget) {
    this.budget = budget;
    this.topic = topic.topicName();
    consumer =
        settings.consumer(
            Map.of(
                "fetch.max.wait.ms", 10,
                "retry.backoff.ms", 20,
                "max.poll.records", 10_000,
                "default.api.timeout.ms", (int) Answers.PATIENCE.toMillis()));
  }

  TopicPartition partitionOf(String key) {
    if (partitions.isEmpty()) {
      partitions =
          IntStream.range(0, consumer.partitionsFor(topic).size())
              .mapToObj(number -> new TopicPartition(topic, number))
              .toList();
      consumer.assign(partitions);
    }
    return partitions.get(Keys.partition(key, partitions.size()));
  }

  long end(TopicPartition partition) {
    return requireNonNull(consumer.endOffsets(List.of(partition)).get(partition));
  }

  /** Where the records start that Kafka took from this time on, in ms since 1970. */
  long offsetAt(TopicPartition partition, long time) {
    // Asked first, or a record that comes in between would be passed over.
    long end = end(partition);
    OffsetAndTimestamp first = consumer.offsetsForTimes(Map.of(partition, time)).get(partition);
    return first == null ? end : first.offset();
  }

  /** Hands records over until the end or until the time is up, and returns how far it got. */
  long read(
      TopicPartition partition,
      long from,
      long end,
      Consumer<ConsumerRecord<String, byte[]>> into) {
    consumer.pause(partitions);
    consumer.resume(List.of(partition));
    consumer.seek(partition, from);
    long deadline = System.nanoTime() + budget.toNanos();
    while (consumer.position(partition) < end && System.nanoTime() - deadline < 0) {
      consumer.poll(Duration.ofMillis(20)).forEach(into);
    }
    return consumer.position(partition);
  }

  @Override
  public void close() {
    consumer.close(CloseOptions.timeout(Duration.ZERO));
  }
}
