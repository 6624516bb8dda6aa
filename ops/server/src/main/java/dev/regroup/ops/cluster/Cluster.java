package dev.regroup.ops.cluster;

import dev.regroup.schemas.Answers;
import dev.regroup.schemas.KafkaSettings;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/** Questions to a Kafka cluster. Each throws {@link KafkaException} if it gets no answer. */
public final class Cluster implements AutoCloseable {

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

  List<TopicPartition> partitionsOf(String topic) {
    return Answers.partitionsOf(admin, List.of(topic));
  }

  /** Where the committed records end. */
  Map<TopicPartition, Long> endsOf(List<TopicPartition> partitions) {
    return Answers.endsOf(admin, partitions, IsolationLevel.READ_COMMITTED);
  }

  @Override
  public void close() {
    admin.close(Duration.ZERO);
  }
}
