package dev.regroup.ops.drawing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.regroup.event.MissionEvent;
import dev.regroup.mission.Mission;
import dev.regroup.ops.cli.CommandFailure;
import dev.regroup.trace.Trace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --svg} of the commands that end with a trace. */
public final class SvgOption {
  @Option(
      names = "--svg",
      paramLabel = "FILE",
      description = "Also draw the map, with the routes before and after each failure.")
  private @Nullable Path file;

  private @Nullable RouteChanges changes;

  public boolean given() {
    return file != null;
  }

  /** Starts on a mission, which was read from {@code source}. */
  public void begin(Mission mission, Path source) throws IOException {
    if (file == null) {
      return;
    }
    if (Files.exists(file) && Files.isSameFile(file, source)) {
      throw CommandFailure.badInput("--svg would overwrite " + source);
    }
    changes = new RouteChanges(mission);
  }

  /** Takes the history's next event. */
  public void apply(MissionEvent event) {
    if (changes != null) {
      changes.apply(event);
    }
  }

  public void write(Mission mission, Trace trace) {
    if (file != null && changes != null) {
      try {
        Files.write(file, RevisionMaps.of(trace.extend(mission), changes, trace).getBytes(UTF_8));
      } catch (IOException e) {
        throw CommandFailure.cannotWrite(file, e);
      }
    }
  }
}
