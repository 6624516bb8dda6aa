package dev.regroup.ops.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.regroup.ops.cli.ExitCode;
import dev.regroup.ops.http.Routes;
import dev.regroup.ops.mission.MissionArgument;
import java.net.URLEncoder;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "submit", description = "Sends a mission to a server, which starts it.")
@SuppressWarnings("NullAway.Init")
final class SubmitCommand extends RemoteCommand {
  @Mixin MissionArgument argument;

  @Option(
      names = "--fleet",
      paramLabel = "KIND",
      description = "real, simulated or another driver. Default: real.")
  String fleet = "real";

  @Option(
      names = "--speed",
      paramLabel = "N",
      description = "Fly the simulated robots at N times real time.")
  double speed = 1;

  @Override
  public Integer call() {
    // Read here too, so that errors name the file.
    byte[] source = argument.read(err()).source();
    String query = "?fleet=" + URLEncoder.encode(fleet, UTF_8) + "&speed=" + speed;
    JsonNode answer = server.post(Routes.MISSIONS + query, source);
    print(answer, List.of(answer.path("id").asText()));
    return ExitCode.DONE;
  }
}
