package dev.regroup.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.PartBegan;
import dev.regroup.event.TrafficPlanned;
import dev.regroup.ops.recording.RecordingReader;
import dev.regroup.ops.recording.RecordingWriter;
import dev.regroup.ops.recording.SigningKey;
import dev.regroup.schemas.Answers;
import dev.regroup.schemas.log.Entry;
import java.io.IOException;
import java.io.OutputStream;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Histories that are cut into parts of a few seconds, so that the cuts fall in the midst of
 * everything.
 */
@Tag("long")
class LongHistoryTest {
  private static final String PART_HOURS = "0.002";

  @TempDir Path scratch;

  private TestServer serve(Object... more) {
    return new TestServer(
        scratch, Stream.concat(Stream.of("--part-hours", PART_HOURS), Stream.of(more)).toArray());
  }

  private static String route(String id, String rest) {
    return Api.MISSIONS + "/" + id + rest;
  }

  private static JsonNode parts(Api api, String id) {
    return api.get(route(id, "/parts")).expect(200).json();
  }

  private static void awaitParts(Api api, String id, int count) {
    await().atMost(RegroupProcess.PATIENCE).until(() -> parts(api, id).size() >= count);
  }

  private static String example(String name) throws IOException {
    return Files.readString(RegroupProcess.PROJECT.resolve("examples").resolve(name));
  }

  private static void awaitDone(Api api, String order) {
    await()
        .atMost(RegroupProcess.PATIENCE)
        .untilAsserted(
            () ->
                assertThat(
                        api.get(route("shift", "/orders/" + order)).json().path("state").asText())
                    .isEqualTo("done"));
  }

  private String regroup(int exit, Object... arguments) {
    try (RegroupProcess process = RegroupProcess.start(scratch, arguments)) {
      assertThat(process.awaitExit()).as("%s%s", process.out(), process.err()).isEqualTo(exit);
      return process.out() + process.err();
    }
  }

  private Path download(Api api, String id, Object parts) {
    var answer =
        api.download(
            route(id, "/recording?part=" + parts),
            BodyHandlers.ofFile(scratch.resolve(id + "-" + parts + ".rec")));
    assertThat(answer.statusCode()).isEqualTo(200);
    return answer.body();
  }

  /** Of a mission that has ended: each alone, as a chain, and all as one. */
  private List<Path> auditEachPart(Api api, String id) {
    List<Path> files =
        IntStream.rangeClosed(1, parts(api, id).size())
            .mapToObj(part -> download(api, id, part))
            .toList();
    assertThat(regroup(0, Stream.concat(Stream.of("audit"), files.stream()).toArray()))
        .contains("All " + files.size() + " recordings passed");
    regroup(0, "audit", download(api, id, "1-" + files.size()));
    return files;
  }

