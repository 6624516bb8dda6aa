package dev.regroup.ops.missions;

import dev.regroup.ops.http.Problem;
import dev.regroup.ops.recording.RecordingException;
import dev.regroup.ops.recording.RecordingReader;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.HistorySource;
import dev.regroup.schemas.log.Message;
import dev.regroup.text.PlainText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A part of a history from its recording. That has no snapshots, so the entries after one have
 * lower numbers than they had in Kafka.
 */
final class ArchivedHistory implements HistorySource {
  private static final int BATCH = 500;

  private final String mission;
  private final RecordingReader reader;
  private @Nullable Entry next;
  private long sequence;

  ArchivedHistory(String mission, Path file, long firstEntry) {
    this.mission = mission;
    sequence = firstEntry;
    try {
      reader = RecordingReader.open(file);
    } catch (IOException | RecordingException e) {
      throw unreadable(mission, e);
    }
    next = reader.submission();
  }

  @Override
  public boolean caughtUp() {
    return next == null;
  }

  @Override
  public List<Message> poll(Duration timeout) {
    List<Message> messages = new ArrayList<>();
    try {
      for (; next != null && messages.size() < BATCH; next = reader.next()) {
        messages.add(new Message(mission, sequence++, 0, List.of(next)));
      }
    } catch (IOException | RecordingException e) {
      throw unreadable(mission, e);
    }
    return messages;
  }

  @Override
  public void readToEnd(Consumer<Message> into) {
    while (!caughtUp()) {
      poll(Duration.ZERO).forEach(into);
    }
  }

  @Override
  public void close() {
    try {
      reader.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Problem unreadable(String mission, Exception cause) {
    return Problem.conflict(
        "cannot read the archived recording of "
            + PlainText.quoted(mission)
            + ": "
            + cause.getMessage());
  }
}
