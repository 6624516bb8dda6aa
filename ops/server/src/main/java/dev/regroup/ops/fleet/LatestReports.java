package dev.regroup.ops.fleet;

import dev.regroup.avro.Telemetry;
import dev.regroup.schemas.UndecodableException;
import dev.regroup.schemas.Wire;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * When robots last reported, which no history says of one that stands still. It reads only the end
 * of the telemetry, and decodes one report for each robot. Not thread-safe.
 */
final class LatestReports {
  /** Of one partition: five seconds of 10,000 robots at 5 Hz, or over an hour of ten. */
  private static final long MOST_RECORDS = 250_000;

  /**
   * A robot's last report.
   *
   * @param at when Kafka took it, in ms since 1970
   * @param battery from that report, or else from an earlier one
   */
  record Report(long at, @Nullable Double battery) {}

  private final TopicReader telemetry;
  private final Wire wire;
  private final Map<TopicPartition, Long> offsets = new HashMap<>();
  private final Map<String, Report> reports = new HashMap<>();

  LatestReports(TopicReader telemetry, Wire wire) {
    this.telemetry = telemetry;
    this.wire = wire;
  }

  /** By the robots' keys. It leaves out those with no report in what was read. */
  Map<String, Report> of(Set<String> keys) {
    reports.keySet().retainAll(keys);
    Map<TopicPartition, List<String>> byPartition =
        keys.stream().collect(Collectors.groupingBy(telemetry::partitionOf));
    byPartition.forEach((partition, here) -> read(partition, here, keys));
    return reports;
  }

  private void read(TopicPartition partition, Collection<String> here, Set<String> keys) {
    long end = telemetry.end(partition);
    long from = offsets.getOrDefault(partition, 0L);
    if (from < end - MOST_RECORDS) {
      from = end - MOST_RECORDS;
      // A later report may be among those that are passed over.
      here.forEach(reports::remove);
    }
    Map<String, ConsumerRecord<String, byte[]>> latest = new HashMap<>();
    long reached =
        telemetry.read(
            partition,
            from,
            end,
            record -> {
              if (keys.contains(record.key())) {
                latest.put(record.key(), record);
              }
            });
    latest.forEach(this::note);
    offsets.put(partition, reached);
  }

  private void note(String key, ConsumerRecord<String, byte[]> record) {
    try {
      Double battery = wire.decode(Telemetry.class, record.value()).getBattery();
      Report before = reports.get(key);
      reports.put(
          key,
          new Report(
              record.timestamp(), battery == null && before != null ? before.battery() : battery));
    } catch (UndecodableException e) {
      // Failure detection counts it as no report either, and keeps it as a dead letter.
    }
  }
}
