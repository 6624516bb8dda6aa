package dev.regroup.gateway;

import static java.util.Objects.requireNonNull;

import dev.regroup.driver.Metrics;
import dev.regroup.schemas.KafkaSettings;
import dev.regroup.schemas.ReportSink;
import dev.regroup.schemas.Topic;
import dev.regroup.schemas.Wire;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.MissionWriter;
import dev.regroup.streams.Service;
import dev.regroup.streams.Sessions;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micronaut.context.annotation.Requires;
import io.micronaut.context.annotation.Value;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Hands each driver the history of its missions. Copies share them as a consumer group, whose
 * offset stays at the oldest part that an open fleet is in, so that a successor reads all that it
 * needs.
 */
@Singleton
@Requires(property = "regroup.services.gateway", value = "true")
final class DriverService implements Service {
  static final String GROUP = "regroup-drivers";

  private static final Logger LOG = LoggerFactory.getLogger(DriverService.class);
  private static final Duration LONGEST_WAIT = Duration.ofMillis(100);
  private static final Duration COMMIT_EVERY = Duration.ofSeconds(2);
  private static final Duration RETRY_AFTER = Duration.ofSeconds(1);

  private final KafkaSettings settings;
  private final Wire wire;
  private final PartitionFleets.Host host;
  private final Thread thread = new Thread(this::run, "regroup-drivers");
  private final Map<TopicPartition, PartitionFleets> partitions = new HashMap<>();
  private volatile boolean closed;
  private volatile boolean ready;
  private volatile String lastFailure = "";

  DriverService(
      KafkaSettings settings,
      Wire wire,
      ReportSink sink,
      Drivers drivers,
      MeterRegistry meters,
      @Value("${regroup.gateway.tolerance:0.5}") double tolerance,
      @Value("${regroup.health.low-battery:0.15}") double lowBattery) {
    this.settings = settings;
    this.wire = wire;
    Metrics metrics =
        (name, description, tags) -> {
          Counter.Builder counter = Counter.builder(name).description(description);
          tags.forEach(counter::tag);
          return counter.register(meters)::increment;
        };
    host = new PartitionFleets.Host(drivers, sink, metrics, tolerance, lowBattery, this::giveUp);
    thread.setDaemon(true);
  }

  @Override
  public String name() {
    return "drivers";
  }

  @Override
  public void start() {
    thread.start();
  }

  @Override
  public boolean ready() {
    return ready;
  }

  @Override
  public String state() {
    return ready ? "running" : "joining" + lastFailure;
  }

  @Override
  public void close() {
    closed = true;
    try {
      thread.join(5000);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void run() {
    while (!closed) {
      KafkaConsumer<String, byte[]> consumer = null;
      try {
        consumer = settings.consumer(consumerSettings());
        follow(consumer);
      } catch (RuntimeException e) {
        lastFailure = "; last failure: " + e.getMessage();
        LOG.warn("The drivers lost the history and will read it again", e);
        LockSupport.parkNanos(RETRY_AFTER.toNanos());
      } finally {
        ready = false;
        drop(List.copyOf(partitions.keySet()));
        if (consumer != null) {
          consumer.close(
              CloseOptions.groupMembershipOperation(
                      CloseOptions.GroupMembershipOperation.LEAVE_GROUP)
                  .withTimeout(Duration.ofSeconds(1)));
        }
      }
    }
  }

  private Map<String, Object> consumerSettings() {
    Map<String, Object> all = new HashMap<>(Sessions.settings(settings));
    all.put("group.id", GROUP);
    all.put("partition.assignment.strategy", CooperativeStickyAssignor.class.getName());
    all.put("max.poll.records", 2000);
    return all;
  }

  private void follow(KafkaConsumer<String, byte[]> consumer) {
    consumer.subscribe(List.of(Topic.HISTORY.topicName()), new Handover(consumer));
    long committedAt = System.nanoTime();
    long notedChanges = 0;
    while (!closed) {
      Duration wait = LONGEST_WAIT;
      for (PartitionFleets fleets : partitions.values()) {
        wait = fleets.tick(wait);
      }
      // Also with no new record: a fleet closes after its last, and archiving and run wait for
      // that.
      long changes = partitions.values().stream().mapToLong(PartitionFleets::noteChanges).sum();
      if (changes != notedChanges || System.nanoTime() - committedAt > COMMIT_EVERY.toNanos()) {
        notedChanges = changes;
        committedAt = System.nanoTime();
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        partitions.forEach(
            (partition, fleets) ->
                fleets
                    .resumeAt()
                    .ifPresent(
                        offset ->
                            offsets.put(partition, new OffsetAndMetadata(offset, fleets.note()))));
        // One that fails is made up for by the next.
        consumer.commitAsync(offsets, (committed, failure) -> {});
      }
      for (ConsumerRecord<String, byte[]> record : consumer.poll(wait)) {
        requireNonNull(partitions.get(new TopicPartition(record.topic(), record.partition())))
            .take(record);
      }
    }
  }

  private void giveUp(String mission, String cause) {
    try (MissionWriter writer = new MissionWriter(settings, wire)) {
      var unused = writer.send(mission, new Entry.Refusal(0, null, cause));
    }
  }

  private void drop(Collection<TopicPartition> gone) {
    gone.stream()
        .map(partitions::remove)
        .filter(Objects::nonNull)
        .forEach(PartitionFleets::closeAll);
  }

  private final class Handover implements ConsumerRebalanceListener {
    private final KafkaConsumer<String, byte[]> consumer;

    Handover(KafkaConsumer<String, byte[]> consumer) {
      this.consumer = consumer;
    }

    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> revoked) {
      drop(revoked);
    }

    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> assigned) {
      Map<TopicPartition, OffsetAndMetadata> committed = consumer.committed(Set.copyOf(assigned));
      Map<TopicPartition, Long> ends = consumer.endOffsets(assigned);
      for (TopicPartition partition : assigned) {
        OffsetAndMetadata last = committed.get(partition);
        partitions.put(
            partition,
            new PartitionFleets(
                host,
                wire,
                last == null ? "" : last.metadata(),
                requireNonNull(ends.get(partition))));
      }
      ready = true;
    }
  }
}
