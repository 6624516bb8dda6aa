package dev.regroup.driver;

import java.util.Map;
import java.util.function.LongConsumer;

public interface Metrics {
  LongConsumer counter(String name, String description, Map<String, String> tags);
}
