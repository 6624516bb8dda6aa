package dev.regroup.schemas.streams;

import dev.regroup.schemas.Topic;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;

/**
 * Where a record was read.
 *
 * @param appendedAt when the broker took it, in ms since 1970
 */
public record Origin(Topic topic, int partition, long offset, long appendedAt) {
  /** Of the record that is being processed. */
  public static Origin of(ProcessorContext<?, ?> context, Record<?, ?> record) {
    RecordMetadata place = context.recordMetadata().orElseThrow();
    return new Origin(
        Topic.named(place.topic()), place.partition(), place.offset(), record.timestamp());
  }
}
