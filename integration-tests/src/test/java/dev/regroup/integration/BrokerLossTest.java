package dev.regroup.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.regroup.ops.cluster.Cluster;
import dev.regroup.schemas.Answers;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BrokerLossTest {
  @TempDir Path scratch;

  /** Streams asks the same in each rebalance, and stands still without an answer (KAFKA-20673). */
  @Test
  void aPartitionsEndIsFoundAfterItsLeaderHasLeft() throws Exception {
    TopicPartition partition = new TopicPartition("moved", 0);
    try (BrokerCluster brokers = new BrokerCluster(scratch, Map.of());
        Cluster cluster = new Cluster(brokers.settings(Map.of("metadata.max.age.ms", "20")))) {
      NewTopic ledBySecond = new NewTopic(partition.topic(), Map.of(0, List.of(2, 3)));
      Answers.await(brokers.admin().createTopics(List.of(ledBySecond)).all());
      await()
          .atMost(RegroupProcess.PATIENCE)
          .ignoreExceptions()
          .until(() -> cluster.endsOf(List.of(partition)).containsKey(partition));

      brokers.lose(2);
      // Long enough for the client's own list of brokers to drop it too.
      await()
          .atMost(RegroupProcess.PATIENCE)
          .during(Duration.ofMillis(500))
          .until(() -> cluster.brokers(RegroupProcess.PATIENCE) == 2);

      assertThat(cluster.endsOf(List.of(partition))).containsEntry(partition, 0L);
    }
  }
}
