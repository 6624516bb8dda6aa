package dev.regroup.integration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.regroup.ops.http.Json;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** What an operations centre watches: metrics, alerts, logs and many event streams. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Tag("long")
class MonitoringTest {
  private static final Path DEPLOY = RegroupProcess.PROJECT.resolve("deploy");
  private static final int STREAMS = 1000;

  private Path scratch;
  private RegroupProcess server;
  private Api api;

  @BeforeAll
  void serve(@TempDir Path directory) {
    scratch = directory;
    server = RegroupProcess.start(scratch, "serve", "--port", 0, "--json-logs");
    api = server.awaitReady();
  }

  @AfterAll
  void stop() {
    server.close();
  }

  @Test
  void theAlertsPassTheirTestsAndTheDashboardsQueriesParse() throws Exception {
    OutsideTools.require(
        new ProcessBuilder("sh", "-c", "command -v promtool").start().waitFor() == 0,
        "this test needs Prometheus's promtool");
    assertThat(promtool("test", "rules", "alerts-test.yml")).contains("SUCCESS");
    ObjectNode file = Json.object();
    ArrayNode rules =
        file.putArray("groups").addObject().put("name", "dashboard").putArray("rules");
    Api.parse(Files.readString(DEPLOY.resolve("grafana/dashboards/regroup.json")))
        .findValuesAsText("expr")
        .forEach(query -> rules.addObject().put("record", "q" + rules.size()).put("expr", query));
    assertThat(
            promtool(
                "check",
                "rules",
                Files.writeString(scratch.resolve("queries.yml"), file.toString()).toString()))
        .contains("SUCCESS");
  }

  private static String promtool(String... arguments) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(Stream.concat(Stream.of("promtool"), Stream.of(arguments)).toList())
            .directory(DEPLOY.toFile())
            .redirectErrorStream(true)
            .start();
    String said = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(said).isZero();
    return said;
  }

  @Test
  void everyMetricThatTheyNameExists() throws IOException {
    String metrics = api.get("/prometheus").body();
    for (String file : List.of("alerts.yml", "grafana/dashboards/regroup.json")) {
      assertThat(
              Pattern.compile("\\b(regroup|jvm|process)_\\w+")
                  .matcher(Files.readString(DEPLOY.resolve(file)))
                  .results())
          .isNotEmpty()
          .allSatisfy(name -> assertThat(metrics).containsPattern("\n" + name.group() + "[ {]"));
    }
  }

  @Test
  void aMissionThatGetsNowhereShowsInItsStatusItsMetricAndItsLog() {
    api.simulate(Errand.endless("slow"), 1);
    await()
        .atMost(RegroupProcess.PATIENCE)
        .until(() -> api.mission("slow").required("secondsWithoutProgress").asInt() >= 10);
    assertThat(api.get("/prometheus").body())
        .containsPattern("\nregroup_mission_without_progress_seconds \\d\\d");
    try (RegroupProcess status =
        RegroupProcess.start(scratch, "status", "slow", "--server", api.url())) {
      assertThat(status.awaitExit()).isZero();
      assertThat(status.out()).containsPattern("0 finished, and none for \\d+ s");
    }
    api.steer("slow", "pause");
    api.awaitStatus("slow", "paused");
    assertThat(api.mission("slow").required("secondsWithoutProgress").asInt()).isZero();
    assertThat(server.err().lines().map(Api::parse))
        .anyMatch(
            line ->
                line.path("mission").asText().equals("slow")
                    && line.path("message").asText().endsWith("is paused"));
  }

  @Test
  void aThousandViewersWhoJoinOneByOneEachGetEveryEventOnce() {
    Patrol patrol = Patrol.start("watched", api);
    HttpClient client = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    HttpRequest request =
        HttpRequest.newBuilder(
                URI.create(api.url() + Api.MISSIONS + "/watched/events?positions=false"))
            .build();
    AtomicInteger open = new AtomicInteger();
    List<CompletableFuture<HttpResponse<String>>> streams =
        Stream.generate(
                () ->
                    client.sendAsync(
                        request,
                        head -> {
                          open.incrementAndGet();
                          return HttpResponse.BodySubscribers.ofString(UTF_8);
                        }))
            .limit(STREAMS)
            .toList();
    await().atMost(RegroupProcess.PATIENCE).until(() -> open.get() == STREAMS);
    patrol.assertGoesOn();
    assertThat(streams).noneMatch(CompletableFuture::isDone);
    api.steer("watched", "abort");
    api.awaitStatus("watched", "aborted");

    List<String> ids = idsIn(api.get(Api.MISSIONS + "/watched/events").body());
    assertThat(ids).hasSizeGreaterThan(10);
    assertThat(streams)
        .allSatisfy(
            stream ->
                assertThat(idsIn(stream.orTimeout(3, TimeUnit.MINUTES).join().body()))
                    .isEqualTo(ids));
  }

  private static List<String> idsIn(String stream) {
    return stream.lines().filter(line -> line.startsWith("id: ")).toList();
  }
}
