package dev.regroup.streams;

import static java.util.Objects.requireNonNull;

import dev.regroup.schemas.Topic;
import dev.regroup.schemas.log.AppliedOffset;
import java.time.Duration;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.streams.processor.api.ProcessorContext;

/** Works out how far a store of release 0.1.0, which kept no offsets, has applied its inputs. */
final class FirstReleaseOffsets {
  private FirstReleaseOffsets() {}

  /**
   * The group's committed offsets where it still has them. Elsewhere, all that the broker took up
   * to the time of the input behind the store's last change.
   */
  static Map<Topic, AppliedOffset> of(Stage stage, ProcessorContext<?, ?> context) {
    Map<String, Object> settings = new HashMap<>(context.appConfigs());
    settings.keySet().retainAll(ConsumerConfig.configNames());
    settings.putAll(
        Map.of(
            "group.id",
            context.applicationId(),
            "enable.auto.commit",
            false,
            "isolation.level",
            "read_committed",
            "auto.offset.reset",
            "earliest"));
    int number = context.taskId().partition();
    try (KafkaConsumer<String, byte[]> consumer =
        new KafkaConsumer<>(settings, new StringDeserializer(), new ByteArrayDeserializer())) {
      long changedAt =
          lastChange(
              consumer, new TopicPartition(stage.changelog(context.applicationId()), number));
      Map<Topic, AppliedOffset> applied = new EnumMap<>(Topic.class);
      for (Topic input : stage.inputs()) {
        TopicPartition partition = new TopicPartition(input.topicName(), number);
        OffsetAndMetadata next = consumer.committed(Set.of(partition)).get(partition);
        applied.put(
            input,
            next == null || next.offset() == 0
                ? new AppliedOffset(Long.MAX_VALUE, changedAt)
                : new AppliedOffset(next.offset() - 1, context.currentSystemTimeMs()));
      }
      return applied;
    }
  }

  private static long lastChange(KafkaConsumer<String, byte[]> consumer, TopicPartition changelog) {
    consumer.assign(List.of(changelog));
    long end = requireNonNull(consumer.endOffsets(List.of(changelog)).get(changelog));
    long latest = Long.MIN_VALUE;
    while (consumer.position(changelog) < end) {
      for (ConsumerRecord<String, byte[]> change : consumer.poll(Duration.ofMillis(20))) {
        latest = Math.max(latest, change.timestamp());
      }
    }
    return latest;
  }
}
