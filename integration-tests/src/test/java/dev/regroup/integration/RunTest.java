package dev.regroup.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunTest {
  private static final Path EXAMPLE =
      RegroupProcess.PROJECT.resolve("examples/procure-samples.yaml");

  @TempDir Path scratch;

  @Test
  void twoRunsAtOnceFlyTheExampleAndLeaveNothingBehind() {
    try (RegroupProcess words = RegroupProcess.start(scratch, "run", EXAMPLE);
        RegroupProcess json =
            RegroupProcess.start(scratch, "run", EXAMPLE, "--json", "--record", "run.rec")) {
      assertThat(words.awaitExit()).as(words.err()).isZero();
      assertThat(words.out())
          .containsSubsequence("r2", "retrieve", "take_sample", "r3", "take_photo", "15");
      assertThat(words.err()).isEmpty();

      assertThat(json.awaitExit()).as(json.err()).isZero();
      JsonNode trace = Api.parse(json.out());
      assertThat(trace.path("status").asText()).isEqualTo("completed");
      assertThat(trace.at("/violation/total").asInt()).isEqualTo(15);

      try (RegroupProcess replay = RegroupProcess.start(scratch, "replay", "run.rec", "--json")) {
        assertThat(replay.awaitExit()).as(replay.err()).isZero();
        assertThat(replay.out()).isEqualTo(json.out());
      }
    }
    assertThat(scratch.resolve("tmp")).isEmptyDirectory();
  }

  @Test
  void aRunThatIsStoppedLeavesNothingBehind() throws IOException {
    Path mission = Files.writeString(scratch.resolve("mission.yaml"), Errand.endless("stopped"));
    try (RegroupProcess flying = RegroupProcess.start(scratch, "run", mission, "--console")) {
      flying.awaitOutput("Submitted");
      Api console = new Api(flying.err().replaceAll("(?s).*(http://\\S+).*", "$1"));
      assertThat(console.mission("stopped").path("status").asText()).isEqualTo("running");
      assertThat(flying.terminate()).isNotZero();
      assertThat(flying.err()).doesNotContain("Exception", "error");
    }
    assertThat(scratch.resolve("tmp")).isEmptyDirectory();

    try (RegroupProcess starting = RegroupProcess.start(scratch, "run", mission)) {
      await()
          .atMost(RegroupProcess.PATIENCE)
          .untilAsserted(() -> assertThat(scratch.resolve("tmp")).isNotEmptyDirectory());
      starting.terminate();
      assertThat(starting.err()).isEmpty();
    }
    assertThat(scratch.resolve("tmp")).isEmptyDirectory();
  }
}
