package dev.regroup.ops.remote;

import com.fasterxml.jackson.databind.JsonNode;
import dev.regroup.ops.cli.CommandFailure;
import dev.regroup.ops.cli.ExitCode;
import dev.regroup.ops.http.Routes;
import dev.regroup.text.PlainText;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "pause",
    description = "Holds a mission's robots where they are. It is no emergency stop.")
@SuppressWarnings("NullAway.Init")
final class PauseCommand extends RemoteCommand {
  @Parameters(paramLabel = "ID", arity = "0..1", description = "The mission's id.")
  @Nullable String id;

  @Option(names = "--all", description = "Pause every mission under way.")
  boolean all;

  @Override
  public Integer call() {
    if (all == (id != null)) {
      throw CommandFailure.badInput("give either a mission's id or --all");
    }
    JsonNode answer =
        server.post((id == null ? Routes.MISSIONS : Routes.mission(id)) + "/pause", new byte[0]);
    String asked = id == null ? PlainText.count(answer.path("missions").size(), "mission") : id;
    print(answer, List.of("Asked " + asked + " to pause."));
    return ExitCode.DONE;
  }
}
