package dev.regroup.ingest;

import static java.util.Objects.requireNonNull;

import dev.regroup.schemas.Topic;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsResult.ListOffsetsResultInfo;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/** How much telemetry failure detection has yet to read. */
final class Backlog {
  private static final String READER = "regroup-reallocator";

  private Backlog() {}

  /** Counts the partitions on which the reader has committed anything. */
  static long measure(Admin admin) throws ExecutionException, InterruptedException {
    Map<TopicPartition, OffsetAndMetadata> read =
        admin.listConsumerGroupOffsets(READER).partitionsToOffsetAndMetadata().get();
    Map<TopicPartition, OffsetSpec> asked = new HashMap<>();
    read.forEach(
        (partition, offset) -> {
          if (offset != null && partition.topic().equals(Topic.TELEMETRY.topicName())) {
            asked.put(partition, OffsetSpec.latest());
          }
        });
    long backlog = 0;
    for (Map.Entry<TopicPartition, ListOffsetsResultInfo> end :
        admin.listOffsets(asked).all().get().entrySet()) {
      backlog += end.getValue().offset() - requireNonNull(read.get(end.getKey())).offset();
    }
    return backlog;
  }
}
