package dev.regroup.ops.mission;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.ops.cli.Outcome;
import dev.regroup.ops.recording.History;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MissionCommandsTest {
  private static final String SAMPLES = "../../examples/procure-samples.yaml";

  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource({
    "procure-samples, completed, 15",
    "aerial-recon, repeating, 10",
    "drone-lab, completed, 20",
    "factory, completed, 3"
  })
  void theExamplesEndAsTheirCommentsSay(String name, String status, int violation) {
    String file = "../../examples/" + name + ".yaml";
    assertThat(Outcome.of("check", file).expect(0).err()).isEmpty();
    assertThat(Outcome.of("plan", file, "--json").expect(0).json().at("/violation/total").asInt(-1))
        .isZero();
    for (String replan : List.of("local", "global")) {
      Outcome simulated = Outcome.of("simulate", file, "--json", "--replan", replan).expect(0);
      assertThat(simulated.json().path("status").asText()).isEqualTo(status);
      assertThat(simulated.json().at("/violation/total").asInt()).isEqualTo(violation);
      assertThat(Outcome.of("simulate", file, "--json", "--replan", replan)).isEqualTo(simulated);
    }
  }

  @Test
  void tellsWhoFailedWhoTookOverAndWhatWasWaived() {
    assertThat(Outcome.of("simulate", SAMPLES).out())
        .containsSubsequence(
            "2.0 s  r2 loses retrieve.",
            "r3 takes over take_sample from r2.",
            "Waived: take_photo",
            "violation 15");
  }

  @Test
  void addsTimingsOnlyWhenAsked() {
    assertThat(Outcome.of("simulate", SAMPLES, "--json").out()).doesNotContain("replanMs");
    assertThat(Outcome.of("simulate", SAMPLES, "--json", "--timings").json().path("revisions"))
        .hasSize(2)
        .allMatch(
            revision ->
                revision.path("reallocateMs").isNumber() && revision.path("replanMs").isNumber());
  }

  @Test
  void explainsAChainAndAWaiver() throws IOException {
    Path file = samplesWith("robot: r1, penalty: 30", "robot: r1, penalty: 10");
    assertThat(Outcome.of("explain", file).expect(0).out())
        .containsSubsequence(
            "r2 loses retrieve.",
            "r3 takes take_sample from r2, so r1 takes take_photo from r3.",
            "press_button (penalty 10) is waived:",
            "r1 is busy with take_photo (penalty 15)");
    assertThat(
            Outcome.of("explain", file, "--json")
                .json()
                .at("/revisions/1/waivers/0/obstacles/0/reason")
                .asText())
        .isEqualTo("busy");
  }

  @Test
  void exitsWith3WhenBlocked() throws IOException {
    Path file =
        samplesWith(
            "robot: r4, penalty: 50",
            "robot: r4, penalty: required",
            "robot: r2, lose: [retrieve]",
            "robot: r4, lose: open");
    assertThat(
            Outcome.of("simulate", file, "--json")
                .expect(3)
                .json()
                .at("/revisions/1/violation")
                .isNull())
        .isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"check", "plan", "simulate", "explain", "stress"})
  void placesARefusalAtTheFormula(String command) throws IOException {
    Path file = samplesWith("  F open_door\n", "  G open_door\n");
    Outcome refused = Outcome.of(command, file).expect(2);
    assertThat(refused.out()).isEmpty();
    assertThat(refused.err())
        .startsWith("error: " + file + ":" + lineOf("formula:", file) + ":")
        .contains("leg");
    assertThat(Outcome.of(command, directory.resolve("absent")).expect(2).err())
        .contains("no such file");
  }

  @Test
  void warnsOfATaskThatNobodyCanDo() throws IOException {
    assertThat(Outcome.of("check", samplesWith("skill: press", "skill: pres")).expect(0).err())
        .contains("did you mean 'press'?", "press_button");
  }

  @Test
  void anExportedAutomatonCanStandInForItsFormula() throws IOException {
    String hoa = Outcome.of("automaton", SAMPLES).expect(0).out();
    String text =
        History.example("procure-samples")
            .replaceFirst("formula: >\n(  .*\n)+", "automaton: |\n" + hoa.indent(2));
    Path file = Files.writeString(directory.resolve("hoa.yaml"), text);
    assertThat(Outcome.of("automaton", file).out()).isEqualTo(hoa);
    assertThat(
            Outcome.of("simulate", file, "--json").expect(0).json().at("/violation/total").asInt())
        .isEqualTo(15);
    assertThat(Outcome.of("automaton", file, "--format", "dot").out())
        .startsWith("digraph")
        .contains("open_door");
    Files.writeString(file, text.replace("\"take_photo\"", "\"take_foto\""));
    assertThat(Outcome.of("check", file).expect(2).err())
        .contains(":" + lineOf("take_foto", file) + ":", "did you mean 'take_photo'?");
  }

  @Test
  void initWritesAMissionThatFliesAndOverwritesNothing() throws IOException {
    Path file = directory.resolve("new.yaml");
    Outcome.of("init", file).expect(0);
    assertThat(Outcome.of("check", file).expect(0).err()).isEmpty();
    assertThat(Outcome.of("simulate", file).expect(0).out()).contains("takes over");
    assertThat(directory.resolve("mission.schema.json"))
        .content(UTF_8)
        .isEqualTo(Outcome.of("schema").out());
    Files.writeString(file, "mine");
    assertThat(Outcome.of("init", file).expect(1).err()).contains("exists already");
    assertThat(file).hasContent("mine");
  }

  private static long lineOf(String text, Path file) throws IOException {
    return 1 + Files.readAllLines(file).stream().takeWhile(line -> !line.contains(text)).count();
  }

  private Path samplesWith(String... replacements) throws IOException {
    String text = History.example("procure-samples");
    for (int i = 0; i < replacements.length; i += 2) {
      assertThat(text).contains(replacements[i]);
      text = text.replace(replacements[i], replacements[i + 1]);
    }
    return Files.writeString(directory.resolve("changed.yaml"), text);
  }
}
