package dev.regroup.ops.shift;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.regroup.ops.cli.Outcome;
import dev.regroup.ops.recording.History;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShiftCommandsTest {
  private static final String SHIFT = "../../examples/shift.yaml";

  @TempDir Path directory;

  private Path recording() throws IOException {
    return History.of(History.example("shift")).record(directory);
  }

  private Path write(String text) throws IOException {
    return Files.writeString(directory.resolve("file.yaml"), text);
  }

  @Test
  void aRecordingGivesTheReportAndTheStoryOfItsMission() throws IOException {
    JsonNode report = Outcome.of("report", SHIFT, "--json").expect(0).json();
    assertThat(report.path("orders"))
        .hasToString("{\"done\":8,\"late\":1,\"waived\":0,\"cancelled\":1,\"open\":0}");
    assertThat(Outcome.of("report", recording(), "--json").expect(0).json()).isEqualTo(report);
    assertThat(Outcome.of("explain", recording(), "--order", "PO-1004").expect(0).out())
        .contains("s late", "40 s", "its load is aboard r4");
    assertThat(Outcome.of("explain", recording(), "--order", "PO-404").expect(2).err())
        .contains("no order 'PO-404'");
  }

  @Test
  void namesStayTextInASpreadsheet() throws IOException {
    Path file =
        write(
            History.example("shift")
                .replace("PO-1004", "'=HYPERLINK(\"x\",1)'")
                .replace("  r1:", "  '007':")
                .replace("  r2:", "  MAR1:"));
    assertThat(Outcome.of("report", file, "--csv").expect(0).out())
        .contains("order,\"'=HYPERLINK(\"\"x\"\",1)\",late,")
        .containsPattern("robot,\"?'007")
        .containsPattern("robot,\"?'MAR1")
        .contains("robot,r3,idle,");
  }

  @Test
  void anotherFleetMeetsTheSameOrdersAndOutages() throws IOException {
    JsonNode more =
        Outcome.of(
                "replay",
                recording(),
                "--what-if",
                "../../examples/orders/more-robots.yaml",
                "--json")
            .expect(0)
            .json();
    assertThat(more.at("/reports/sameFleet")).isEqualTo(more.at("/reports/recorded"));
    assertThat(more.at("/reports/whatIf/robots")).hasSize(5);
    assertThat(more.at("/reports/whatIf/robots/r4/outOfService").asDouble()).isEqualTo(40);

    JsonNode fewer =
        Outcome.of("replay", recording(), "--what-if", write("without: [r1, r2, r4]"), "--json")
            .expect(0)
            .json();
    assertThat(fewer.at("/reports/whatIf/orders/done").asInt()).isEqualTo(8);
    assertThat(fewer.at("/reports/whatIf/lead/mean").asDouble())
        .isGreaterThan(fewer.at("/reports/recorded/lead/mean").asDouble());
    assertThat(Outcome.of("replay", recording(), "--what-if", write("without: r1")).expect(0).out())
        .containsPattern("Robots +4 +4 +3")
        .contains("Mean lead time");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "without: r9; 0; unknown robot 'r9'",
        "without: [r1, r2, r3, r4]; 0; at least one robot",
        "without: r1; 5; leave out --at",
        "robots: {r1: {at: [0, 0], speed: 1}}; 0; list it under 'without'",
        "robots: {r5: {at: [0, 23], speed: 1, radius: 0.4}}; 0; starts overlapping 'r1'"
      })
  void aFleetThatCannotBeIsRefused(String file, double at, String cause) throws IOException {
    assertThat(
            Outcome.of("replay", recording(), "--what-if", write(file), "--at", at).expect(2).err())
        .contains("file.yaml:1:", cause);
  }

  @Test
  void stressGatesOnLeadTimesAndItsWorstShiftCanBeFlownAgain() throws IOException {
    Outcome passed =
        Outcome.of("stress", SHIFT, "--scenarios", 6, "--max-violation", 0, "--json").expect(0);
    assertThat(Outcome.of("stress", SHIFT, "--scenarios", 6, "--json").out())
        .isEqualTo(passed.out());
    double worst = passed.json().at("/lead/worst").asDouble();
    assertThat(worst).isGreaterThan(passed.json().at("/lead/intact").asDouble());
    Outcome.of("stress", SHIFT, "--scenarios", 6, "--max-lead", worst).expect(0);
    assertThat(
            Outcome.of("stress", SHIFT, "--scenarios", 6, "--max-lead", worst - 1).expect(1).err())
        .contains("'lead' is above", " loses ");

    Path again =
        write(
            History.example("shift")
                .replaceAll(
                    "(?s)faults:.*", "faults: " + passed.json().at("/worstScenarios/0/faults")));
    assertThat(Outcome.of("report", again, "--json").json().at("/lead/mean").asDouble())
        .isEqualTo(worst);
  }

  @Test
  void anOrderThatIsNeverDoneFailsAnyGateOnLeadTimes() throws IOException {
    Path heavy = write(History.example("shift").replace("size: 2", "size: 3"));
    assertThat(Outcome.of("stress", heavy, "--scenarios", 1, "--max-lead", 100_000).expect(1).err())
        .contains("unbounded, with no outage");
    assertThat(Outcome.of("stress", "../../examples/factory.yaml", "--max-lead", 5).expect(2).err())
        .contains("this one has none");
  }
}
