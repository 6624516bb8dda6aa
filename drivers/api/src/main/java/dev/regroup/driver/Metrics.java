package dev.regroup.driver;

import java.util.Map;
import java.util.function.LongConsumer;

/** The process's metrics, which outlive any mission. Thread-safe. */
public interface Metrics {
  /** Returns what adds to the counter of this dotted name and these tags. */
  LongConsumer counter(String name, String description, Map<String, String> tags);
}
