package dev.regroup.ops.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.regroup.narration.Narrator;
import dev.regroup.ops.cli.ExitCode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "watch",
    description =
        "Follows a mission on a server from its start to its end. With --json, each event is one line.")
@SuppressWarnings("NullAway.Init")
final class WatchCommand extends RemoteCommand {
  private static final int SECONDS_TO_RETRY = 120;

  @Parameters(paramLabel = "ID", description = "The mission's id.")
  String id;

  private String lastEventId = "";
  private int failures;

  @Override
  public Integer call() throws InterruptedException {
    while (true) {
      try {
        return follow();
      } catch (IOException e) {
        if (lastEventId.isEmpty() || ++failures > SECONDS_TO_RETRY) {
          throw server.unreachable(e);
        } else if (failures == 1) {
          err().println("Lost the server; trying again.");
        }
        Thread.sleep(1000);
      }
    }
  }

  private int follow() throws IOException {
    try (BufferedReader lines =
        new BufferedReader(new InputStreamReader(server.events(id, lastEventId), UTF_8))) {
      failures = 0;
      String eventId = lastEventId;
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        if (line.startsWith("id: ")) {
          eventId = line.substring("id: ".length());
        } else if (line.startsWith("data: ")) {
          JsonNode event = Server.JSON.readTree(line.substring("data: ".length()));
          List<String> words = new ArrayList<>();
          event
              .path("text")
              .forEach(
                  text -> words.add(Narrator.line(event.path("time").asDouble(), text.asText())));
          print(event, words);
          lastEventId = eventId;
          if (event.path("type").asText().equals("MissionEnded")) {
            return event.path("aborted").asBoolean() ? ExitCode.FAILED : ExitCode.DONE;
          } else if (out().checkError()) {
            return ExitCode.FAILED;
          }
        }
      }
    }
    throw new IOException("the events broke off");
  }
}
