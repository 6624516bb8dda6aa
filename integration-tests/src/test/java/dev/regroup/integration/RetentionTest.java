package dev.regroup.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.regroup.schemas.Answers;
import dev.regroup.schemas.Topic;
import java.io.IOException;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("long")
class RetentionTest {
  private static final List<Topic> KEPT_FOR_EVER =
      List.of(Topic.MISSIONS, Topic.REASSIGNMENTS, Topic.PLANS, Topic.PROGRESS, Topic.HISTORY);
  private static final String PATH = Api.MISSIONS + "/old";

  @Test
  void anEndedMissionLeavesKafkaOnlyOnceItIsArchivedAndStaysAsItWas(@TempDir Path scratch)
      throws IOException {
    Path archive = Files.createDirectories(scratch.resolve("archive"));
    // A file in place of the month's folder, so that nothing can be archived.
    List<Path> blocks = new ArrayList<>();
    for (int ahead = 0; ahead < 2; ahead++) {
      blocks.add(
          Files.createFile(
              archive.resolve(YearMonth.now(ZoneOffset.UTC).plusMonths(ahead).toString())));
    }
    JsonNode trace;
    JsonNode listed;
    List<JsonNode> events;
    try (TestServer server = new TestServer(scratch, "--archive", archive, "--retention", "1s");
        Admin admin = Admin.create(Map.<String, Object>of("bootstrap.servers", server.kafka()))) {
      Api api = server.api();
      api.simulate(Errand.named("old", 0.2), 10);
      trace = api.awaitStatus("old", "completed");
      events = api.events("old");
      listed = api.get(Api.MISSIONS).json();
      await()
          .atMost(RegroupProcess.PATIENCE)
          .until(
              () ->
                  api.get("/prometheus")
                      .body()
                      .matches("(?s).*\nregroup_archive_failures_total [2-9].*"));
      assertThat(api.mission("old").required("archived").asBoolean()).isFalse();
      assertThat(firstOffsets(admin)).containsOnly(0L);

      for (Path block : blocks) {
        Files.delete(block);
      }
      await().atMost(RegroupProcess.PATIENCE).until(() -> !firstOffsets(admin).contains(0L));
    }
    try (TestServer server = new TestServer(scratch, "--archive", archive, "--retention", "1s");
        Admin admin = Admin.create(Map.<String, Object>of("bootstrap.servers", server.kafka()));
        Stream<Path> files = Files.walk(archive)) {
      Api api = server.api();
      // A broker that was killed may have forgotten the deletion.
      await().atMost(RegroupProcess.PATIENCE).until(() -> !firstOffsets(admin).contains(0L));
      assertThat(api.get(Api.MISSIONS).json()).isEqualTo(listed);
      assertThat(api.mission("old").required("archived").asBoolean()).isTrue();
      assertThat(api.trace("old")).isEqualTo(trace);
      assertThat(api.events("old")).isEqualTo(events);
      api.assertAuditPasses("old");
      Path file = files.filter(Files::isRegularFile).findFirst().orElseThrow();
      assertThat(file)
          .hasBinaryContent(api.download(PATH + "/recording", BodyHandlers.ofByteArray()).body());
      api.post(Api.MISSIONS + "?fleet=simulated", Errand.named("old", 0.2)).expect(200);
      api.post(Api.MISSIONS + "?fleet=simulated", Errand.named("old", 1)).problem(409);

      api.post(Api.MISSIONS, Errand.endless("busy")).expect(201);
      api.simulate(Errand.named("new", 0.2), 10);
      api.awaitStatus("new", "completed");
      assertThat(api.get(Api.MISSIONS + "?limit=1").json().findValuesAsText("id"))
          .containsExactly("busy", "new");
      assertThat(api.get(Api.MISSIONS + "?limit=5&before=new").json().findValuesAsText("id"))
          .containsExactly("old");

      Files.delete(file);
      assertThat(api.get(PATH + "/recording").problem(409)).contains("--archive");
    }
  }

  private static List<Long> firstOffsets(Admin admin) {
    Map<TopicPartition, OffsetSpec> asked = new HashMap<>();
    KEPT_FOR_EVER.forEach(
        topic -> asked.put(new TopicPartition(topic.topicName(), 0), OffsetSpec.earliest()));
    return Answers.await(admin.listOffsets(asked).all()).values().stream()
        .map(first -> first.offset())
        .toList();
  }
}
