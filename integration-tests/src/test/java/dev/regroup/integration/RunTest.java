package dev.regroup.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.regroup.driver.DriverProvider;
import dev.regroup.reading.SectionReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import teleport.TeleportDriver;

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

  @Test
  void aDriverOnTheClassPathBringsItsSectionAndItsCommand() throws IOException {
    String errand = Errand.named("a", 1);
    Files.writeString(scratch.resolve("good.yaml"), errand + "teleport: {charges: {a-first: 0.5}}");
    Files.writeString(scratch.resolve("bad.yaml"), errand + "teleport: {charges: {b: half}}");
    assertThat(finished(2, "check", "good.yaml").err()).contains("unknown key 'teleport'");

    Path services = Files.createDirectories(scratch.resolve("lib/META-INF/services"));
    Files.writeString(
        services.resolve(DriverProvider.class.getName()), TeleportDriver.class.getName());
    Files.writeString(
        services.resolve(SectionReader.class.getName()), TeleportDriver.Charges.class.getName());

    assertThat(finished(0, "charges", "good.yaml").out())
        .isEqualToIgnoringNewLines("{\"a-first\":0.5}");
    assertThat(finished(2, "check", "bad.yaml").err())
        .contains(
            "bad.yaml:13:21: these are not the mission's robots",
            "bad.yaml:13:25: a charge must be a number");
    assertThat(
            Api.parse(finished(0, "schema").out()).at("/properties/teleport/required/0").asText())
        .isEqualTo("charges");
  }

  private RegroupProcess finished(int exitCode, Object... arguments) {
    try (RegroupProcess process = RegroupProcess.start(scratch, arguments)) {
      assertThat(process.awaitExit()).as(process.err()).isEqualTo(exitCode);
      return process;
    }
  }
}
