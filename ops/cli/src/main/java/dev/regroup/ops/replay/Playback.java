package dev.regroup.ops.replay;

import dev.regroup.event.PartBegan;
import dev.regroup.mission.Mission;
import dev.regroup.ops.cli.CommandFailure;
import dev.regroup.ops.recording.RecordingException;
import dev.regroup.ops.recording.RecordingReader;
import dev.regroup.schemas.log.Entry;
import dev.regroup.text.PlainText;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A recording for a command to play. It ends at the first bad record, and says so. */
final class Playback implements AutoCloseable {
  private final Path file;
  private final RecordingReader reader;
  private @Nullable RecordingException damage;

  Playback(Path file) {
    this.file = file;
    try {
      reader = RecordingReader.open(file);
    } catch (IOException e) {
      throw CommandFailure.cannotRead(file, e);
    } catch (RecordingException e) {
      String message = file + ": " + e.getMessage();
      throw e.kind() == RecordingException.Kind.FOREIGN
          ? CommandFailure.badInput(message)
          : CommandFailure.failed(message);
    }
  }

  Mission mission() {
    return reader.mission();
  }

  Entry.Submission submission() {
    return reader.submission();
  }

  /** The number of the record played last. */
  long record() {
    return reader.record();
  }

  /** Plays every good entry, the submission first. */
  void play(Consumer<Entry> listener) {
    try {
      for (Entry entry = submission(); entry != null; entry = reader.next()) {
        listener.accept(entry);
      }
    } catch (IOException e) {
      throw CommandFailure.cannotRead(file, e);
    } catch (RecordingException e) {
      damage = e;
    }
  }

  /** Refuses a later part of a history, from which no mission can be flown anew. */
  void requireWholeMission(String option) {
    try (Playback peek = new Playback(file)) {
      if (peek.reader.next() instanceof Entry.Happened first
          && first.event() instanceof PartBegan began) {
        throw CommandFailure.badInput(
            "%s needs a recording from the mission's start, and %s begins with part %d"
                .formatted(option, file, began.part()));
      }
    } catch (IOException e) {
      throw CommandFailure.cannotRead(file, e);
    } catch (RecordingException e) {
      damage = e;
    }
  }

  /** Warns of a cut, and fails the command on any other damage. */
  void reportDamage(PrintWriter err) {
    if (damage != null) {
      String message =
          file + ": " + damage.getMessage() + "; only what comes before it was replayed";
      if (damage.kind() != RecordingException.Kind.CUT) {
        throw CommandFailure.failed(message);
      }
      err.println("warning: " + PlainText.printable(message));
    }
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
