package dev.regroup.integration;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.regroup.ops.cli.Regroup;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Injection, recording, audit and replay against a live control plane. */
class StagingTest {
  private static final TestServer SERVER = TestServer.shared();
  private static final Api API = SERVER.api();

  @TempDir Path scratch;

  @ParameterizedTest
  @CsvSource({"lose, report", "silence, silence", "drain, battery"})
  void anInjectedFaultIsDetectedMarkedAndAudited(String kind, String cause) throws Exception {
    String id = start("inject-" + kind);
    inject(id, "--robot", id + "-first", "--kind", kind, "--skills", "inspect");
    JsonNode trace = API.awaitTrace(id, seen -> seen.at("/revisions/1/reassigned").size() == 1);
    assertThat(trace.at("/faults/0/cause").asText()).isEqualTo(cause);
    assertThat(trace.at("/faults/0/injected").asBoolean()).isTrue();
    inject(id, "--robot", id + "-first", "--restore", "all");
    API.awaitTrace(id, seen -> seen.path("faults").findValue("restore") != null);
    Path recording = abortAndRecord(id);
    assertThat(run("audit", recording)).contains("The audit passed.");
    assertThat(Api.parse(run("replay", recording, "--json"))).isEqualTo(API.trace(id));
  }

  @Test
  void aSeededStreamCanBeSavedAndSentFromAFile() throws Exception {
    String id = start("inject-stream");
    String planned = inject(id, "--rate", 5, "--count", 20, "--seed", 4, "--dry-run");
    assertThat(planned.lines()).hasSize(20);
    assertThat(inject(id, "--file", Files.writeString(scratch.resolve("drill.jsonl"), planned)))
        .isEqualTo(planned);
    API.awaitEvents(id, "Injection", 20);
    Path recording = abortAndRecord(id);
    assertThat(
            run("replay", recording, "--format", "jsonl")
                .lines()
                .map(Api::parse)
                .filter(event -> event.path("type").asText().equals("Injection")))
        .map(event -> event.path("kind").asText())
        .isEqualTo(planned.lines().map(line -> Api.parse(line).path("kind").asText()).toList());
    assertThat(run("audit", recording)).contains("The audit passed.");
  }

  @Test
  void realRobotsRefuseInjection() {
    API.post(Api.MISSIONS, Errand.endless("inject-real")).expect(201);
    assertThat(inject("inject-real", "--robot", "inject-real-first", "--lose", "all"))
        .contains("--allow-injection");
    API.post(Api.MISSIONS + "/inject-real/abort", "").expect(202);
  }

  @Test
  void aRecordingFliesAgainInStagingAndOpensInPython() throws Exception {
    String id =
        API.simulate(
            Errand.named("again", 2) + "faults: [{time: 1, robot: again-first, lose: all}]", 10);
    API.awaitStatus(id, "completed");
    Path recording = download(id);
    try (RegroupProcess replay =
        RegroupProcess.start(
            scratch, "replay", recording, "--to-kafka", "--kafka", SERVER.kafka(), "--speed", 20)) {
      assertThat(replay.awaitExit()).as("%s%s", replay.out(), replay.err()).isZero();
      JsonNode staged =
          API.awaitStatus(
              replay.out().replaceAll("(?s)Streaming as the mission (\\S+)\\.\n.*", "$1"),
              "completed");
      assertThat(staged.at("/faults/0/injected").asBoolean()).isTrue();
      assertThat(staged.at("/steps/0/done/read").asText()).isEqualTo("again-second");
    }
    Python.require("avro");
    Process python =
        Python.command(
                "-c",
                "import sys, avro.datafile as f, avro.io as io;"
                    + "print([r['body']['healthChanged']['robot'] for r in f.DataFileReader(open(sys.argv[1], 'rb'), io.DatumReader())"
                    + " if r['body'].get('healthChanged')])",
                recording)
            .start();
    assertThat(python.getInputStream()).hasContent("['again-first']");
  }

  private static String start(String name) {
    String id = API.simulate(Errand.endless(name), 10);
    API.awaitTrace(id, trace -> trace.at("/paths/" + id + "-first").size() > 1);
    return id;
  }

  private Path abortAndRecord(String id) throws IOException {
    API.post(Api.MISSIONS + "/" + id + "/abort", "").expect(202);
    API.awaitStatus(id, "aborted");
    return download(id);
  }

  private Path download(String id) throws IOException {
    try (InputStream in =
        URI.create(API.url() + Api.MISSIONS + "/" + id + "/recording").toURL().openStream()) {
      return Files.write(scratch.resolve(id + ".avro"), in.readAllBytes());
    }
  }

  private static String inject(String id, Object... options) {
    return run(
        Stream.concat(Stream.of("inject", id, "--server", API.url()), Stream.of(options))
            .toArray());
  }

  /** All that the command printed. */
  private static String run(Object... arguments) {
    StringWriter printed = new StringWriter();
    Regroup.execute(
        new PrintWriter(printed),
        new PrintWriter(printed),
        Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
    return printed.toString();
  }
}
