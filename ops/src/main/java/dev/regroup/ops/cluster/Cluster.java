package dev.regroup.ops.cluster;

import dev.regroup.schemas.KafkaSettings;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** Questions to a Kafka cluster. Each throws {@link KafkaException} if it gets no answer. */
public final class Cluster implements AutoCloseable {
  /** How long an answer may take. */
  static final Duration PATIENCE = Duration.ofSeconds(20);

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
    return await(admin.describeCluster(options).nodes()).size();
  }

  public Set<String> topics() {
    return await(admin.listTopics().names());
  }

  public void createUnlessPresent(NewTopic topic) {
    // Listing first spares a user who may not create topics a refusal.
    if (topics().contains(topic.name())) {
      return;
    }
    try {
      await(admin.createTopics(List.of(topic)).all());
    } catch (TopicExistsException e) {
      // Another copy was faster.
    }
  }

  /** Waits for a write or a request, and throws its own failure. */
  public static <T> T await(Future<T> answer) {
    try {
      return answer.get(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
    } catch (ExecutionException e) {
      throw e.getCause() instanceof KafkaException cause ? cause : new KafkaException(e.getCause());
    } catch (java.util.concurrent.TimeoutException e) {
      throw new TimeoutException("no answer within " + PATIENCE.toSeconds() + " s", e);
    } catch (InterruptedException e) {
      throw new InterruptException(e);
    }
  }

  /** The partitions of a topic, which a broker may not have heard of yet if it is new. */
  List<TopicPartition> partitionsOf(String topic) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (true) {
      try {
        return await(admin.describeTopics(List.of(topic)).allTopicNames()).values().stream()
            .flatMap(description -> description.partitions().stream())
            .map(partition -> new TopicPartition(topic, partition.partition()))
            .toList();
      } catch (UnknownTopicOrPartitionException e) {
        if (System.nanoTime() - deadline > 0) {
          throw e;
        }
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
      }
    }
  }

  /** Where the committed records end. */
  Map<TopicPartition, Long> endsOf(List<TopicPartition> partitions) {
    Map<TopicPartition, OffsetSpec> asked = new HashMap<>();
    partitions.forEach(partition -> asked.put(partition, OffsetSpec.latest()));
    Map<TopicPartition, Long> ends = new HashMap<>();
    await(admin.listOffsets(asked, new ListOffsetsOptions(IsolationLevel.READ_COMMITTED)).all())
        .forEach((partition, end) -> ends.put(partition, end.offset()));
    return ends;
  }

  @Override
  public void close() {
    admin.close(Duration.ZERO);
  }
}
