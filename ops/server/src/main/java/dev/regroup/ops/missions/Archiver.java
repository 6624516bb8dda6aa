package dev.regroup.ops.missions;

import static java.util.Objects.requireNonNull;

import dev.regroup.avro.MissionStatus;
import dev.regroup.ops.cluster.Cluster;
import dev.regroup.ops.cluster.ServerPart;
import dev.regroup.ops.http.Problem;
import dev.regroup.ops.recording.RecordingException;
import dev.regroup.schemas.Answers;
import dev.regroup.schemas.Keys;
import dev.regroup.schemas.Topic;
import dev.regroup.schemas.Wire;
import dev.regroup.text.PlainText;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micronaut.context.annotation.Requires;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/**
 * Archives the missions whose retention is over, and deletes their records. Missions share
 * partitions, and Kafka deletes only from a partition's start, so each is cut before its oldest
 * mission that is not archived.
 */
@Singleton
@Requires(property = "regroup.services.console", value = "true")
final class Archiver implements ServerPart {
  private static final Logger LOG = LoggerFactory.getLogger(Archiver.class);
  private static final long SHORTEST_PAUSE_MS = 1000;
  private static final long LONGEST_PAUSE_MS = 60_000;

  /** The topics that Kafka keeps for ever, and the groups that read each. */
  private static final Map<Topic, List<String>> READERS =
      Map.of(
          Topic.MISSIONS, List.of("regroup-reallocator", "regroup-gateway"),
          Topic.REASSIGNMENTS, List.of("regroup-replanner"),
          Topic.PLANS, List.of("regroup-gateway"),
          Topic.PROGRESS, List.of("regroup-reallocator"),
          Topic.HISTORY, List.of("regroup-drivers"));

  private final Archive archive;
  private final MissionIndex index;
  private final Histories histories;
  private final Cluster cluster;
  private final Wire wire;
  private final Counter failures;
  private final Set<String> archived = new HashSet<>();
  private final ScheduledExecutorService timer =
      Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "regroup-archive"));

  Archiver(
      Archive archive,
      MissionIndex index,
      Histories histories,
      Cluster cluster,
      Wire wire,
      MeterRegistry meters) {
    this.archive = archive;
    this.index = index;
    this.histories = histories;
    this.cluster = cluster;
    this.wire = wire;
    failures =
        Counter.builder("regroup.archive.failures")
            .description("Failed attempts to archive a mission or to delete its records")
            .register(meters);
    if (archive.retention() != null) {
      long retention = archive.retention().toMillis();
      long pause = Math.max(SHORTEST_PAUSE_MS, Math.min(LONGEST_PAUSE_MS, retention));
      var unused =
          timer.scheduleWithFixedDelay(() -> run(retention), pause, pause, TimeUnit.MILLISECONDS);
    }
  }

  @PreDestroy
  void close() {
    timer.shutdownNow();
  }

  private void run(long retentionMs) {
    try {
      // The ends come first, so that the index knows every mission with a record before them.
      Map<Topic, Map<TopicPartition, Long>> ends = new EnumMap<>(Topic.class);
      READERS
          .keySet()
          .forEach(
              topic -> ends.put(topic, cluster.endsOf(cluster.partitionsOf(topic.topicName()))));
      index.catchUp();
      List<Listing> kept = new ArrayList<>();
      for (Listing mission : index.all()) {
        boolean due =
            mission.ended() && System.currentTimeMillis() - mission.changedAt() >= retentionMs;
        if (!archived.contains(mission.id()) && !(due && store(mission))) {
          kept.add(mission);
        }
      }
      ends.forEach((topic, end) -> cut(topic, end, kept));
    } catch (RuntimeException e) {
      failures.increment();
      LOG.warn("Cannot delete archived missions from Kafka: {}", e.toString());
    }
  }

  private boolean store(Listing mission) {
    MDC.put("mission", mission.id());
    try {
      if (archive.find(mission).isEmpty()) {
        archive.add(mission, out -> histories.export(mission.id(), out, true));
        LOG.info("Archived the mission {}", PlainText.quoted(mission.id()));
      }
      if (mission.status().getDigest().isEmpty()) {
        completeStatus(mission);
      }
      return archived.add(mission.id());
    } catch (IOException | UncheckedIOException | RecordingException | Problem e) {
      failures.increment();
      LOG.warn(
          "Cannot archive the mission {}, so it stays in Kafka: {}",
          PlainText.quoted(mission.id()),
          e.toString());
      return false;
    } finally {
      MDC.remove("mission");
    }
  }

  /** A status of release 0.1.0 lacks what only the submission says, which is about to go. */
  private void completeStatus(Listing mission) {
    MissionStatus whole =
        MissionStatus.newBuilder(mission.status())
            .setDigest(mission.digest())
            .setSubmittedBy(mission.submittedBy())
            .build();
    try (Producer<String, byte[]> producer = cluster.settings().producer()) {
      Answers.await(
          producer.send(
              new ProducerRecord<>(
                  Topic.STATUS.topicName(), mission.id(), wire.encode(Topic.STATUS, whole))));
    }
  }

  private void cut(Topic topic, Map<TopicPartition, Long> ends, List<Listing> kept) {
    Map<TopicPartition, Long> oldest = new HashMap<>();
    for (Listing mission : kept) {
      oldest.merge(
          new TopicPartition(topic.topicName(), Keys.partition(mission.id(), ends.size())),
          mission.writtenAt() - Cluster.CLOCK_SKEW_MS,
          Math::min);
    }
    cluster
        .offsetsAt(oldest)
        .forEach((partition, first) -> ends.merge(partition, first, Math::min));
    cluster.deleteBefore(ends, requireNonNull(READERS.get(topic)));
  }
}
