package dev.regroup.schemas.log;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;

/** One mission's history, in order. Not thread-safe. */
public interface HistorySource extends AutoCloseable {
  /** Whether all that was there when this was opened has been handed over. */
  boolean caughtUp();

  /** The next messages, of one entry each; none if the time runs out. */
  List<Message> poll(Duration timeout);

  /** Hands over every further message that is there by now. */
  void readToEnd(Consumer<Message> reader);

  @Override
  void close();
}
