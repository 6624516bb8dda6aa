package dev.regroup.ops.logging;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.regroup.ops.http.Json;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.MDC;
import org.slf4j.Marker;
import org.slf4j.event.Level;
import org.slf4j.helpers.LegacyAbstractLogger;
import org.slf4j.helpers.MessageFormatter;

/** Writes each message to standard error in one piece. */
final class LineLogger extends LegacyAbstractLogger {
  private static final long serialVersionUID = 1;

  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("yyyy-MM-dd'T'HH:mm:ss.SSSXXX", Locale.ROOT);

  private final boolean own;

  LineLogger(String name) {
    this.name = name;
    own = name.startsWith("dev.regroup.");
  }

  @Override
  public boolean isTraceEnabled() {
    return logs(Level.TRACE);
  }

  @Override
  public boolean isDebugEnabled() {
    return logs(Level.DEBUG);
  }

  @Override
  public boolean isInfoEnabled() {
    return logs(Level.INFO);
  }

  @Override
  public boolean isWarnEnabled() {
    return logs(Level.WARN);
  }

  @Override
  public boolean isErrorEnabled() {
    return logs(Level.ERROR);
  }

  private boolean logs(Level level) {
    return level.toInt() >= (own ? Logging.settings().own() : Logging.settings().libraries());
  }

  @Override
  protected String getFullyQualifiedCallerName() {
    return LineLogger.class.getName();
  }

  @Override
  protected void handleNormalizedLoggingCall(
      Level level,
      @Nullable Marker marker,
      String pattern,
      Object @Nullable [] arguments,
      @Nullable Throwable failure) {
    String time = TIME.format(OffsetDateTime.now(ZoneId.systemDefault()));
    String message = MessageFormatter.basicArrayFormat(pattern, arguments);
    StringWriter trace = new StringWriter();
    if (failure != null) {
      failure.printStackTrace(new PrintWriter(trace));
    }
    if (Logging.settings().json()) {
      ObjectNode line =
          Json.object()
              .put("time", time)
              .put("level", level.name())
              .put("logger", name)
              .put("message", message);
      Optional.ofNullable(MDC.get("mission")).ifPresent(mission -> line.put("mission", mission));
      if (failure != null) {
        line.put("trace", trace.toString());
      }
      System.err.writeBytes((line + "\n").getBytes(UTF_8));
    } else {
      System.err.print(
          "%s %s %s - %s%n%s"
              .formatted(time, level, name.substring(name.lastIndexOf('.') + 1), message, trace));
    }
  }
}