  @ParameterizedTest
  @ValueSource(strings = {"simulated", "vda5050-sim"})
  void aShiftGoesOnFromItsLatestPartAndEachPartStandsAlone(String fleet) throws Exception {
    try (TestServer server = serve()) {
      server
          .api()
          .post(Api.MISSIONS + "?speed=5&fleet=" + fleet, example("shift.yaml"))
          .expect(201);
      awaitParts(server.api(), "shift", 6);
    }
    try (TestServer server = serve()) {
      Api api = server.api();
      awaitParts(api, "shift", 15);
      api.steer("shift", "finish");
      api.awaitStatus("shift", "completed");
      List<Path> files = auditEachPart(api, "shift");

      assertThat(api.events("shift", "?part=1"))
          .filteredOn(event -> event.has("part"))
          .extracting(event -> event.get("part").asInt())
          .containsExactly(2);
      JsonNode whole = api.get(route("shift", "/report?part=1-" + files.size())).json();
      assertThat(whole.at("/orders/done").asInt()).isEqualTo(8);
      assertThat(
              IntStream.rangeClosed(1, files.size())
                  .map(
                      part ->
                          api.get(route("shift", "/report?part=" + part))
                              .json()
                              .at("/orders/done")
                              .asInt())
                  .sum())
          .isEqualTo(8);
      assertThat(Api.parse(regroup(0, "report", files.get(4), "--json")))
          .isEqualTo(
              Api.parse(
                  regroup(0, "report", "shift", "--part", 5, "--json", "--server", api.url())));
      assertThat(api.trace("shift").path("part").asInt()).isEqualTo(files.size() - 1);
      api.get(route("shift", "/trace?part=" + (files.size() + 1))).problem(404);
      api.get(route("shift", "/trace?part=last")).problem(400);

      awaitDone(api, "PO-1002");
      assertThat(api.get(route("shift", "/orders/PO-1002/explanation")).expect(200).body())
          .contains("drives to gate_a")
          .doesNotContain("earlier part");
      assertThat(regroup(1, "audit", files.get(1), files.get(3)))
          .contains("part 3 of the same history must come next");
      assertThat(regroup(0, "replay", files.get(4), "--svg", "part.svg"))
          .contains("where part 5 of its history begins");
      regroup(0, "replay", files.get(4), "--format", "mcap", "--out", "part.mcap");
      regroup(0, "audit", files.get(4), "--html", "part.html");
      assertForgeriesFail(files.get(2), files.get(3));
      Files.writeString(scratch.resolve("none.yaml"), "[]");
      assertThat(regroup(2, "replay", files.get(4), "--what-if", "none.yaml"))
          .contains("begins with part 5");
    }
  }

  @Test
  void whatLeavesKafkaIsNotMissedByAnyone() throws IOException {
    Path archive = scratch.resolve("archive");
    Object[] archiving = {"--archive", archive, "--retention", "1s"};
    String order = "{id: %s, from: %s, to: gate_a, skill: %s}";
    try (TestServer server = serve(archiving);
        Admin admin = Admin.create(Map.<String, Object>of("bootstrap.servers", server.kafka()))) {
      Api api = server.api();
      api.simulate(example("shift.yaml"), 2);
      Patrol.start("patrol", api);
      api.post(
              route("shift", "/robots"),
              "{\"name\": \"r5\", \"at\": [36, 20], \"speed\": 2, \"radius\": 0.4, \"skills\": [\"lift\", \"weigh\"]}")
          .expect(202);
      api.post(
              route("shift", "/changes"),
              "{add: {regions: {scales: {center: [36, 20], radius: 0.5}}, tasks: {tare: {skill: weigh, region: scales, penalty: 1}}}}")
          .expect(202);
      api.post(route("shift", "/faults"), "{\"robot\": \"r2\", \"lose\": \"lift\"}").expect(202);
      long cutAfter = System.currentTimeMillis();
      await()
          .atMost(RegroupProcess.PATIENCE)
          .until(
              () ->
                  Stream.of("missions", "history", "plans")
                      .allMatch(topic -> hasLeftKafka(admin, topic, cutAfter)));
    }
    try (TestServer server = serve(archiving)) {
      Api api = server.api();
      new Patrol("patrol", api).assertGoesOn();
      api.post(route("shift", "/orders"), order.formatted("PO-1001", "scales", "weigh"))
          .problem(409);
      api.post(route("shift", "/orders"), order.formatted("heavy", "scales", "weigh")).expect(202);
      awaitDone(api, "heavy");
      awaitDone(api, "PO-1002");
      assertThat(api.get("/api/v1/robots").json().path("robots"))
          .hasSize(6)
          .anySatisfy(robot -> assertThat(robot.at("/trouble/lacks")).hasToString("[\"lift\"]"));
      api.post(route("shift", "/faults"), "{\"robot\": \"r2\", \"restore\": \"lift\"}").expect(202);
      api.post(route("shift", "/robots/r5/wind-down"), "").expect(202);
      api.steer("shift", "finish");
      api.steer("patrol", "abort");
      api.awaitStatus("shift", "completed");
      api.awaitStatus("patrol", "aborted");
      assertThat(parts(api, "shift").get(0).path("archived").asBoolean()).isTrue();
      List<Path> files = auditEachPart(api, "shift");
      auditEachPart(api, "patrol");
      regroup(0, "replay", files.get(3), "--svg", "part.svg");
      regroup(0, "audit", files.get(3), "--html", "part.html");

      Browser.require();
      try (Browser browser = new Browser(scratch)) {
        browser.open(api.url() + "/#/missions/shift/replay/4");
        browser.awaitText("body", "r5", "Audit passed");
        assertThat(
                browser.run(
                    "return arguments[0].value",
                    browser.find("[aria-label='Part of the history']")))
            .isEqualTo("4");
        assertThat(browser.takeErrors()).isEmpty();
      }
    }
  }

