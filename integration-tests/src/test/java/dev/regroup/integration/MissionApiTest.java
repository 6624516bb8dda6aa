package dev.regroup.integration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MissionApiTest {
  private final Api api = TestServer.shared().api();

  private static String at(String id, String route) {
    return Api.MISSIONS + "/" + id + "/" + route;
  }

  private void abort(String id) {
    api.post(at(id, "abort"), "").expect(202);
    api.awaitStatus(id, "aborted");
  }

  @Test
  void fliesTheExampleAndStartsItOnlyOnce() throws IOException {
    String mission =
        Files.readString(RegroupProcess.PROJECT.resolve("examples/procure-samples.yaml"));
    String id = api.simulate(mission, 4);
    JsonNode trace = api.awaitStatus(id, "completed");

    assertThat(trace.at("/violation/total").asInt()).isEqualTo(15);
    assertThat(api.mission(id).path("violation").asInt()).isEqualTo(15);
    assertThat(api.get(Api.MISSIONS).json().findValuesAsText("id")).containsOnlyOnce(id);
    assertThat(api.get(at(id, "model")).json().at("/obstacles/0/polygon/1").toString())
        .isEqualTo("[62.0,0.0]");

    api.post(Api.MISSIONS + "?fleet=simulated", mission).expect(200);
    assertThat(api.trace(id).path("steps")).isEqualTo(trace.path("steps"));
    assertThat(
            api.post(Api.MISSIONS + "?fleet=simulated", mission + "waiveAfter: 3\n").problem(409))
        .contains("is taken");
    assertThat(api.post(at(id, "pause"), "").problem(409)).contains("has ended");

    String metrics = api.get("/prometheus").expect(200).body();
    assertThat(metrics).contains("regroup_consumer_lag{service=\"reallocator\"}");
    for (String name :
        List.of("revisions_total", "violation_total", "failure_to_command_seconds_count")) {
      assertThat(metrics).containsPattern("\nregroup_" + name + " [1-9]");
    }
  }

  @Test
  void aRecordingIsExportedAuditedAndOpenedAgain() {
    String id = api.simulate(Errand.named("recorded", 1), 4);
    JsonNode trace = api.awaitStatus(id, "completed");
    byte[] file = api.download(at(id, "recording"), HttpResponse.BodyHandlers.ofByteArray()).body();
    Function<byte[], JsonNode> open =
        bytes ->
            api.send("POST", "/api/v1/recordings", HttpRequest.BodyPublishers.ofByteArray(bytes))
                .expect(200)
                .json();

    JsonNode verdict = api.get(at(id, "audit")).expect(200).json();
    assertThat(verdict.path("passed").asBoolean()).as("%s", verdict).isTrue();
    assertThat(open.apply(file).at("/trace/steps")).isEqualTo(trace.path("steps"));
    assertThat(open.apply(file).at("/audit/passed").asBoolean()).isTrue();

    JsonNode cut = open.apply(Arrays.copyOf(file, file.length - 100));
    assertThat(cut.at("/audit/passed").asBoolean(true)).isFalse();
    assertThat(cut.at("/model/id").asText()).isEqualTo(id);
    api.post("/api/v1/recordings", "a shopping list").problem(400);
  }

  @Test
  void anOperatorPausesTakesOutAndAddsASpare() {
    String id = api.simulate(Errand.named("steered", 30), 10);
    api.post(at(id, "pause"), "").expect(202);
    api.awaitStatus(id, "paused");
    api.post(at(id, "robots/steered-first/take-out"), "").expect(202);
    api.post(at(id, "faults"), "{\"robot\": \"steered-second\", \"lose\": \"inspect\"}")
        .expect(202);
    api.awaitTrace(id, trace -> trace.path("faults").size() == 2);
    String spare =
        "{\"name\": \"Zoë 7\", \"at\": [20, 15], \"speed\": 10, \"skills\": \"inspect\"}";
    api.post(at(id, "robots"), spare).expect(202);
    assertThat(api.post(at(id, "robots"), spare).problem(409)).contains("already");
    api.post(at(id, "resume"), "").expect(202);

    JsonNode trace = api.awaitStatus(id, "completed");
    assertThat(trace.at("/steps/0/done/read").asText()).isEqualTo("Zoë 7");
    assertThat(trace.at("/violation/total").asInt()).isZero();
  }

  @Test
  void aRealRobotServesOneMissionAtATime() {
    String first = Errand.endless("busy");
    String second = first.replace("id: \"busy\"", "id: next");
    api.post(Api.MISSIONS, first).expect(201);

    assertThat(api.post(Api.MISSIONS, second).problem(409)).contains("busy-first");
    assertThat(
            api.post(at("busy", "faults"), "{\"robot\": \"busy-first\", \"lose\": \"all\"}")
                .problem(403))
        .contains("--allow-injection");
    abort(api.simulate(first.replace("id: \"busy\"", "id: twin"), 1));

    abort("busy");
    api.post(Api.MISSIONS, second).expect(201);
    abort("next");
  }

  @Test
  void eventsResumeWithoutAGapWhileAnotherClientReadsNothing() throws IOException {
    String id = api.simulate(Errand.endless("followed"), 4);
    try (InputStream stalled =
            api.download(at(id, "events"), HttpResponse.BodyHandlers.ofInputStream()).body();
        Stream<String> live =
            api.download(at(id, "events"), HttpResponse.BodyHandlers.ofLines()).body()) {
      Iterator<String> lines = live.iterator();
      skipTo(lines, "\"type\":\"CaughtUp\"");
      api.post(at(id, "faults"), "{\"robot\": \"followed-first\", \"lose\": [\"inspect\"]}")
          .expect(202);
      assertThat(skipTo(lines, "\"to\":\"followed-second\"")).contains("\"type\":\"Reassignment\"");
      assertThat(skipTo(lines, "\"type\":\"Positions\"")).contains("followed-");
      abort(id);
      assertThat(new String(stalled.readAllBytes(), UTF_8)).contains("MissionEnded");
    }

    List<String> all = numberedEvents(api, id);
    int cut = all.size() / 2;
    String lastId = all.get(cut).lines().findFirst().orElseThrow().substring("id: ".length());
    assertThat(numberedEvents(api.with("Last-Event-ID", lastId), id))
        .isNotEmpty()
        .isEqualTo(all.subList(cut + 1, all.size()));
    api.with("Last-Event-ID", "soon").get(at(id, "events")).problem(400);
  }

  private static String skipTo(Iterator<String> lines, String text) {
    long deadline = System.nanoTime() + RegroupProcess.PATIENCE.toNanos();
    String line = lines.next();
    while (!line.contains(text)) {
      assertThat(deadline - System.nanoTime()).as("time left to wait for %s", text).isPositive();
      line = lines.next();
    }
    return line;
  }

  private static List<String> numberedEvents(Api client, String id) {
    Api.Answer answer = client.get(at(id, "events")).expect(200);
    assertThat(answer.headers().firstValue("Content-Type")).hasValue("text/event-stream");
    return Stream.of(answer.body().split("\n\n"))
        .filter(event -> event.startsWith("id: "))
        .toList();
  }

  @Test
  void aBadMissionIsRefusedWithEachErrorsLine() {
    Api.Answer answer =
        api.post(
            Api.MISSIONS,
            Errand.endless("bad")
                .replace("region: gauge", "region: gage")
                .replace("F read", "F (read"));
    assertThat(answer.problem(400)).contains("gage", "gauge");
    assertThat(answer.json().path("errors").findValuesAsText("line")).containsExactly("10", "11");

    assertThat(
            api.post(Api.MISSIONS, Errand.endless("bad").replace("F read", "G read")).problem(400))
        .contains("leg");
    assertThat(api.post(Api.MISSIONS + "?fleet=boats", Errand.endless("bad")).problem(400))
        .contains("simulated");
    api.post(Api.MISSIONS + "?fleet=simulated&speed=0", Errand.endless("bad")).problem(400);
    api.post(Api.MISSIONS + "?fleet=simulated&speed=fast", Errand.endless("bad")).problem(400);
    api.post(Api.MISSIONS, "").problem(400);
    for (String route : List.of("", "/trace", "/events", "/model")) {
      api.get(Api.MISSIONS + "/bad" + route).problem(404);
    }
  }

  @Test
  void badFaultsAndSparesAreRefusedWithTheirCause() {
    String id = api.simulate(Errand.endless("picky"), 1);
    Map.of(
            "{\"robot\": \"nobody\", \"lose\": \"all\"}", "unknown robot 'nobody'",
            "{\"robot\": \"picky-first\", \"loose\": \"all\"}", "unknown key 'loose'",
            "{\"robot\": \"picky-first\", \"lose\": [\"fly\"]}", "skill 'fly'",
            "{\"robot\": \"picky-first\"}", "exactly one of",
            "{\"robot\": \"picky-first\", \"kind\": \"slow\", \"amount\": 7}", "'amount'",
            "{\"robot\": ", "not JSON at line 1")
        .forEach(
            (fault, cause) ->
                assertThat(api.post(at(id, "faults"), fault).problem(400)).contains(cause));
    assertThat(
            api.post(
                    at(id, "robots"),
                    "{\"name\": \"s\", \"at\": [14, 4], \"speed\": 1, \"skills\": []}")
                .problem(400))
        .contains("tank");
    api.post(at(id, "robots/nobody/take-out"), "").problem(404);
    assertThat(api.trace(id).path("faults")).isEmpty();
    abort(id);
  }

  @Test
  void tooLargeABodyIsRefusedEvenWithNoLength() {
    byte[] blanks = " ".repeat((4 << 20) + 1).getBytes(UTF_8);
    HttpRequest.BodyPublisher chunked =
        HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(blanks));
    assertThat(api.send("POST", "/api/v1/telemetry", chunked).problem(413)).contains("at most");
    api.post("/api/v1/telemetry", "[".repeat(100_000)).problem(413);
    api.post("/api/v1/telemetry", "[" + "{\"robot\":\"r\"},".repeat(10_000) + "{\"robot\":\"r\"}]")
        .problem(413);
  }

  @Test
  void anotherOriginOrHostNameCanDoNothing() {
    String mission = Errand.endless("foreign");
    api.with("Origin", "http://elsewhere.test").post(Api.MISSIONS, mission).problem(403);
    api.with("Origin", "null").post(Api.MISSIONS, mission).problem(403);
    api.with("Sec-Fetch-Site", "cross-site").get(Api.MISSIONS).problem(403);
    api.with("Host", "rebound.test").get(Api.MISSIONS).problem(403);
    api.with("Origin", api.url()).get(Api.MISSIONS + "/foreign").problem(404);
  }

  @Test
  void aPlanIsPreviewedWithoutStartingIt() {
    JsonNode examples = api.get("/api/v1/examples").expect(200).json();
    assertThat(examples.findValuesAsText("name")).contains("procure-samples", "factory");
    String mission =
        examples.at("/0/source").asText().replace("id: procure-samples", "id: previewed");

    assertThat(
            api.post("/api/v1/plans", mission)
                .expect(200)
                .json()
                .at("/trace/violation/total")
                .asInt())
        .isZero();
    JsonNode withFaults = api.post("/api/v1/plans?faults=true", mission).expect(200).json();
    assertThat(withFaults.at("/trace/violation/total").asInt()).isEqualTo(15);
    assertThat(withFaults.path("events").findValuesAsText("type"))
        .contains("HealthChanged", "MissionEnded");
    api.get(Api.MISSIONS + "/previewed").problem(404);
  }
}
