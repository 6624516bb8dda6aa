package dev.regroup.reading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.regroup.mission.Mission;
import dev.regroup.mission.StagedFault;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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

  private static Mission scripted(String fields) {
    return Missions.read(
        Missions.changed("time: 2, robot: r1, lose: all", "time: 0, robot: r1, " + fields));
  }

  private static StagedFault requested(String fields) {
    return FaultFiles.requested(
        FIELD.robots(), FIELD.workspace().bounds(), "{robot: r1, " + fields + "}");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "lose: all, duration: 3",
        "kind: flap, skills: lift, amount: 2",
        "kind: Drop-Commands",
        "kind: fail_work, task: stop 1 of PO-7",
        "kind: block, at: [5, 5], duration: 9"
      })
  void aScriptTakesWhatARequestDoes(String fields) {
    assertThat(scripted(fields).faults().get(0).staged()).isEqualTo(requested(fields));
  }

  @Test
  void aLossWithNoEndIsPlainHoweverItIsWritten() {
    assertThat(scripted("kind: lose").faults()).isEqualTo(scripted("lose: all").faults());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          kind: slow, amount: 7;       must be from 0.001 to 1
          kind: hang, amount: 1;       only flap, drain, slow and block
          kind: hang, duration: -1;    must be from 0 to 86400
          kind: hang, task: load;      'task' goes with fail_work
          kind: carry;                 need 'at'
          kind: carry, at: [101, 0];   out of bounds
          kind: hang, lose: all;       exactly one of
          lose: all, skills: lift;     'skills' goes with 'kind'
          """)
  void aScriptAndARequestAreRefusedAlike(String fields, String cause) {
    assertThatThrownBy(() -> scripted(fields)).hasMessageContaining(cause);
    assertThatThrownBy(() -> requested(fields)).hasMessageContaining(cause);
  }

  @Test
  void aStallHasNoDurationAndARequestNoTime() {
    assertThatThrownBy(() -> scripted("stall: 1, duration: 2"))
        .hasMessageContaining("no 'duration'");
    assertThatThrownBy(() -> requested("lose: all, time: 2"))
        .hasMessageContaining("unknown key 'time'");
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
    assertThat(Supposition.read(FIELD, file, 2).faults()).containsExactly(FIELD.faults().get(0));
    assertThatThrownBy(() -> Supposition.read(FIELD, file, 3))
        .hasMessageContaining("falls before the moment 3");
  }
}
