package dev.regroup.vda5050.section;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.regroup.reading.InvalidInputException;
import dev.regroup.reading.MissionFile;
import dev.regroup.reading.MissionReader;
import dev.regroup.vda5050.protocol.Action;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SetupReaderTest {
  private static MissionFile read(String old, String replacement) throws IOException {
    String mission = Files.readString(Path.of("../../examples/vda5050/deliveries.yaml"));
    assertThat(mission).contains(old);
    return MissionReader.read("m.yaml", mission.replace(old, replacement).getBytes(UTF_8));
  }

  @Test
  void parametersKeepTheirTypes() throws IOException {
    MissionFile file =
        read("loadType: EPAL", "a: 007, b: '1', c: 1.5, d: true, e: [x, 2], f: $task");
    VehicleSetup setup = file.section(SetupReader.class).orElseThrow();

    Action drop = setup.actionFor(file.mission().task("drop_a"), true).orElseThrow();
    assertThat(drop.type()).isEqualTo("drop");
    assertThat(drop.parameters())
        .containsAllEntriesOf(
            Map.of(
                "a",
                "007",
                "b",
                "1",
                "c",
                new BigDecimal("1.5"),
                "d",
                true,
                "e",
                List.of("x", new BigDecimal("2")),
                "f",
                "drop_a",
                "stationName",
                "gate",
                "duration",
                2.0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      version: 2.0.0 | version: 1.1 | the version must be 2.0.0, 2.1.0 or 3.0.0, but is '1.1'
      "002" | "001" | this is the same vehicle as 'r1'
      "002" | "#" | this is part of an MQTT topic
      r2: {manufacturer | r3: {manufacturer | no vehicle is named for 'r2'
      `    lift:` | `    left:` | 'skills' gives no action for 'lift'
      version: 2.0.0 | password: x | password
      loadType: EPAL | loadType: null | expected a value, but found nothing
      """)
  void aFaultySectionIsRefusedWithItsPlace(String old, String replacement, String message) {
    assertThatThrownBy(() -> read(old, replacement))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message)
        .hasMessageFindingMatch("m.yaml:\\d+:\\d+");
  }
}
