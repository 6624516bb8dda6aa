package dev.regroup.ops.cluster;

import dev.regroup.schemas.Answers;
import dev.regroup.schemas.registry.RegistryException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.WakeupException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Folds every committed record of a topic into a view, from its start and on its own thread. It is
 * in no consumer group: each copy of the server needs the whole view.
 */
public final class TopicFollower implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(TopicFollower.class);

  private final Cluster cluster;
  private final List<TopicPartition> partitions;
  private final KafkaConsumer<String, byte[]> consumer;
  private final Consumer<ConsumerRecord<String, byte[]>> view;
  private final Map<TopicPartition, Long> reached = new HashMap<>();
  private final Thread thread;

  /** Starts to follow. A record on which the view throws is logged and skipped. */
  public TopicFollower(
      Cluster cluster, String topic, Consumer<ConsumerRecord<String, byte[]>> view) {
    this(cluster, topic, Map.of(), view);
  }

  /** Starts at the given offsets, and at the start of any other partition. */
  public TopicFollower(
      Cluster cluster,
      String topic,
      Map<TopicPartition, Long> from,
      Consumer<ConsumerRecord<String, byte[]>> view) {
    this.cluster = cluster;
    this.view = view;
    partitions = cluster.partitionsOf(topic);
    consumer = cluster.settings().consumer(Map.of("retry.backoff.ms", 20));
    consumer.assign(partitions);
    from.forEach(consumer::seek);
    reached.putAll(from);
    thread = new Thread(this::follow, "follow-" + topic);
    thread.setDaemon(true);
    thread.start();
  }

  /** Waits until the view has all that was written before this call. */
  public void catchUp() {
    Map<TopicPartition, Long> ends = cluster.endsOf(partitions);
    long deadline = System.nanoTime() + Answers.PATIENCE.toNanos();
    synchronized (reached) {
      Map<TopicPartition, Long> seen = Map.copyOf(reached);
      while (!ends.entrySet().stream()
          .allMatch(end -> reached.getOrDefault(end.getKey(), 0L) >= end.getValue())) {
        if (!seen.equals(reached)) {
          seen = Map.copyOf(reached);
          deadline = System.nanoTime() + Answers.PATIENCE.toNanos();
        } else if (System.nanoTime() - deadline > 0) {
          throw new TimeoutException("no progress in reading " + partitions);
        }
        try {
          reached.wait(200);
        } catch (InterruptedException e) {
          throw new InterruptException(e);
        }
      }
    }
  }

  @Override
  public void close() {
    consumer.wakeup();
  }

  private void follow() {
    try {
      while (true) {
        try {
          poll();
        } catch (WakeupException | InterruptException e) {
          throw e;
        } catch (RuntimeException e) {
          LOG.warn("Cannot read {}, and will try again: {}", partitions, e.toString());
          Thread.sleep(1000);
        }
      }
    } catch (WakeupException | InterruptException | InterruptedException e) {
      LOG.debug("Stopped following {}", partitions);
    } finally {
      consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
  }

  private void poll() {
    for (ConsumerRecord<String, byte[]> record : consumer.poll(Duration.ofMillis(100))) {
      try {
        view.accept(record);
      } catch (RegistryException e) {
        // Not the fault of the record: the next poll starts from it again.
        synchronized (reached) {
          partitions.forEach(
              partition -> consumer.seek(partition, reached.getOrDefault(partition, 0L)));
        }
        throw e;
      } catch (RuntimeException e) {
        LOG.warn(
            "Skipped {}-{} at {}: {}",
            record.topic(),
            record.partition(),
            record.offset(),
            e.toString());
      }
      synchronized (reached) {
        reached.put(new TopicPartition(record.topic(), record.partition()), record.offset() + 1);
      }
    }
    for (TopicPartition partition : partitions) {
      long position = consumer.position(partition);
      synchronized (reached) {
        reached.put(partition, position);
        reached.notifyAll();
      }
    }
  }
}