  @Test
  void dronesAreTakenOverInTheAirFromAPart() throws IOException {
    String mission = example("drone-lab.yaml") + "\nopen: true\n";
    String id;
    try (TestServer server = serve()) {
      id =
          server
              .api()
              .post(Api.MISSIONS + "?speed=2&fleet=mavlink-sim", mission)
              .expect(201)
              .json()
              .path("id")
              .asText();
      awaitParts(server.api(), id, 3);
    }
    try (TestServer server = serve()) {
      Api api = server.api();
      awaitParts(api, id, parts(api, id).size() + 3);
      api.steer(id, "abort");
      api.awaitStatus(id, "aborted");
      assertThat(api.mission(id).path("blockedBecause").isNull()).isTrue();
      auditEachPart(api, id);
    }
  }

  /**
   * Whoever holds the key can sign anything, so the audit must tell from the records themselves.
   */
  private void assertForgeriesFail(Path part, Path next) throws Exception {
    List<PartBegan> cuts = new ArrayList<>();
    Path stale =
        forge(
            part,
            event -> {
              if (event instanceof PartBegan cut) {
                cuts.add(cut);
                return Stream.of(
                    cut.with(PartBegan.Of.STATE, cuts.get(0).snapshot(PartBegan.Of.STATE)));
              }
              return Stream.of(event);
            });
    assertThat(regroup(1, "audit", stale, next))
        .contains(
            "the gateway's snapshot does not have", "does not follow the recording before it");
    Path unplanned =
        forge(part, event -> event instanceof TrafficPlanned ? Stream.of() : Stream.of(event));
    assertThat(regroup(1, "audit", unplanned)).contains("The audit failed");
    Path garbled =
        forge(
            part,
            event ->
                Stream.of(
                    event instanceof PartBegan cut
                        ? cut.with(PartBegan.Of.ROBOTS, new byte[9])
                        : event));
    assertThat(regroup(1, "audit", garbled)).contains("its snapshots cannot be read");
  }

  private Path forge(Path file, Function<MissionEvent, Stream<MissionEvent>> change)
      throws Exception {
    Path forged = Files.createTempFile(scratch, "forged", ".rec");
    try (RecordingReader reader = RecordingReader.open(file);
        OutputStream out = Files.newOutputStream(forged)) {
      RecordingWriter writer =
          new RecordingWriter(out, SigningKey.loadOrCreate(scratch.resolve("data/signing.key")));
      for (Entry entry = reader.submission(); entry != null; entry = reader.next()) {
        for (Entry one :
            entry instanceof Entry.Happened happened
                ? change.apply(happened.event()).map(Entry.Happened::new).toList()
                : List.of(entry)) {
          writer.append(one);
        }
      }
      writer.finish();
    }
    return forged;
  }

  private static boolean hasLeftKafka(Admin admin, String topic, long before) {
    TopicPartition partition = new TopicPartition("regroup." + topic, 0);
    return offset(admin, partition, OffsetSpec.earliest())
        >= Math.max(1, offset(admin, partition, OffsetSpec.forTimestamp(before)));
  }

  private static long offset(Admin admin, TopicPartition partition, OffsetSpec spec) {
    return Answers.await(admin.listOffsets(Map.of(partition, spec)).partitionResult(partition))
        .offset();
  }
}
