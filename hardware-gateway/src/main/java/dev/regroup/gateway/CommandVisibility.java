package dev.regroup.gateway;

import dev.regroup.schemas.Answers;
import dev.regroup.schemas.KafkaSettings;
import dev.regroup.schemas.Topic;
import io.micronaut.context.annotation.Requires;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Knows since when commands could be fetched. Readers see nothing behind an open transaction, so a
 * gateway that hangs in one hides the commands of all others until the broker aborts it.
 */
@Singleton
@Requires(property = "regroup.services.gateway", value = "true")
final class CommandVisibility {
  private static final Logger LOG = LoggerFactory.getLogger(CommandVisibility.class);
  private static final List<String> TOPICS =
      List.of(Topic.COMMANDS.topicName(), Topic.HISTORY.topicName());

  /** More than a command waits for its commit. */
  private static final long SAMPLE_MS = 200;

  /** Sampling alone can explain this much delay. */
  private static final long PROMPT_MS = 1000;

  private static final long MEMORY_MS = TimeUnit.MINUTES.toMillis(10);

  private record Sample(long takenAt, Map<TopicPartition, Long> ends) {}

  private final Admin admin;
  private final ScheduledExecutorService timer =
      Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "regroup-visibility"));
  private final Deque<Sample> hidden = new ArrayDeque<>();

  /** For the time of each sample, when all that was written before it had become readable. */
  private final ConcurrentNavigableMap<Long, Long> readableAt = new ConcurrentSkipListMap<>();

  private List<TopicPartition> partitions = List.of();

  CommandVisibility(KafkaSettings settings) {
    admin = Admin.create(settings.client());
    var unused = timer.scheduleWithFixedDelay(this::sample, 0, SAMPLE_MS, TimeUnit.MILLISECONDS);
  }

  /**
   * For a command sent at a time in ms since 1970, the time from which it counts, or else {@link
   * Long#MAX_VALUE}.
   */
  long fetchableSince(long sentAt) {
    Map.Entry<Long, Long> next = readableAt.ceilingEntry(sentAt + SAMPLE_MS);
    if (next == null) {
      return Long.MAX_VALUE;
    }
    return next.getValue() - sentAt < PROMPT_MS ? sentAt : next.getValue();
  }

  @PreDestroy
  void close() {
    timer.shutdownNow();
    admin.close(Duration.ZERO);
  }

  private void sample() {
    try {
      if (partitions.isEmpty()) {
        partitions = Answers.partitionsOf(admin, TOPICS);
      }
      long takenAt = System.currentTimeMillis();
      hidden.add(
          new Sample(takenAt, Answers.endsOf(admin, partitions, IsolationLevel.READ_UNCOMMITTED)));
      Map<TopicPartition, Long> readable =
          Answers.endsOf(admin, partitions, IsolationLevel.READ_COMMITTED);
      while (!hidden.isEmpty()
          && hidden.element().ends().entrySet().stream()
              .allMatch(end -> readable.getOrDefault(end.getKey(), 0L) >= end.getValue())) {
        readableAt.put(hidden.remove().takenAt(), System.currentTimeMillis());
      }
      // A log that was cut never reaches its old end, and must not hold later samples up for good.
      hidden.removeIf(sample -> sample.takenAt() < takenAt - MEMORY_MS);
      readableAt.headMap(takenAt - MEMORY_MS).clear();
    } catch (KafkaException e) {
      LOG.debug("Cannot tell which commands can be fetched", e);
    }
  }
}
