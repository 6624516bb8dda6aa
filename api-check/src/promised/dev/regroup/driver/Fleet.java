package dev.regroup.driver;

import dev.regroup.event.CommandIssued;
import dev.regroup.event.MissionEvent;
import java.time.Duration;
import java.util.List;

public interface Fleet extends AutoCloseable {
  default void apply(MissionEvent event) {}

  default void inject(Injection injection) {}

  void start(double time, List<CommandIssued> unfinished);

  void obey(CommandIssued command);

  Duration tick();

  default boolean finished() {
    throw null;
  }

  default List<String> leftUnsafe() {
    throw null;
  }

  @Override
  default void close() {}

  default boolean startAfterEnd() {
    throw null;
  }

  default boolean keepsWatch() {
    throw null;
  }
}
