package dev.regroup.ops.stack;

import static java.util.Objects.requireNonNull;

import dev.regroup.ops.cli.CommandFailure;
import dev.regroup.ops.missions.Archive;
import dev.regroup.text.PlainText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What becomes of ended missions. */
final class ArchiveOptions {
  private static final Pattern TIME = Pattern.compile("(\\d{1,9}) ?([smhd])");
  private static final Map<String, Long> SECONDS =
      Map.of("s", 1L, "m", 60L, "h", 3600L, "d", 86_400L);

  @Option(
      names = "--archive",
      paramLabel = "DIR",
      description = "Where the recordings of archived missions are.")
  @Nullable Path directory;

  @Option(
      names = "--retention",
      paramLabel = "TIME",
      description =
          "Move a mission, or a part of a long one, from Kafka to --archive so long after its end, such as 12h or 30d. Default: never.")
  @Nullable String retention;

  Archive archive(boolean runsConsole) {
    if (directory == null) {
      if (retention != null) {
        throw CommandFailure.badInput(
            "--retention needs --archive, or ended missions would be lost");
      }
      return Archive.NONE;
    } else if (!runsConsole) {
      throw CommandFailure.badInput("--archive is for a process that runs the console");
    }
    Duration kept = retention == null ? null : parse(retention);
    try {
      return new Archive(Files.createDirectories(directory).toAbsolutePath(), kept);
    } catch (IOException e) {
      throw CommandFailure.cannotWrite(directory, e);
    }
  }

  private static Duration parse(String time) {
    Matcher parts = TIME.matcher(time);
    if (!parts.matches()) {
      throw CommandFailure.badInput(
          "--retention must be a whole number with s, m, h or d, such as 30d, not "
              + PlainText.quoted(time));
    }
    return Duration.ofSeconds(
        Long.parseLong(parts.group(1)) * requireNonNull(SECONDS.get(parts.group(2))));
  }
}
