package dev.regroup.ops.staging;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.regroup.mission.Robot;
import dev.regroup.ops.cli.Outcome;
import dev.regroup.ops.recording.History;
import dev.regroup.reading.MissionReader;
import dev.regroup.reading.StagedFault;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StressTest {
  private static final String SAMPLES = "../../examples/procure-samples.yaml";

  @Test
  void triesEverySingleFailureAndEveryPair() {
    Outcome outcome = Outcome.of("stress", SAMPLES, "--failures", 2, "--json").expect(0);
    // 11 skills and 4 whole robots; a pair leaves out a robot's loss beside that of its own skill.
    assertThat(outcome.json().path("byFailures"))
        .map(size -> size.path("scenarios").asInt())
        .containsExactly(15, 15 * 14 / 2 - 11);
    assertThat(outcome.json().at("/robots/0/name").asText()).isEqualTo("r4");
    assertThat(outcome.json().at("/robots/0/alone").asInt()).isEqualTo(50);
    assertThat(outcome.err()).contains("####] 109/109");
  }

  @Test
  void itsWorstScenariosCostTheSameWhenSimulated(@TempDir Path directory) throws IOException {
    JsonNode worst =
        Outcome.of("stress", SAMPLES, "--scenarios", 200, "--json").json().path("worstScenarios");
    assertThat(worst).hasSize(5);
    for (JsonNode scenario : worst) {
      String text =
          History.example("procure-samples")
              .replaceFirst("(?s)\nfaults:.*", "\nfaults: " + scenario.path("faults"));
      JsonNode trace =
          Outcome.of("simulate", Files.writeString(directory.resolve("worst.yaml"), text), "--json")
              .json();
      assertThat(trace.at("/violation/total").asDouble())
          .isEqualTo(scenario.path("violation").asDouble());
    }
  }

  @Test
  void theSeedDecidesTheSample() {
    Function<Integer, String> report =
        seed -> Outcome.of("stress", SAMPLES, "--scenarios", 60, "--seed", seed).out();
    assertThat(report.apply(1))
        .contains("60 scenarios")
        .doesNotContain("every pair")
        .isEqualTo(report.apply(1))
        .isNotEqualTo(report.apply(2));
  }

  @Test
  void gatesOnTheWorstCaseAndOnBlocking(@TempDir Path directory) throws IOException {
    Outcome.of("stress", SAMPLES, "--failures", 1, "--max-violation", 50).expect(0);
    assertThat(
            Outcome.of("stress", SAMPLES, "--failures", 1, "--max-violation", 49).expect(1).err())
        .contains("50 when r4 loses all");
    String text =
        History.example("procure-samples")
            .replace("robot: r1, penalty: 30", "robot: r1, penalty: required");
    assertThat(
            Outcome.of(
                    "stress",
                    Files.writeString(directory.resolve("m.yaml"), text),
                    "--failures",
                    1,
                    "--max-violation",
                    1e6)
                .expect(1)
                .err())
        .contains("blocked when r1 loses all");
  }

  @Test
  void randomFaultsFollowTheirSeedAndRate() throws IOException {
    Collection<Robot> robots = MissionReader.read(Path.of(SAMPLES)).mission().robots().values();
    Function<Integer, List<StagedFault>> draw =
        seed ->
            Stream.generate(new RandomFaults(robots, StagedFault.KINDS, 2, seed))
                .limit(1000)
                .toList();
    List<StagedFault> faults = draw.apply(1);
    assertThat(faults)
        .isEqualTo(draw.apply(1))
        .isNotEqualTo(draw.apply(2))
        .map(StagedFault::kind)
        .containsAll(StagedFault.KINDS);
    assertThat(faults.get(999).time()).isBetween(450.0, 550.0);
  }
}
