package dev.regroup.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.regroup.ops.broker.EmbeddedBroker;
import dev.regroup.schemas.Answers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/** What time, or an operator, can do to the committed offsets of services that are stopped. */
final class ConsumerGroups {
  private static final List<String> GROUPS =
      List.of("regroup-reallocator", "regroup-replanner", "regroup-gateway", "regroup-drivers");

  enum Mishap {
    NONE,
    REWOUND,
    EXPIRED
  }

  private ConsumerGroups() {}

  /** Starts the broker on a stopped server's directory for as long as it takes. */
  static void suffer(Path data, Mishap mishap) throws IOException {
    if (mishap == Mishap.NONE) {
      return;
    }
    try (EmbeddedBroker broker = new EmbeddedBroker(data.resolve("kafka"), 0)) {
      broker.start();
      try (Admin admin =
          Admin.create(Map.<String, Object>of("bootstrap.servers", broker.address()))) {
        // Kafka refuses until the group's last member has timed out.
        await()
            .atMost(RegroupProcess.PATIENCE)
            .ignoreExceptions()
            .untilAsserted(() -> GROUPS.forEach(group -> rewind(admin, group)));
        if (mishap == Mishap.EXPIRED) {
          Answers.await(admin.deleteConsumerGroups(GROUPS).all());
        }
      }
    }
  }

  private static void rewind(Admin admin, String group) {
    Map<TopicPartition, OffsetAndMetadata> offsets =
        new HashMap<>(
            Answers.await(admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata()));
    assertThat(offsets).as(group).isNotEmpty();
    offsets.replaceAll((partition, offset) -> new OffsetAndMetadata(0));
    Answers.await(admin.alterConsumerGroupOffsets(group, offsets).all());
  }
}
