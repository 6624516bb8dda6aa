package dev.regroup.integration;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import org.junit.jupiter.api.Test;

/**
 * Each way to lose a robot, from the injection to the hand-over, in missions that fly side by side.
 */
class InjectedFaultsTest {
  private final Api api = TestServer.shared().api();

  private String fly(String id) {
    api.simulate(Errand.endless(id), 4);
    api.awaitTrace(id, trace -> !trace.path("revisions").isEmpty());
    return id;
  }

  private void post(String id, String route, String json) {
    api.post(Api.MISSIONS + "/" + id + route, json.replace('\'', '"')).expect(202);
  }

  private void inject(String id, String fields) {
    post(id, "/faults", "{'robot': '%s-first', %s}".formatted(id, fields));
  }

  private void awaitHandOver(String id, String to) {
    api.awaitTrace(
        id,
        trace ->
            trace.findValues("reassigned").stream()
                .flatMap(moves -> moves.findValuesAsText("to").stream())
                .anyMatch(to::equals));
  }

  private JsonNode lastFaultAfterRestoration(String id) {
    JsonNode faults =
        api.awaitTrace(id, trace -> trace.path("faults").findValue("restore") != null)
            .path("faults");
    return faults.get(faults.size() - 1);
  }

  private void abort(String id) {
    post(id, "/abort", "");
    api.awaitStatus(id, "aborted");
  }

  @Test
  void silenceFlappingAndALowBatteryEachMoveTheTaskUntilTheRobotIsRestored() {
    Map<String, String> faults =
        Map.of(
            "dead", "'lose': 'all'",
            "mute", "'kind': 'silence'",
            "flapping", "'kind': 'flap', 'skills': ['inspect'], 'amount': 600",
            "drained", "'kind': 'drain', 'amount': 0.05");
    faults.forEach((id, fault) -> inject(fly(id), fault));
    for (String id : faults.keySet()) {
      awaitHandOver(id, id + "-second");
      inject(id, "'restore': 'all'");
      assertThat(lastFaultAfterRestoration(id).path("robot").asText()).isEqualTo(id + "-first");
      abort(id);
    }
  }

  @Test
  void aRobotThatDropsItsCommandsCountsAsLostAfterTheLastResend() {
    String id = fly("dropping");
    inject(id, "'kind': 'drop_commands'");
    api.awaitEvents(id, "Injection", 1);
    post(id, "/pause", "");
    awaitHandOver(id, id + "-second");
    abort(id);

    assertThat(api.get(Api.MISSIONS + "/" + id + "/events").body())
        .contains("\"Resent\"", "\"cause\":\"unresponsive\"", "\"injected\":true");
  }

  @Test
  void aSpareTakesUpTheWorkOfRobotsThatWereTakenOut() {
    String id = fly("relief");
    post(id, "/robots/relief-second/take-out", "");
    post(id, "/robots/relief-first/take-out", "");
    api.awaitTrace(
        id,
        trace ->
            trace.path("revisions").findValuesAsText("violation").stream()
                .anyMatch(ahead -> ahead.startsWith("10")));
    post(id, "/robots", "{'name': 'spare', 'at': [20, 18], 'speed': 5, 'skills': ['inspect']}");

    JsonNode trace = api.awaitTrace(id, sofar -> sofar.at("/paths/spare").size() > 1);
    assertThat(
            trace
                .path("revisions")
                .get(trace.path("revisions").size() - 1)
                .path("violation")
                .asDouble())
        .isZero();
    abort(id);
  }
}
