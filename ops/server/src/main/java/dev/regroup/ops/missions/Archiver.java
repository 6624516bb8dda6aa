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
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
 * Archives the parts of histories whose retention is over, and deletes their records. Missions
 * share partitions, and Kafka deletes only from a partition's start, so each is cut before its
 * oldest part that is not archived.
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

  /** For each mission, how many of its parts are known to be in the archive. */
  private final Map<String, Integer> archived = new HashMap<>();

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
      Map<String, Long> kept = new HashMap<>();
      for (Listing mission : index.all()) {
        storeDue(mission, System.currentTimeMillis() - retentionMs)
            .ifPresent(oldest -> kept.put(mission.id(), oldest.writtenAt()));
      }
      ends.forEach((topic, end) -> cut(topic, end, kept));
    } catch (RuntimeException e) {
      failures.increment();
      LOG.warn("Cannot delete archived missions from Kafka: {}", e.toString());
    }
  }

  /** Stores the parts that were over by that time, and returns the first that stays in Kafka. */
  private Optional<Part> storeDue(Listing mission, long overBy) {
    List<Part> parts = histories.parts(mission.id());
    for (int done = archived.getOrDefault(mission.id(), 0); done < parts.size(); done++) {
      Span next = Span.of(parts, done + 1, done + 1);
      boolean due =
          next.bounded()
              ? parts.get(done + 1).writtenAt() <= overBy
              : mission.ended() && mission.changedAt() <= overBy;
      if (!due || !store(mission, next)) {
        return Optional.of(next.first());
      }
      archived.put(mission.id(), done + 1);
    }
    return Optional.empty();
  }

  private boolean store(Listing mission, Span part) {
    MDC.put("mission", mission.id());
    int number = part.first().number();
    try {
      if (archive.find(mission, number).isEmpty()) {
        archive.add(mission, number, out -> histories.export(mission.id(), part, out, true));
        LOG.info("Archived part {} of the mission {}", number, PlainText.quoted(mission.id()));
      }
      if (mission.ended() && mission.status().getDigest().isEmpty()) {
        completeStatus(mission);
      }
      return true;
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

  private void cut(Topic topic, Map<TopicPartition, Long> ends, Map<String, Long> keptFrom) {
    Map<TopicPartition, Long> oldest = new HashMap<>();
    keptFrom.forEach(
        (mission, writtenAt) ->
            oldest.merge(
                new TopicPartition(topic.topicName(), Keys.partition(mission, ends.size())),
                writtenAt - Cluster.CLOCK_SKEW_MS,
                Math::min));
    cluster
        .offsetsAt(oldest)
        .forEach((partition, first) -> ends.merge(partition, first, Math::min));
    cluster.deleteBefore(ends, requireNonNull(READERS.get(topic)));
  }
}
