package dev.regroup.ops.stack;

import dev.regroup.ops.cli.CommandFailure;
import dev.regroup.ops.recording.RecordingWriter;
import dev.regroup.ops.recording.SigningKey;
import dev.regroup.schemas.log.Entry;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Writes a run's history to the file of {@code --record}, if there is one. Closing seals it. */
final class Recorder implements AutoCloseable {
  private record Open(Path file, OutputStream out, RecordingWriter writer) {}

  private final @Nullable Open open;

  Recorder(@Nullable Path file) {
    open = file == null ? null : open(file);
  }

  void append(Entry entry) {
    if (open != null) {
      try {
        open.writer().append(entry);
      } catch (IOException e) {
        throw CommandFailure.cannotWrite(open.file(), e);
      }
    }
  }

  @Override
  public void close() {
    if (open != null) {
      try (OutputStream out = open.out()) {
        open.writer().finish();
        out.flush();
      } catch (IOException e) {
        throw CommandFailure.cannotWrite(open.file(), e);
      }
    }
  }

  private static Open open(Path file) {
    SigningKey key;
    try {
      key = SigningKey.ofUser();
    } catch (IOException e) {
      throw CommandFailure.cannotRead(SigningKey.userFile(), e);
    }
    try {
      OutputStream out = new BufferedOutputStream(Files.newOutputStream(file));
      return new Open(file, out, new RecordingWriter(out, key));
    } catch (IOException e) {
      throw CommandFailure.cannotWrite(file, e);
    }
  }
}
