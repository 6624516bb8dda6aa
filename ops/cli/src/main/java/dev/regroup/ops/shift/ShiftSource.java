package dev.regroup.ops.shift;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.regroup.allocation.Strategy;
import dev.regroup.event.MissionEvent;
import dev.regroup.mission.Mission;
import dev.regroup.ops.cli.CommandFailure;
import dev.regroup.ops.http.Routes;
import dev.regroup.ops.mission.MissionArgument;
import dev.regroup.ops.recording.RecordingException;
import dev.regroup.ops.recording.RecordingReader;
import dev.regroup.ops.remote.Server;
import dev.regroup.reading.MissionFile;
import dev.regroup.report.OrderStory;
import dev.regroup.report.ShiftLog;
import dev.regroup.report.ShiftReport;
import dev.regroup.schemas.log.Entry;
import dev.regroup.simulation.Simulation;
import dev.regroup.text.PlainText;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A shift on a command line: a mission file to simulate, a recording, or else the id of a mission
 * on a server.
 */
public record ShiftSource(String given, Server server, PrintWriter err) {
  private static final byte[] AVRO = {'O', 'b', 'j', 1};
  private static final Pattern FILE_NAME = Pattern.compile("(?i).*(/.*|\\.(ya?ml|json|rec))");

  /**
   * No mission's id has a slash, and a name that ends like a file's is one even if it is missing.
   */
  private boolean isFile() {
    return FILE_NAME.matcher(given).matches() || Files.isRegularFile(Path.of(given));
  }

  /** {@code parts} are those of a history on a server, or null for the latest. */
  public ShiftReport report(@Nullable String parts) {
    if (isFile() && parts != null) {
      throw CommandFailure.badInput("--part is for a mission on a server, and not for a file");
    }
    return isFile()
        ? fold(ShiftLog::new, ShiftLog::apply).report()
        : server.get(
            Routes.mission(given)
                + "/report"
                + (parts == null ? "" : "?part=" + URLEncoder.encode(parts, UTF_8)),
            ShiftReport.class);
  }

  public OrderStory.Account explain(String order) {
    return isFile()
        ? fold(mission -> new OrderStory(mission, order), OrderStory::apply)
            .account()
            .orElseThrow(
                () ->
                    CommandFailure.badInput("the mission has no order " + PlainText.quoted(order)))
        : server.get(Routes.order(given, order) + "/explanation", OrderStory.Account.class);
  }

  private <T> T fold(Function<Mission, T> start, BiConsumer<T, MissionEvent> step) {
    Path path = Path.of(given);
    try (InputStream head = Files.newInputStream(path)) {
      return Arrays.equals(head.readNBytes(AVRO.length), AVRO)
          ? replay(path, start, step)
          : simulate(path, start, step);
    } catch (IOException e) {
      throw CommandFailure.cannotRead(path, e);
    } catch (RecordingException e) {
      throw e.kind() == RecordingException.Kind.FOREIGN
          ? CommandFailure.badInput(given + ": " + e.getMessage())
          : CommandFailure.failed(given + ": " + e.getMessage());
    }
  }

  private static <T> T replay(
      Path path, Function<Mission, T> start, BiConsumer<T, MissionEvent> step)
      throws IOException, RecordingException {
    try (RecordingReader reader = RecordingReader.open(path)) {
      T result = start.apply(reader.mission());
      for (Entry entry = reader.next(); entry != null; entry = reader.next()) {
        if (entry instanceof Entry.Happened happened) {
          step.accept(result, happened.event());
        }
      }
      return result;
    }
  }

  private <T> T simulate(Path path, Function<Mission, T> start, BiConsumer<T, MissionEvent> step) {
    MissionFile file = MissionArgument.of(path).readForPlanning(err);
    T result = start.apply(file.mission());
    file.planning(() -> Simulation.run(file.mission(), Strategy.LOCAL, timing -> {}))
        .forEach(event -> step.accept(result, event));
    return result;
  }
}
