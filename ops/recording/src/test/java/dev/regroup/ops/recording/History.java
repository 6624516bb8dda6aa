package dev.regroup.ops.recording;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.allocation.Strategy;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.Reassignment;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Mission;
import dev.regroup.reading.MissionReader;
import dev.regroup.schemas.log.Entry;
import dev.regroup.simulation.Simulation;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A simulated mission's events, for a test to alter and then record with a good signature. */
public record History(String source, List<MissionEvent> events) {
  public static String example(String name) throws IOException {
    return Files.readString(Path.of("../../examples", name + ".yaml"));
  }

  public static History of(String source) {
    Mission mission = MissionReader.read("mission", source).mission();
    return new History(source, Simulation.run(mission, Strategy.LOCAL, timing -> {}));
  }

  public static Reassignment altered(
      Reassignment decision, boolean optimal, Map<String, Point> positions) {
    return new Reassignment(
        decision.time(),
        decision.revision(),
        decision.progressSeen(),
        decision.violation(),
        optimal,
        decision.blockedBecause(),
        decision.afresh(),
        decision.changed(),
        decision.removed(),
        decision.rulesInForce(),
        decision.handOvers(),
        decision.waivers(),
        positions,
        decision.tours(),
        List.of());
  }

  /** The same events, said to be those of another mission file. */
  public History under(String other) {
    return new History(other, events);
  }

  /** Replaces each event of a kind, or drops it for null. */
  public <T extends MissionEvent> History with(Class<T> kind, Function<T, MissionEvent> change) {
    List<MissionEvent> changed =
        events.stream()
            .map(event -> kind.isInstance(event) ? change.apply(kind.cast(event)) : event)
            .filter(Objects::nonNull)
            .toList();
    assertThat(changed).isNotEqualTo(events);
    return new History(source, changed);
  }

  /** The number of the first record whose event matches. */
  public long recordOf(Predicate<MissionEvent> wanted) {
    return 2L
        + IntStream.range(0, events.size())
            .filter(i -> wanted.test(events.get(i)))
            .findFirst()
            .orElseThrow();
  }

  public Path record(Path directory) throws IOException {
    return record(directory, RecordingWriter.PLANNER_VERSION);
  }

  /** The given entries go between the submission and the events. */
  public Path record(Path directory, String planner, Entry... first) throws IOException {
    Path file = Files.createTempFile(directory, "mission", ".avro");
    try (OutputStream out = Files.newOutputStream(file)) {
      RecordingWriter writer =
          new RecordingWriter(out, SigningKey.loadOrCreate(directory.resolve("key")), planner);
      writer.append(
          new Entry.Submission(
              ByteBuffer.wrap(source.getBytes(UTF_8)), Entry.Submission.SIMULATED, 1, 0, "ada", 1));
      for (Entry entry : first) {
        writer.append(entry);
      }
      for (MissionEvent event : events) {
        writer.append(new Entry.Happened(event));
      }
      writer.finish();
    }
    return file;
  }
}
