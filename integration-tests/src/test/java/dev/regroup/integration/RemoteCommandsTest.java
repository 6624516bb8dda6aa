package dev.regroup.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.regroup.ops.cli.Regroup;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RemoteCommandsTest {
  private final Api api = TestServer.shared().api();

  @TempDir Path scratch;

  /** Runs the command against the server, and returns all that it printed. */
  private String regroup(int expectedCode, Object... arguments) {
    StringWriter printed = new StringWriter();
    String[] words =
        Stream.concat(Stream.of(arguments), Stream.of("--server", api.url()))
            .map(String::valueOf)
            .toArray(String[]::new);
    int code = Regroup.execute(new PrintWriter(printed), new PrintWriter(printed), words);
    assertThat(code).as("%s", printed).isEqualTo(expectedCode);
    return printed.toString();
  }

  @Test
  void steersAMissionWhoseIdNeedsEscaping() throws IOException {
    String id = "Zoë's 100% +1 run?";
    Path file = Files.writeString(scratch.resolve("mission.yaml"), Errand.endless(id));
    assertThat(regroup(0, "submit", file, "--fleet", "simulated").strip()).isEqualTo(id);
    assertThat(regroup(0, "missions")).contains("STATUS", id);

    regroup(0, "pause", id);
    await()
        .atMost(RegroupProcess.PATIENCE)
        .until(() -> regroup(0, "status", id).contains("is paused"));
    assertThat(Api.parse(regroup(0, "status", id, "--json")).path("robots").asInt()).isEqualTo(2);
    regroup(0, "resume", id);
    regroup(0, "abort", id, "--json");

    assertThat(regroup(1, "watch", id))
        .containsSubsequence("Submitted by local", "pause", "resume", "abort");
    assertThat(
            regroup(1, "watch", id, "--json")
                .lines()
                .map(line -> Api.parse(line).path("type").asText()))
        .startsWith("Submission")
        .endsWith("MissionEnded");
  }

  @Test
  void watchFollowsAMissionToItsEnd() {
    assertThat(regroup(0, "watch", api.simulate(Errand.named("watched", 1), 4)))
        .contains("watched-first", "read");
  }

  @Test
  void saysWhatWentWrong() {
    assertThat(regroup(2, "status", "unheard-of"))
        .isEqualTo("error: there is no mission 'unheard-of'\n");
    assertThat(regroup(2, "watch", "unheard-of")).contains("there is no mission");
  }

  @Test
  void noColorWinsOverARequestForColour() {
    assertThat(help(Map.of("CLICOLOR_FORCE", "1"))).contains("\033[");
    assertThat(help(Map.of("CLICOLOR_FORCE", "1", "NO_COLOR", "1")))
        .contains("Usage")
        .doesNotContain("\033[");
  }

  private String help(Map<String, String> environment) {
    try (RegroupProcess help = RegroupProcess.start(scratch, environment, "--help")) {
      assertThat(help.awaitExit()).isZero();
      return help.out();
    }
  }

  @Test
  void completionKnowsTheCommandsAndTheirOptions() {
    StringWriter script = new StringWriter();
    assertThat(Regroup.execute(new PrintWriter(script), new PrintWriter(script), "completion"))
        .isZero();
    assertThat(script.toString()).contains("_picocli_regroup_watch", "--kafka-port");
  }
}
