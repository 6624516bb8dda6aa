package dev.regroup.ops.logging;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.ILoggerFactory;
import org.slf4j.IMarkerFactory;
import org.slf4j.Logger;
import org.slf4j.event.Level;
import org.slf4j.helpers.BasicMDCAdapter;
import org.slf4j.helpers.BasicMarkerFactory;
import org.slf4j.spi.MDCAdapter;
import org.slf4j.spi.SLF4JServiceProvider;

/**
 * The backend of SLF4J, which is silent until it is configured. SLF4J's simple one has no MDC and
 * no JSON, Logback is under the EPL or LGPL, and Log4j's core is slow to start.
 */
public final class Logging implements SLF4JServiceProvider {
  /** The least levels that are logged, as {@link Level#toInt}, and the format. */
  record Settings(int own, int libraries, boolean json) {}

  private static volatile Settings settings =
      new Settings(Integer.MAX_VALUE, Integer.MAX_VALUE, false);

  private final Map<String, Logger> loggers = new ConcurrentHashMap<>();
  private final IMarkerFactory markers = new BasicMarkerFactory();
  private final MDCAdapter context = new BasicMDCAdapter();

  /** The level for Regroup's own loggers, and for the libraries'. REGROUP_LOG overrides both. */
  public static void configure(String own, String libraries, boolean json) {
    String chosen = System.getenv("REGROUP_LOG");
    settings =
        new Settings(
            level(Objects.requireNonNullElse(chosen, own)),
            level(Objects.requireNonNullElse(chosen, libraries)),
            json);
  }

  static Settings settings() {
    return settings;
  }

  private static int level(String word) {
    return word.equalsIgnoreCase("off")
        ? Integer.MAX_VALUE
        : Arrays.stream(Level.values())
            .filter(level -> level.name().equalsIgnoreCase(word))
            .findFirst()
            .orElse(Level.INFO)
            .toInt();
  }

  @Override
  public ILoggerFactory getLoggerFactory() {
    return name -> loggers.computeIfAbsent(name, LineLogger::new);
  }

  @Override
  public IMarkerFactory getMarkerFactory() {
    return markers;
  }

  @Override
  public MDCAdapter getMDCAdapter() {
    return context;
  }

  @Override
  public String getRequestedApiVersion() {
    return "2.0";
  }

  @Override
  public void initialize() {}
}
