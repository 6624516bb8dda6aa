package dev.regroup.ops.fleet;

import dev.regroup.avro.MissionStatus;
import dev.regroup.ops.cluster.Cluster;
import dev.regroup.ops.missions.MissionsUnderWay.Listed;
import dev.regroup.schemas.Wire;
import dev.regroup.schemas.log.Chunks;
import dev.regroup.schemas.registry.RegistryException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps a view of each mission under way, with one pass over each partition for all of them. A view
 * starts at its mission's latest snapshot, or else at its submission. Not thread-safe.
 */
final class MissionViews {
  private static final Logger LOG = LoggerFactory.getLogger(MissionViews.class);

  /** How far one mission's history has been read. */
  private final class Cursor {
    final MissionView view;
    final TopicPartition partition;
    final Chunks chunks = new Chunks(wire);
    long offset;

    Cursor(Listed listed) {
      view = new MissionView(listed.mission());
      partition = history.partitionOf(listed.mission().id());
      offset = history.offsetAt(partition, listed.writtenAt() - Cluster.CLOCK_SKEW_MS);
    }

    void skipToSnapshot(MissionStatus status) {
      if (status.getSnapshotEntry() > view.nextEntry()) {
        long shortlyBefore =
            history.offsetAt(partition, status.getSnapshotAt() - Cluster.CLOCK_SKEW_MS);
        // The submission may have left Kafka.
        if (shortlyBefore > offset || view.nextEntry() == 0) {
          offset = shortlyBefore;
          view.awaitSnapshot(status.getSnapshotEntry());
        }
      }
    }

    void take(ConsumerRecord<String, byte[]> record) {
      try {
        chunks.join(record.value()).ifPresent(message -> view.take(message, record.timestamp()));
      } catch (RegistryException e) {
        // Not the fault of the record, so it is read again.
        throw e;
      } catch (RuntimeException e) {
        LOG.warn("Skipped {} at {}: {}", partition, record.offset(), e.toString());
      }
      offset = record.offset() + 1;
    }
  }

  private final TopicReader history;
  private final Wire wire;
  private Map<String, Cursor> cursors = Map.of();

  MissionViews(TopicReader history, Wire wire) {
    this.history = history;
    this.wire = wire;
  }

  /** Reads on, forgets all other missions, and returns the views of these, in their order. */
  List<MissionView> of(List<Listed> missions) {
    Map<String, Cursor> kept = new HashMap<>();
    List<Cursor> inOrder =
        missions.stream()
            .map(
                listed -> {
                  Cursor known = cursors.get(listed.mission().id());
                  Cursor cursor = known == null ? new Cursor(listed) : known;
                  cursor.skipToSnapshot(listed.status());
                  kept.put(listed.mission().id(), cursor);
                  return cursor;
                })
            .toList();
    cursors = kept;
    inOrder.stream().collect(Collectors.groupingBy(cursor -> cursor.partition)).forEach(this::read);
    return inOrder.stream().map(cursor -> cursor.view).toList();
  }

  private void read(TopicPartition partition, List<Cursor> sharing) {
    long end = history.end(partition);
    long from = sharing.stream().mapToLong(cursor -> cursor.offset).min().orElse(end);
    long reached =
        history.read(
            partition,
            from,
            end,
            record -> {
              Cursor cursor = cursors.get(record.key());
              if (cursor != null && record.offset() >= cursor.offset) {
                cursor.take(record);
              }
            });
    for (Cursor cursor : sharing) {
      cursor.offset = Math.max(cursor.offset, reached);
      cursor.view.caughtUp(cursor.offset >= end);
    }
  }
}
