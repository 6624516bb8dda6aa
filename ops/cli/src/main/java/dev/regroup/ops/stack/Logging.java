package dev.regroup.ops.stack;

import java.util.Map;
import java.util.Objects;

/** Sets how much goes to standard error. It must come before the first logger is made. */
public final class Logging {
  private static final String PREFIX = "org.slf4j.simpleLogger.";

  private Logging() {}

  /** The level for Regroup's own loggers, and for the libraries'. REGROUP_LOG overrides both. */
  public static void configure(String own, String libraries) {
    String chosen = System.getenv("REGROUP_LOG");
    Map.of(
            "defaultLogLevel", Objects.requireNonNullElse(chosen, libraries),
            "log.dev.regroup", Objects.requireNonNullElse(chosen, own),
            "showDateTime", "true",
            "dateTimeFormat", "yyyy-MM-dd'T'HH:mm:ss.SSSXXX",
            "showThreadName", "false",
            "showShortLogName", "true")
        .forEach((name, value) -> System.getProperties().putIfAbsent(PREFIX + name, value));
  }
}
