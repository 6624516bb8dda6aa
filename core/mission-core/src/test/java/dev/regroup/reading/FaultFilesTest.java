package dev.regroup.reading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.regroup.mission.Mission;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FaultFilesTest {
  private static final Mission FIELD = Missions.read(Missions.YAML);

  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "- {time: 2, robot: r1, lose: lift}\n- {robot: Zoë, kind: slow, amount: 0.5, duration: 3}",
        "faults:\n  - {time: 2, robot: r1, kind: lose, skills: [lift]}\n  - {robot: Zoë, kind: slow, amount: '.5', duration: 3}",
        "{\"time\":2,\"robot\":\"r1\",\"lose\":[\"lift\"]}\r\n\r\n{\"robot\":\"Zoë\",\"kind\":\"slow\",\"amount\":0.5,\"duration\":3}\r\n",
        "# drill\n{time: 2, robot: r1, lose: lift}\n{robot: Zoë, kind: slow, amount: 0.5, duration: 3}"
      })
  void readsEveryLayoutAlike(String text) throws IOException {
    assertThat(FaultFiles.staged(FIELD.robots(), Files.writeString(directory.resolve("f"), text)))
        .containsExactly(
            new StagedFault(2, "r1", "lose", List.of("lift"), null, 0),
            new StagedFault(0, "Zoë", "slow", List.of(), 0.5, 3));
  }

  @Test
  void namesTheLineOfAStream() {
    assertThatThrownBy(
            () ->
                FaultFiles.staged(FIELD.robots(), "input", 7, "{robot: r1, kind: slwo, amount: 1}"))
        .hasMessageStartingWith("input:7:")
        .hasMessageEndingWith("did you mean 'slow'?");
  }

  @Test
  void refusesAScriptedFaultInThePast() throws IOException {
    Path file = Files.writeString(directory.resolve("f"), "{time: 2, robot: r1, lose: all}");
    assertThat(FaultFiles.scripted(FIELD, file, 2)).containsExactly(FIELD.faults().get(0));
    assertThatThrownBy(() -> FaultFiles.scripted(FIELD, file, 3))
        .hasMessageContaining("falls before the moment 3");
  }
}
