package dev.regroup.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.regroup.allocation.Strategy;
import dev.regroup.event.MissionEvent;
import dev.regroup.geometry.Point;
import dev.regroup.ops.cli.Regroup;
import dev.regroup.ops.recording.RecordingWriter;
import dev.regroup.ops.recording.SigningKey;
import dev.regroup.reading.MissionFile;
import dev.regroup.reading.MissionReader;
import dev.regroup.schemas.log.Entry;
import dev.regroup.simulation.Simulation;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code replay --format mcap}, read back with Foxglove's own libraries. */
class FoxgloveTest {
  private static final Path LIVE =
      Path.of("src/test/resources/released/0.1.0/procure-samples.rec").toAbsolutePath();

  @TempDir Path scratch;

  @Test
  void aLiveRecordingGivesPosesFloorRoutesAndStory() throws Exception {
    List<JsonNode> messages = export(LIVE);

    JsonNode paths = Api.parse(regroup(0, "replay", LIVE, "--json")).path("paths");
    List<JsonNode> frames = on("/tf", messages);
    List<JsonNode> poses = on("/poses", messages);
    for (int robot = 0; robot < 4; robot++) {
      JsonNode frame = frames.get(frames.size() - 1).path("transforms").get(robot);
      JsonNode path = paths.required("r" + (robot + 1));
      JsonNode last = path.get(path.size() - 1);
      assertThat(frame.path("child_frame_id").asText()).isEqualTo("robot/r" + (robot + 1));
      assertThat(pointOf(frame.path("translation")))
          .matches(
              at ->
                  at.distanceTo(new Point(last.get(1).asDouble(), last.get(2).asDouble())) < 0.01);
      assertThat(poses.get(poses.size() - 1).at("/poses/" + robot + "/position"))
          .isEqualTo(frame.path("translation"));
    }
    assertThat(labelsOn("/robots", messages))
        .hasSize(2)
        .last()
        .asString()
        .contains("r2 (impaired)");
    assertThat(on("/floor", messages)).hasSize(1);
    List<JsonNode> routes = on("/routes", messages);
    assertThat(routes).anyMatch(scene -> scene.at("/entities/0/lines").size() >= 4);
    assertThat(routes.get(routes.size() - 1).requiredAt("/entities/0/lines")).isEmpty();
    assertThat(on("/story", messages))
        .map(line -> line.path("level") + " " + line.path("message").asText())
        .containsSubsequence("3 r2 loses retrieve.", "2 The mission is complete.");
  }

  @Test
  void robotsAreSampledOnTheirWayAndFaceIt() throws Exception {
    List<JsonNode> poses =
        on(
            "/poses",
            export(
                record(
                    """
                    id: north
                    workspace: {bounds: [0, 0, 10, 50], regions: {top: {center: [5, 45], radius: 1}}}
                    robots: {map: {at: [5, 5], speed: 2, skills: [look]}}
                    tasks: {see: {skill: look, region: top, penalty: 1}}
                    """),
                "--at",
                3));

    assertThat(poses).hasSize(31);
    JsonNode last = poses.get(30).at("/poses/0");
    assertThat(pointOf(last.path("position"))).isEqualTo(new Point(5, 11));
    assertThat(last.at("/orientation/z").asDouble()).isCloseTo(Math.sqrt(0.5), within(1e-3));
  }

  @Test
  void theFloorFollowsClosuresOverManyChunks() throws Exception {
    List<JsonNode> messages =
        export(record(Files.readString(RegroupProcess.PROJECT.resolve("examples/shift.yaml"))));

    assertThat(messages.toString().length()).isGreaterThan(1 << 20);
    assertThat(labelsOn("/floor", messages))
        .allMatch(labels -> labels.contains("dock_west"))
        .map(labels -> labels.contains("spill (closed)"))
        .containsExactly(false, true, false);
    assertThat(messages)
        .filteredOn(each -> each.findValuesAsText("text").contains("spill (closed)"))
        .map(each -> each.path("time").asDouble())
        .containsExactly(20.0);
  }

  @Test
  void standardOutputGetsTheSameBytes() throws IOException {
    Path file = scratch.resolve("named.mcap");
    regroup(0, "replay", LIVE, "--format", "mcap", "--out", file);

    try (RegroupProcess piped = RegroupProcess.start(scratch, "replay", LIVE, "--format", "mcap")) {
      assertThat(piped.awaitExit()).as(piped.err()).isZero();
    }
    try (Stream<Path> files = Files.list(scratch)) {
      assertThat(files.filter(each -> each.toString().endsWith(".out")))
          .singleElement()
          .satisfies(out -> assertThat(out).hasSameBinaryContentAs(file));
    }
  }

  @Test
  void aCutRecordingGivesAWholeFileAndNoRecordingIsOverwritten() throws Exception {
    byte[] whole = Files.readAllBytes(LIVE);
    byte[] bytes = Arrays.copyOf(whole, whole.length - 1500);
    Path cut = Files.write(scratch.resolve("cut.rec"), bytes);

    assertThat(on("/story", export(cut)).toString())
        .contains("Submitted")
        .doesNotContain("complete");
    assertThat(regroup(2, "replay", cut, "--format", "mcap", "--out", cut)).contains("overwrite");
    assertThat(regroup(2, "replay", cut, "--out", cut)).contains("--format mcap");
    assertThat(regroup(1, "replay", cut, "--format", "mcap", "--out", scratch.resolve("no/such")))
        .contains("cannot write");
    assertThat(cut).hasBinaryContent(bytes);
  }

  private Path record(String source) throws IOException {
    MissionFile file = MissionReader.read("mission", source);
    Path recording = scratch.resolve("simulated.rec");
    try (OutputStream out = Files.newOutputStream(recording)) {
      SigningKey key = SigningKey.loadOrCreate(scratch.resolve("key"));
      RecordingWriter writer = new RecordingWriter(out, key, RecordingWriter.PLANNER_VERSION);
      writer.append(Entry.Submission.of(file, Entry.Submission.SIMULATED, 1, "ada"));
      for (MissionEvent event : Simulation.run(file.mission(), Strategy.LOCAL, timing -> {})) {
        writer.append(new Entry.Happened(event));
      }
      writer.finish();
    }
    return recording;
  }

  private List<JsonNode> export(Path recording, Object... options) throws Exception {
    Path file = scratch.resolve("mission.mcap");
    Stream<Object> command = Stream.of("replay", recording, "--format", "mcap", "--out", file);
    regroup(0, Stream.concat(command, Arrays.stream(options)).toArray());
    return new NodeScript("read-mcap.js", "@mcap/core")
        .run(scratch, file).stream().map(Api::parse).toList();
  }

  /** All that the command printed. */
  private static String regroup(int exitCode, Object... arguments) {
    StringWriter printed = new StringWriter();
    PrintWriter both = new PrintWriter(printed);
    String[] words = Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new);
    assertThat(Regroup.execute(both, both, words)).as("%s", printed).isEqualTo(exitCode);
    return printed.toString();
  }

  private static List<JsonNode> on(String topic, List<JsonNode> messages) {
    return messages.stream()
        .filter(each -> each.path("topic").asText().equals(topic))
        .map(each -> each.path("message"))
        .toList();
  }

  private static List<List<String>> labelsOn(String topic, List<JsonNode> messages) {
    return on(topic, messages).stream().map(scene -> scene.findValuesAsText("text")).toList();
  }

  private static Point pointOf(JsonNode vector) {
    return new Point(vector.required("x").asDouble(), vector.required("y").asDouble());
  }
}
