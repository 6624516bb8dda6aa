package dev.regroup.integration;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("long")
class ChangingWorkTest {
  private static final String CHANGES = Api.MISSIONS + "/shift/changes";
  private static final String ORDER =
      "add:\n  tasks:\n    count: {skill: lift, region: bolts, penalty: 5}\n";

  @Test
  void aShiftTakesChangesOverACrashAndPassesItsAudit(@TempDir Path scratch) throws IOException {
    Object[] serve = {"serve", "--port", 0, "--data", scratch.resolve("data")};
    try (RegroupProcess first = RegroupProcess.start(scratch, serve)) {
      Api api = first.awaitReady();
      api.simulate(Files.readString(Path.of("../examples/shift.yaml")), 10);
      Api.Answer unknown = api.post(CHANGES, ORDER.replace("bolts", "nuts"));
      assertThat(unknown.problem(400)).contains("unknown region 'nuts'");
      assertThat(unknown.json().at("/errors/0/line").asInt()).isEqualTo(3);
      api.post(CHANGES, ORDER + "  formula: F count & G !count").problem(400);
      api.with("Idempotency-Key", "k1").post(CHANGES, ORDER).expect(202);
      api.awaitTrace(
          "shift", trace -> trace.path("orders").findValuesAsText("state").contains("done"));
      first.kill();
    }
    try (RegroupProcess second = RegroupProcess.start(scratch, serve)) {
      Api api = second.awaitReady();
      api.with("Idempotency-Key", "k1").post(CHANGES, ORDER).expect(202);
      assertThat(api.post(CHANGES, ORDER).problem(400)).contains("count");
      api.awaitTrace("shift", trace -> trace.at("/orders/PO-1009/state").asText().equals("done"));
      api.awaitStatus("shift", "idle");
      api.steer("shift", "finish");
      JsonNode trace = api.awaitStatus("shift", "completed");
      assertThat(trace.path("steps").findValues("count")).hasSize(1);
      assertThat(trace.path("charges")).isNotEmpty();
      api.assertAuditPasses("shift");
      api.post(CHANGES, "cancel: [count]").problem(409);
    }
  }
}
