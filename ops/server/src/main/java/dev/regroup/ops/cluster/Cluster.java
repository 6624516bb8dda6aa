package dev.regroup.ops.cluster;

import dev.regroup.schemas.Answers;
import dev.regroup.schemas.KafkaSettings;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/** Questions to a Kafka cluster. Each throws {@link KafkaException} if it gets no answer. */
public final class Cluster implements AutoCloseable {
  /** More than brokers' clocks differ by. */
  public static final long CLOCK_SKEW_MS = 60_000;

  private final KafkaSettings settings;
  private final Admin admin;

  public Cluster(KafkaSettings settings) {
    this.settings = settings;
    admin = Admin.create(settings.client(Map.of("retry.backoff.ms", 20)));
  }

  public KafkaSettings settings() {
    return settings;
  }

  /** How many brokers are up. */
  public int brokers(Duration patience) {
    DescribeClusterOptions options =
        new DescribeClusterOptions().timeoutMs((int) patience.toMillis());
    return Answers.await(admin.describeCluster(options).nodes()).size();
  }

  public boolean answers() {
    try {
      return brokers(Duration.ofSeconds(3)) > 0;
    } catch (KafkaException e) {
      return false;
    }
  }

  public Set<String> topics() {
    return Answers.await(admin.listTopics().names());
  }

  public List<TopicPartition> partitionsOf(String topic) {
    return Answers.partitionsOf(admin, List.of(topic));
  }

  /** Where the committed records end. */
  public Map<TopicPartition, Long> endsOf(List<TopicPartition> partitions) {
    return Answers.endsOf(admin, partitions, IsolationLevel.READ_COMMITTED);
  }

  /** The first record that Kafka took from each time on, for the partitions that have one. */
  public Map<TopicPartition, Long> offsetsAt(Map<TopicPartition, Long> times) {
    Map<TopicPartition, OffsetSpec> asked = new HashMap<>();
    times.forEach(
        (partition, time) -> asked.put(partition, OffsetSpec.forTimestamp(Math.max(0, time))));
    Map<TopicPartition, Long> offsets = new HashMap<>();
    Answers.await(admin.listOffsets(asked).all())
        .forEach((partition, first) -> offsets.put(partition, first.offset()));
    offsets.values().removeIf(offset -> offset < 0);
    return offsets;
  }

  /** Deletes the records before each offset, but none that one of the groups has yet to read. */
  public void deleteBefore(Map<TopicPartition, Long> offsets, List<String> groups) {
    Map<TopicPartition, Long> read = new HashMap<>(offsets);
    for (String group : groups) {
      Map<TopicPartition, OffsetAndMetadata> committed =
          Answers.await(admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata());
      read.replaceAll(
          (partition, offset) ->
              Math.min(
                  offset,
                  Optional.ofNullable(committed.get(partition))
                      .map(OffsetAndMetadata::offset)
                      .orElse(0L)));
    }
    Map<TopicPartition, RecordsToDelete> cuts = new HashMap<>();
    read.forEach((partition, offset) -> cuts.put(partition, RecordsToDelete.beforeOffset(offset)));
    Answers.await(admin.deleteRecords(cuts).all());
  }

  @Override
  public void close() {
    admin.close(Duration.ZERO);
  }
}
