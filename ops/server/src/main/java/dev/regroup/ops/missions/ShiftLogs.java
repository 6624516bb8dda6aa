package dev.regroup.ops.missions;

import dev.regroup.report.ShiftLog;
import dev.regroup.schemas.log.HistorySource;
import io.micronaut.context.annotation.Requires;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.util.LinkedHashMap;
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
  private final MissionIndex index;
  private final WorkLimiter limiter;
  private final Map<String, Followed> followed = new LinkedHashMap<>(MISSIONS_KEPT, 1, true);

  ShiftLogs(Histories histories, MissionIndex index, WorkLimiter limiter) {
    this.histories = histories;
    this.index = index;
    this.limiter = limiter;
  }

  private final class Followed {
    private final String id;
    private @Nullable ShiftLog log;
    private @Nullable HistorySource reader;
    private boolean evicted;

    Followed(String id) {
      this.id = id;
    }

    synchronized <T> T answer(Function<ShiftLog, T> question) {
      try {
        if (log == null) {
          log =
              limiter.run(
                  () -> {
                    ShiftLog fresh = new ShiftLog(histories.mission(id));
                    reader = histories.open(id);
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
        histories.readOn(id, reader, message -> message.events().forEach(into::apply));
        if (into.ended()) {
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
  <T> T ask(String id, Function<ShiftLog, T> question) {
    index.require(id);
    Followed own;
    Followed oldest = null;
    synchronized (followed) {
      own = followed.computeIfAbsent(id, Followed::new);
      if (followed.size() > MISSIONS_KEPT) {
        oldest = followed.remove(followed.keySet().iterator().next());
      }
    }
    Optional.ofNullable(oldest).ifPresent(Followed::evict);
    return own.answer(question);
  }

  @PreDestroy
  void close() {
    synchronized (followed) {
      followed.values().forEach(Followed::evict);
    }
  }
}
