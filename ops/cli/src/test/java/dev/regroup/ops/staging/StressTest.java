package dev.regroup.ops.staging;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.regroup.mission.Robot;
import dev.regroup.mission.StagedFault;
import dev.regroup.ops.cli.Outcome;
import dev.regroup.ops.recording.History;
import dev.regroup.reading.MissionReader;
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
  private static final String FLOOR =
      """
      id: late
      open: true
      workspace:
        bounds: [0, 0, 40, 20]
        regions: {shelf: {center: [10, 5], radius: 1}, gate: {center: [30, 5], radius: 1}}
      robots:
        r1: {at: [0, 5], speed: 1, skills: [lift, look]}
        r2: {at: [0, 15], speed: 1, skills: [lift, look]}
        r3: {at: [0, 19], speed: 1, skills: [weigh]}
      """;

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
  void triesTheRobotsAndSkillsThatOnlyScriptedWorkUses(@TempDir Path directory) throws IOException {
    Path file = adding("weigh: {skill: weigh, region: gate, penalty: 4}", directory);
    Outcome outcome = gate(file, "--json").expect(1);

    assertThat(outcome.err()).contains("the simplest is 4 when r3 loses all");
    assertThat(outcome.json().at("/robots/0/name").asText()).isEqualTo("r3");
    gate(adding("look: {skill: look, region: gate, penalty: 4}", directory)).expect(0);
  }

  @Test
  void failsRobotsInTheMidstOfScriptedWork(@TempDir Path directory) throws IOException {
    Path file =
        adding(
            "pick: {skill: lift, region: shelf, penalty: 5},"
                + " drop: {skill: lift, region: gate, penalty: 7, sameRobotAs: pick}",
            directory);
    JsonNode worst = gate(file, "--json").expect(1).json().at("/worstScenarios/0");

    // Only a robot that fails with the load aboard cannot be replaced.
    assertThat(worst.at("/faults/0/time").asDouble()).isGreaterThan(30);
    Files.writeString(file, Files.readString(file) + "faults: " + worst.path("faults"));
    assertThat(Outcome.of("simulate", file, "--json").json().at("/violation/total").asDouble())
        .isEqualTo(worst.path("violation").asDouble())
        .isEqualTo(7);
  }

  @Test
  void noGatePassesOnWorkThatWasNotTried(@TempDir Path directory) throws IOException {
    Path empty = Files.writeString(directory.resolve("empty.yaml"), FLOOR);
    assertThat(gate(empty).expect(1).err()).contains("the mission has no work to do");

    Path file = adding("weigh: {skill: weigh, region: gate, penalty: 4}", directory);
    Files.writeString(
        file,
        Files.readString(file)
            .replace("time: 20", "time: 900")
            .replace("open: true", "tasks: {look: {skill: look, region: shelf, penalty: 1}}"));
    assertThat(gate(file).expect(1).out())
        .contains("Not tried: the mission ends before the change at 900 s adds its work.");
  }

  private static Path adding(String tasks, Path directory) throws IOException {
    return Files.writeString(
        directory.resolve("late.yaml"),
        FLOOR + "changes: [{time: 20, add: {tasks: {" + tasks + "}}}]\n");
  }

  private static Outcome gate(Path mission, String... more) {
    return Outcome.of(
        Stream.concat(
                Stream.of("stress", mission, "--failures", 1, "--max-violation", 0),
                Stream.of(more))
            .toArray());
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
