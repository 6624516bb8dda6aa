package dev.regroup.ops.verdict;

import static dev.regroup.ops.recording.Spill.CLOSURE;
import static dev.regroup.ops.recording.Spill.STOP;
import static dev.regroup.ops.recording.Spill.heard;
import static dev.regroup.ops.recording.Spill.seen;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.regroup.ops.cli.Outcome;
import dev.regroup.ops.recording.History;
import dev.regroup.ops.recording.Signer;
import dev.regroup.ops.recording.SigningKey;
import dev.regroup.ops.recording.Spill;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AuditCommandTest {
  private static String source;
  private static History samples;

  @TempDir Path directory;

  @BeforeAll
  static void simulate() throws IOException {
    source = History.example("procure-samples");
    samples = History.of(source);
  }

  @ParameterizedTest
  @ValueSource(strings = {"procure-samples", "aerial-recon", "drone-lab", "factory"})
  void passesAnHonestRun(String example) throws IOException {
    JsonNode verdict =
        Outcome.of("audit", History.of(History.example(example)).record(directory), "--json")
            .expect(0)
            .json();
    assertThat(verdict.path("satisfied").asBoolean()).isTrue();
    assertThat(verdict.path("waived"))
        .isNotEmpty()
        .allMatch(waived -> !waived.path("failures").isEmpty());
  }

  @Test
  void saysWhoFailedAndWhyNobodyTookOver() throws IOException {
    assertThat(Outcome.of("audit", samples.record(directory)).expect(0).out())
        .containsSubsequence(
            "take_photo (penalty 15) was waived",
            "At 2 s, r2 loses retrieve.",
            "r3 is busy with take_sample",
            "The audit passed.");
  }

  @Test
  void pinsTheSigner() throws IOException {
    Path file = samples.record(directory);
    Outcome.of("audit", file, "--key", directory.resolve("key.pub")).expect(0);
    Outcome.of("audit", file, "--key", Signer.read(directory.resolve("key.pub")).fingerprint())
        .expect(0);
    assertThat(
            Outcome.of("audit", file, "--key", SigningKey.generate().signer().fingerprint())
                .expect(1)
                .out())
        .contains("record 0: it is signed with");
    assertThat(Outcome.of("audit", file, "--key", file).expect(2).err())
        .contains("BEGIN PUBLIC KEY");
  }

  @Test
  void namesTheFirstBadRecordOfADamagedFile() throws IOException {
    Path file = samples.record(directory);
    byte[] bytes = Files.readAllBytes(file);
    long last = samples.events().size() + 1L;
    bytes[bytes.length - 120] ^= 1;
    assertThat(Outcome.of("audit", Files.write(file, bytes)).expect(1).out())
        .contains("record " + last + ": it was changed");
    assertThat(
            Outcome.of("audit", Files.write(file, Arrays.copyOf(bytes, bytes.length - 130)))
                .expect(1)
                .out())
        .contains("record " + last + ": the file is cut off");
    assertThat(Outcome.of("audit", Files.write(file, Arrays.copyOf(bytes, 50))).expect(1).out())
        .contains("record 0: the file is cut off");
    assertThat(Outcome.of("audit", "../../examples/factory.yaml").expect(2).err())
        .contains("not a recording");
  }

  @Test
  void writesOnePageInWhichNamesStayText() throws IOException {
    Path file =
        History.of(
                source
                    .replace("r2:", "\"<script>'\":")
                    .replace("robot: r2", "robot: \"<script>'\""))
            .record(directory);
    Path page = directory.resolve("audit.html");
    Outcome.of("audit", file, "--html", page).expect(0);
    assertThat(page)
        .content(UTF_8)
        .contains("<svg", "Timeline", "&lt;script&gt;&#39; loses retrieve")
        .doesNotContain("<script", "src=", "href=");
    Outcome.of("audit", file, "--html", file).expect(2);
    Outcome.of("audit", file).expect(0);
  }

  @Test
  void aCostThatIsNotProvenTheLeastShowsInEveryForm() throws IOException {
    Path file =
        History.of(
                """
                id: short
                workspace:
                  bounds: [-40, 0, 40, 20]
                  regions: {east: {center: [30, 5], radius: 1}, west: {center: [-30, 5], radius: 1}}
                robots:
                  r1: {at: [0, 5], speed: 1, skills: [x], battery: {range: 50, chargeTime: 9}}
                tasks:
                  a: {skill: x, region: east, penalty: 5}
                  b: {skill: x, region: west, penalty: 3}
                """)
            .record(directory);
    Path page = directory.resolve("audit.html");
    String gap = "revision 0 has violation 3; no cheaper plan was found, but none is ruled out";

    assertThat(Outcome.of("audit", file, "--html", page).expect(0).out())
        .containsSubsequence("Decisions", "could not be checked", gap, "could not be checked.");
    assertThat(page).content().contains("Not checked", gap);
    assertThat(Outcome.of("audit", file, "--json").json().at("/unchecked/0/message").asText())
        .isEqualTo(gap);
  }

  @Test
  void aStopThatCameTooLateIsToldWithItsDelayInEveryForm() throws IOException {
    Path file = Spill.record(directory, CLOSURE, STOP, seen(11), seen(13), seen(17), heard(17));
    Path page = directory.resolve("audit.html");
    String told =
        "r1 entered the closed area spill at 12 s, before our stop reached it; the area was closed"
            + " at 10 s, and the stop reached it 7 s later";

    assertThat(Outcome.of("audit", file, "--html", page).expect(0).out())
        .contains(told, "The audit passed. 1 stop came too late.");
    assertThat(page).content().contains(told);
    JsonNode late = Outcome.of("audit", file, "--json").expect(0).json().path("lateStops");
    assertThat(late).hasSize(1);
    assertThat(late.at("/0/entered").asDouble()).isCloseTo(12, within(1e-6));
    assertThat(late.at("/0/delay").asDouble()).isEqualTo(7);
  }
}
