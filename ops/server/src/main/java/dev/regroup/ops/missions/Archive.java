package dev.regroup.ops.missions;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.regroup.event.MissionEnded;
import dev.regroup.event.PartBegan;
import dev.regroup.ops.recording.RecordingException;
import dev.regroup.ops.recording.RecordingReader;
import dev.regroup.schemas.Sha256;
import dev.regroup.schemas.log.Entry;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The directory that holds a recording of each part of a history that is over. A file under its
 * final name has been verified.
 *
 * @param directory null for a server that has none
 * @param retention how long such a part stays in Kafka; null for ever
 */
public record Archive(@Nullable Path directory, @Nullable Duration retention) {
  public static final Archive NONE = new Archive(null, null);

  private static final int LONGEST_NAME = 80;
  private static final int HASH_DIGITS = 16;
  private static final Duration ABANDONED_AFTER = Duration.ofHours(1);

  /** Writes a recording, and returns how many entries it holds. */
  interface Export {
    long writeTo(OutputStream out) throws IOException;
  }

  Optional<Path> find(Listing mission, int part) {
    return directory == null
        ? Optional.empty()
        : Optional.of(fileOf(mission, part)).filter(Files::exists);
  }

  /**
   * Returns once the recording is on the disk, and has been read back whole with a good signature.
   */
  void add(Listing mission, int part, Export export) throws IOException, RecordingException {
    Path file = fileOf(mission, part);
    Path month = Files.createDirectories(file.getParent());
    deleteAbandonedDrafts(month);
    Path draft = month.resolve("." + UUID.randomUUID() + ".tmp");
    try {
      long entries;
      try (FileChannel channel =
          FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        entries = export.writeTo(Channels.newOutputStream(channel));
        channel.force(true);
      }
      verify(draft, part, entries);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
      for (Path folder : List.of(month, requireNonNull(directory))) {
        try (FileChannel names = FileChannel.open(folder)) {
          names.force(true);
        }
      }
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** A server that is killed leaves its draft behind. */
  private static void deleteAbandonedDrafts(Path folder) throws IOException {
    try (DirectoryStream<Path> drafts = Files.newDirectoryStream(folder, ".*.tmp")) {
      for (Path draft : drafts) {
        if (System.currentTimeMillis() - draft.toFile().lastModified()
            > ABANDONED_AFTER.toMillis()) {
          Files.deleteIfExists(draft);
        }
      }
    }
  }

  private static void verify(Path file, int part, long entries)
      throws IOException, RecordingException {
    long found = 1;
    boolean ended = false;
    try (RecordingReader reader = RecordingReader.open(file)) {
      for (Entry entry = reader.next(); entry != null; entry = reader.next()) {
        found++;
        ended |=
            entry instanceof Entry.Happened happened
                && (happened.event() instanceof MissionEnded
                    || (happened.event() instanceof PartBegan next && next.part() > part));
      }
    }
    if (found != entries || !ended) {
      throw new IOException("its recording does not hold all that it should");
    }
  }

  /** The hash tells apart the ids that a file's name cannot. */
  private Path fileOf(Listing mission, int part) {
    String name = mission.id().replaceAll("[^A-Za-z0-9_]+", "-");
    return requireNonNull(directory)
        .resolve(
            YearMonth.from(
                    Instant.ofEpochMilli(mission.status().getSubmittedAt()).atZone(ZoneOffset.UTC))
                .toString())
        .resolve(
            "%s.%s%s.rec"
                .formatted(
                    name.substring(0, Math.min(name.length(), LONGEST_NAME)),
                    Sha256.hex(mission.id().getBytes(UTF_8)).substring(0, HASH_DIGITS),
                    part == 1 ? "" : String.format(Locale.ROOT, ".part%06d", part)));
  }
}
