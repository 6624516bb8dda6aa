package dev.regroup.ops.missions;

import dev.regroup.report.ShiftLog;
import dev.regroup.schemas.log.HistorySource;
import io.micronaut.context.annotation.Requires;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The orders and the report of the missions that were last asked about. Each answer reads only the
 * history since the last.
 */
@Singleton
@Requires(property = "regroup.services.console", value = "true")
final class ShiftLogs {
  private static final int MISSIONS_KEPT = 16;

  private final Histories histories;

  private final WorkLimiter limiter;
  private final Map<String, Followed> followed = new LinkedHashMap<>(MISSIONS_KEPT, 1, true);

  ShiftLogs(Histories histories, WorkLimiter limiter) {
    this.histories = histories;

    this.limiter = limiter;
  }

  private final class Followed {
    private final String id;
    private final Span span;
    private @Nullable ShiftLog log;
    private @Nullable HistorySource reader;
    private boolean evicted;

    Followed(String id, Span span) {
      this.id = id;
      this.span = span;
    }

    synchronized <T> T answer(Function<ShiftLog, T> question) {
      try {
        if (log == null) {
          log =
              limiter.run(
                  () -> {
                    ShiftLog fresh = new ShiftLog(histories.mission(id));
                    histories.awaitStart(id, span);
                    reader = histories.open(id, span);
                    readOn(fresh);
                    return fresh;
                  });
        }
        readOn(log);
      } catch (RuntimeException failure) {
        // It may have taken part of a batch.
        close();
        throw failure;
      }
      try {
        return question.apply(log);
      } finally {
        if (evicted) {
          close();
        }
      }
    }

    private void readOn(ShiftLog into) {
      if (reader != null) {
        histories.readOn(id, span, reader, message -> message.events().forEach(into::apply));
        if (into.ended() || span.bounded()) {
          reader.close();
          reader = null;
        }
      }
    }

    synchronized void evict() {
      evicted = true;
      close();
    }

    private void close() {
      Optional.ofNullable(reader).ifPresent(HistorySource::close);
      reader = null;
      log = null;
    }
  }

  /** The answer must keep nothing of the log but its records. */
  <T> T ask(String id, Span span, Function<ShiftLog, T> question) {
    // For each mission, one follows the present, and one holds the past that was last asked for.
    String key = id + "/" + span.bounded();
    List<Followed> dropped = new ArrayList<>();
    Followed own;
    synchronized (followed) {
      own = followed.get(key);
      if (own == null || !own.span.equals(span)) {
        own = new Followed(id, span);
        Optional.ofNullable(followed.put(key, own)).ifPresent(dropped::add);
      }
      if (followed.size() > MISSIONS_KEPT) {
        dropped.add(followed.remove(followed.keySet().iterator().next()));
      }
    }
    dropped.forEach(Followed::evict);
    return own.answer(question);
  }

  @PreDestroy
  void close() {
    synchronized (followed) {
      followed.values().forEach(Followed::evict);
    }
  }
}
