package dev.regroup.integration;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("long")
class WholeCrashTest {
  @Test
  void everyMissionGoesOnAfterTheWholeProcessIsKilled(@TempDir Path scratch) throws IOException {
    try (Node server = new Node(scratch, "all")) {
      Api api = server.awaitReady();
      try (Drill drill = new Drill("drill", api, api)) {
        Patrol patrol = Patrol.start("patrol", api);
        String samples =
            api.simulate(
                Files.readString(RegroupProcess.PROJECT.resolve("examples/procure-samples.yaml")),
                2);
        api.awaitTrace(samples, trace -> !trace.path("faults").isEmpty());

        server.kill();
        server.restart();

        JsonNode trace = api.awaitStatus(samples, "completed");
        assertThat(trace.at("/violation/total").asDouble()).isEqualTo(15);
        assertThat(trace.path("faults")).hasSize(1);
        List<String> done = new ArrayList<>();
        trace
            .path("steps")
            .forEach(step -> step.path("done").fieldNames().forEachRemaining(done::add));
        assertThat(done).containsExactlyInAnyOrder("open_door", "press_button", "take_sample");
        patrol.assertGoesOn();
        drill.failRobot();
        drill.assertEndsAsUsual();
      }
    }
  }
}
