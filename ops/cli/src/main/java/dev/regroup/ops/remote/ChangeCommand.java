package dev.regroup.ops.remote;

import com.fasterxml.jackson.databind.JsonNode;
import dev.regroup.ops.cli.CommandFailure;
import dev.regroup.ops.cli.ExitCode;
import dev.regroup.ops.http.Json;
import dev.regroup.ops.http.Routes;
import dev.regroup.reading.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "change",
    description = "Adds or cancels work, or closes or reopens an area, in a mission on a server.")
@SuppressWarnings("NullAway.Init")
final class ChangeCommand extends RemoteCommand {
  @Parameters(index = "0", paramLabel = "ID", description = "The mission's id.")
  String id;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "FILE",
      description = "One change without a time, in YAML or JSON; - for standard input.")
  @Nullable Path file;

  @Option(
      names = "--cancel",
      split = ",",
      paramLabel = "TASK",
      description = "Tasks and orders that are no longer to be done.")
  List<String> cancel = new ArrayList<>();

  @Option(names = "--reopen", split = ",", paramLabel = "AREA", description = "Closed areas.")
  List<String> reopen = new ArrayList<>();

  @Option(
      names = "--retry",
      split = ",",
      paramLabel = "TASK",
      description = "Tasks and orders that robots are to try again.")
  List<String> retry = new ArrayList<>();

  @Option(
      names = "--unload",
      split = ",",
      paramLabel = "PICK",
      description = "Picks and orders whose loads have been taken off their robots.")
  List<String> unload = new ArrayList<>();

  @Option(
      names = "--key",
      paramLabel = "TEXT",
      description = "A repeat with the same key changes nothing.")
  @Nullable String key;

  @Override
  public Integer call() {
    Map<String, List<String>> lists =
        new TreeMap<>(Map.of("cancel", cancel, "reopen", reopen, "retry", retry, "unload", unload));
    lists.values().removeIf(List::isEmpty);
    if ((file == null) == lists.isEmpty()) {
      throw CommandFailure.badInput(
          "give either a file, or some of --cancel, --reopen, --retry and --unload");
    } else if (key != null && !key.matches("\\p{Graph}+")) {
      throw CommandFailure.badInput("--key must be letters, digits and punctuation of ASCII");
    }
    JsonNode answer =
        server.post(
            Routes.mission(id) + "/changes",
            file == null ? Json.bytes(lists) : read(file),
            key == null ? Map.of() : Map.of("Idempotency-Key", key));
    print(
        answer,
        List.of(
            answer.path("decided").asBoolean()
                ? "Changed " + id + "."
                : "The change is stored, but " + id + " has yet to accept or refuse it."));
    return ExitCode.DONE;
  }

  private static byte[] read(Path source) {
    try (InputStream in =
        source.toString().equals("-") ? System.in : Files.newInputStream(source)) {
      return in.readNBytes(Limits.CHANGE_BYTES + 1);
    } catch (IOException e) {
      throw CommandFailure.cannotRead(source, e);
    }
  }
}
