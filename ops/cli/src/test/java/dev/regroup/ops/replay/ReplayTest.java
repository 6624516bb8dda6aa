package dev.regroup.ops.replay;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.regroup.ops.cli.Outcome;
import dev.regroup.ops.http.Json;
import dev.regroup.ops.recording.History;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReplayTest {
  /** Made by a live run. Never regenerate it: every later release must open it as it is. */
  private static final Path RELEASED = Path.of("src/test/resources/recordings/format-1.avro");

  @TempDir Path directory;

  @Test
  void theReleasedRecordingGivesItsLiveTraceAndPassesItsAudit() throws IOException {
    JsonNode live = Json.parse(Files.readAllBytes(RELEASED.resolveSibling("format-1.trace.json")));
    JsonNode replayed = Outcome.of("replay", RELEASED, "--json").expect(0).json();
    assertThat(live.properties())
        .hasSize(8)
        .allMatch(field -> field.getValue().equals(replayed.get(field.getKey())));
    Outcome.of("audit", RELEASED, "--key", RELEASED.resolveSibling("format-1.pub")).expect(0);
  }

  @Test
  void aRepeatingMissionReplaysAsItWasSimulated() throws IOException {
    Path file = History.of(History.example("aerial-recon")).record(directory);
    assertThat(Outcome.of("replay", file, "--json"))
        .isEqualTo(Outcome.of("simulate", "../../examples/aerial-recon.yaml", "--json"));
  }

  @Test
  void stopsAtAMoment() {
    JsonNode trace = Outcome.of("replay", RELEASED, "--at", 1.25, "--json").expect(0).json();
    assertThat(trace.path("status").asText()).isEqualTo("running");
    assertThat(trace.path("faults")).isEmpty();
    assertThat(trace.path("revisions")).hasSize(1);
    assertThat(trace.at("/paths/r1")).last().hasToString("[1.25,20,15]");
    assertThat(Outcome.of("replay", RELEASED, "--at", 5).out())
        .containsPattern("r2 +\\[34, 35.7] +retrieve")
        .doesNotContain("Done:");
    Outcome.of("replay", RELEASED, "--at", "NaN").expect(2);
  }

  @Test
  void listsEveryEventAsJsonLines() {
    List<JsonNode> events =
        Outcome.of("replay", RELEASED, "--format", "jsonl")
            .expect(0)
            .out()
            .lines()
            .map(line -> Json.parse(line.getBytes(UTF_8)))
            .toList();
    assertThat(events)
        .map(event -> event.path("record").asInt())
        .isEqualTo(IntStream.rangeClosed(1, 78).boxed().toList());
    assertThat(events)
        .map(event -> event.path("type").asText())
        .contains("Submission", "HealthChanged", "Reassignment", "CommandIssued", "RobotsMoved");
  }

  @ParameterizedTest
  @ValueSource(strings = {"=1+1", "+1", "-1", "@SUM(A1)", "a;=1"})
  void aNameNeverBecomesASpreadsheetFormula(String name) throws IOException {
    String source =
        History.example("procure-samples")
            .replace("r2:", '"' + name + "\":")
            .replace("robot: r2", "robot: \"" + name + '"');
    assertThat(
            Outcome.of("replay", History.of(source).record(directory), "--format", "csv")
                .expect(0)
                .out())
        .contains("'" + name.replace("a;", "") + " loses retrieve.")
        .doesNotContainPattern("(,\"|;)[-=+@]");
  }

  @Test
  void playsWhatPrecedesACutButFailsOnAChange() throws IOException {
    byte[] bytes = Files.readAllBytes(RELEASED);
    Outcome cut =
        Outcome.of(
                "replay",
                Files.write(directory.resolve("cut"), Arrays.copyOf(bytes, bytes.length - 1500)),
                "--json")
            .expect(0);
    assertThat(cut.err()).startsWith("warning:").contains("cut off");
    assertThat(cut.json().path("status").asText()).isEqualTo("running");
    assertThat(cut.json().path("steps")).hasSize(1);
    bytes[bytes.length - 120] ^= 1;
    assertThat(
            Outcome.of("replay", Files.write(directory.resolve("changed"), bytes)).expect(1).err())
        .contains("record 78: it was changed");
  }

  @Test
  void comparesWithOtherChanges() throws IOException {
    Path recording = History.of(History.example("shift")).record(directory);
    Path changes =
        Files.writeString(
            directory.resolve("changes.yaml"),
            "- {time: 5, add: {tasks: {extra: {skill: lift, region: bolts, penalty: 1}}}}");
    JsonNode compared =
        Outcome.of("replay", recording, "--what-if-changes", changes, "--at", 3, "--json")
            .expect(0)
            .json();
    assertThat(compared.at("/whatIf/steps").findValue("extra")).isNotNull();
    assertThat(compared.at("/whatIf/orders").get("PO-1009")).isNull();
    assertThat(compared.at("/recorded/orders").get("PO-1009")).isNotNull();
  }

  @Test
  void comparesWithOtherFaults() throws IOException {
    Path none = Files.writeString(directory.resolve("none.yaml"), "[]");
    assertThat(whatIf(none, 1).at("/whatIf/violation/total").asInt(-1)).isZero();
    assertThat(whatIf(none, 3).at("/whatIf/violation/total").asInt()).isEqualTo(15);
    Path opener =
        Files.writeString(directory.resolve("opener.yaml"), "- {time: 4, robot: r4, lose: all}");
    assertThat(whatIf(opener, 3).at("/recorded/violation/total").asInt()).isEqualTo(15);
    assertThat(Outcome.of("replay", RELEASED, "--what-if", opener, "--at", 3).out())
        .containsPattern("Violation +15 +65");
  }

  private static JsonNode whatIf(Path faults, double at) {
    return Outcome.of("replay", RELEASED, "--what-if", faults, "--at", at, "--json")
        .expect(0)
        .json();
  }
}
