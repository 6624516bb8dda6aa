package dev.regroup.schemas;

import java.util.Map;
import java.util.TreeMap;

/** How long a topic keeps its records. Nothing that Regroup depends on is left to the broker. */
public enum Retention {
  AN_HOUR,
  A_DAY,
  A_WEEK,
  FOR_EVER,
  THE_LATEST,
  CHANGELOG;

  private static final String TEN_MINUTES = "600000";

  /** With any other value, records would be lost or misordered. */
  Map<String, String> required() {
    // Streams merges topics by timestamp, and a writer's clock may be anywhere.
    String clock = this == CHANGELOG ? "CreateTime" : "LogAppendTime";
    String policy = this == THE_LATEST || this == CHANGELOG ? "compact" : "delete";
    Map<String, String> settings =
        new TreeMap<>(Map.of("cleanup.policy", policy, "message.timestamp.type", clock));
    if (this == FOR_EVER) {
      settings.putAll(Map.of("retention.ms", "-1", "retention.bytes", "-1"));
    }
    return settings;
  }

  /** An operator may give the topic other values. */
  Map<String, String> defaults() {
    return switch (this) {
      case AN_HOUR ->
          Map.of("retention.ms", "3600000", "retention.bytes", "-1", "segment.ms", TEN_MINUTES);
      case A_DAY ->
          Map.of("retention.ms", "86400000", "retention.bytes", "-1", "segment.ms", TEN_MINUTES);
      case A_WEEK -> Map.of("retention.ms", "604800000", "retention.bytes", "-1");
      // Archiving frees the disk only of whole segments.
      case FOR_EVER -> Map.of("segment.bytes", String.valueOf(64 << 20));
      // These are read whole at each start, and compaction reaches closed segments only.
      case THE_LATEST, CHANGELOG ->
          Map.of(
              "segment.bytes",
              String.valueOf(32 << 20),
              "segment.ms",
              TEN_MINUTES,
              "delete.retention.ms",
              "3600000");
    };
  }
}
