package dev.regroup.ops.remote;

import com.fasterxml.jackson.databind.JsonNode;
import dev.regroup.ops.cli.ExitCode;
import dev.regroup.ops.http.Routes;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** An operator's action on a whole mission. Each command has the name of its route. */
@SuppressWarnings("NullAway.Init")
abstract class SteerCommand extends RemoteCommand {
  @Parameters(paramLabel = "ID", description = "The mission's id.")
  String id;

  @Override
  public Integer call() {
    JsonNode answer = server.post(Routes.mission(id) + "/" + spec().name(), new byte[0]);
    print(answer, List.of("Asked " + id + " to " + spec().name() + "."));
    return ExitCode.DONE;
  }

  @Command(name = "resume", description = "Lets a paused mission go on.")
  static final class Resume extends SteerCommand {}

  @Command(name = "finish", description = "Has an open mission end once its work is done.")
  static final class Finish extends SteerCommand {}

  @Command(name = "abort", description = "Ends a mission for good, and frees its robots.")
  static final class Abort extends SteerCommand {}
}
