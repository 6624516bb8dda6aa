package dev.regroup.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each release leaves a recording here, with the trace that it replayed from it. */
class ReleasedRecordingsTest {
  private static final Path RELEASED = Path.of("src/test/resources/released").toAbsolutePath();

  @ParameterizedTest
  @ValueSource(strings = {"0.1.0/procure-samples", "0.2.0/shift"})
  void itReplaysAndPassesTheAudit(String name, @TempDir Path scratch) throws IOException {
    Path recording = RELEASED.resolve(name + ".rec");
    try (RegroupProcess replay = RegroupProcess.start(scratch, "replay", recording, "--json");
        RegroupProcess audit = RegroupProcess.start(scratch, "audit", recording)) {
      assertThat(replay.awaitExit()).as(replay.err()).isZero();
      assertThat(Api.parse(replay.out()))
          .isEqualTo(Api.parse(Files.readString(RELEASED.resolve(name + ".trace.json"))));
      assertThat(audit.awaitExit()).as(audit.out()).isZero();
    }
  }
}
