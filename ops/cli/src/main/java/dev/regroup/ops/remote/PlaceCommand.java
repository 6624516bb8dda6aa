package dev.regroup.ops.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.regroup.ops.cli.CommandFailure;
import dev.regroup.ops.cli.ExitCode;
import dev.regroup.ops.http.Routes;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "place",
    description = "Says where a robot stands that cannot move, or that it has been carried off.")
@SuppressWarnings("NullAway.Init")
final class PlaceCommand extends RemoteCommand {
  @Parameters(index = "0", paramLabel = "ID", description = "The mission's id.")
  String id;

  @Parameters(index = "1", paramLabel = "ROBOT", description = "The robot's name.")
  String robot;

  @Option(names = "--at", arity = "2", paramLabel = "METRES", description = "Its x and y.")
  double[] at = {};

  @Option(names = "--carried-off", description = "It is no longer on the floor.")
  boolean carriedOff;

  @Override
  public Integer call() {
    if (at.length != (carriedOff ? 0 : 2) || !DoubleStream.of(at).allMatch(Double::isFinite)) {
      throw CommandFailure.badInput("give either --at X Y or --carried-off");
    }
    String body = carriedOff ? "" : "{\"at\": " + Arrays.toString(at) + "}";
    JsonNode answer =
        server.post(
            Routes.robot(id, robot) + (carriedOff ? "/carry-off" : "/place"), body.getBytes(UTF_8));
    print(answer, List.of("Told " + id + " where " + robot + " is."));
    return ExitCode.DONE;
  }
}
