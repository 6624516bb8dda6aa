package dev.regroup.schemas.log;

import static java.util.Objects.requireNonNull;

import dev.regroup.event.MissionEnded;
import dev.regroup.schemas.KafkaSettings;
import dev.regroup.schemas.Keys;
import dev.regroup.schemas.Topic;
import dev.regroup.schemas.UndecodableException;
import dev.regroup.schemas.Wire;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads one mission's history from its first entry, and then follows it. Not thread-safe. */
public final class HistoryReader implements HistorySource {
  private static final Logger LOG = LoggerFactory.getLogger(HistoryReader.class);

  /** Far longer than the last commands follow a mission's end. */
  private static final Duration AFTERMATH = Duration.ofMinutes(1);

  private final KafkaConsumer<String, byte[]> consumer;
  private final TopicPartition partition;
  private final Chunks chunks;
  private final String mission;
  private final long endWhenOpened;
  private long lastEntryBy = Long.MAX_VALUE;
  private long readUpTo;

  public HistoryReader(KafkaSettings settings, Wire wire, String mission) {
    this.consumer = settings.consumer(Map.of("fetch.max.wait.ms", 100));
    this.chunks = new Chunks(wire);
    this.mission = mission;
    try {
      String topic = Topic.HISTORY.topicName();
      partition =
          new TopicPartition(topic, Keys.partition(mission, consumer.partitionsFor(topic).size()));
      consumer.assign(List.of(partition));
      endWhenOpened = end();
    } catch (RuntimeException e) {
      consumer.close();
      throw e;
    }
  }

  /** Passes over what Kafka took before the time, in ms since 1970. */
  public static HistoryReader from(KafkaSettings settings, Wire wire, String mission, long time) {
    HistoryReader reader = new HistoryReader(settings, wire, mission);
    try {
      reader.skipTo(time);
    } catch (RuntimeException e) {
      reader.close();
      throw e;
    }
    return reader;
  }

  private void skipTo(long time) {
    OffsetAndTimestamp first = consumer.offsetsForTimes(Map.of(partition, time)).get(partition);
    consumer.seek(partition, first == null ? endWhenOpened : first.offset());
  }

  @Override
  public boolean caughtUp() {
    return consumer.position(partition) >= endWhenOpened;
  }

  @Override
  public List<Message> poll(Duration timeout) {
    List<Message> messages = new ArrayList<>();
    for (ConsumerRecord<String, byte[]> record : consumer.poll(timeout)) {
      readUpTo = record.timestamp();
      if (mission.equals(record.key())) {
        try {
          chunks.join(record.value()).ifPresent(messages::add);
        } catch (UndecodableException e) {
          LOG.warn("Skipping offset {} of {}: {}", record.offset(), partition, e.getMessage());
        }
      }
    }
    if (messages.stream()
        .flatMap(message -> message.events().stream())
        .anyMatch(MissionEnded.class::isInstance)) {
      lastEntryBy = readUpTo + AFTERMATH.toMillis();
    }
    return messages;
  }

  /** Later missions are not read through. */
  @Override
  public void readToEnd(Consumer<Message> reader) {
    long end = end();
    while (consumer.position(partition) < end && readUpTo <= lastEntryBy) {
      poll(Duration.ofMillis(20)).forEach(reader);
    }
  }

  private long end() {
    return requireNonNull(consumer.endOffsets(List.of(partition)).get(partition));
  }

  @Override
  public void close() {
    consumer.close();
  }
}
