package dev.regroup.benchmarks.replay;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.regroup.allocation.Strategy;
import dev.regroup.event.MissionEvent;
import dev.regroup.ops.cli.Regroup;
import dev.regroup.ops.recording.RecordingWriter;
import dev.regroup.ops.recording.SigningKey;
import dev.regroup.reading.MissionReader;
import dev.regroup.schemas.log.Entry;
import dev.regroup.simulation.Simulation;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/**
 * Records a simulated patrol of a million events, then times each command on it in a new JVM with a
 * 512 MiB heap, start-up included.
 */
public final class ReplayBenchmark {
  private static final int EVENTS = 1_000_000;
  private static final int ROBOTS = 20;
  private static final int RUNS = 3;

  private ReplayBenchmark() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    Path file = Files.createTempFile("regroup-replay", ".avro");
    try {
      int events = record(file);
      System.out.printf(
          Locale.ROOT,
          "%,d events, %d MB; the median of %d runs%n",
          events,
          Files.size(file) / 1_000_000,
          RUNS);
      double baseline = time(AvroBaseline.class, file.toString());
      print("Avro's reader alone", baseline, baseline);
      print("replay --json", time(Regroup.class, "replay", file.toString(), "--json"), baseline);
      print("audit", time(Regroup.class, "audit", file.toString()), baseline);
    } finally {
      Files.delete(file);
    }
  }

  private static int record(Path file) throws IOException {
    int sample = 2000;
    String source = patrol(Math.ceil(1.02 * sample * EVENTS / simulate(patrol(sample)).size()));
    List<MissionEvent> events = simulate(source);
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      RecordingWriter writer = new RecordingWriter(out, SigningKey.generate());
      writer.append(
          new Entry.Submission(
              ByteBuffer.wrap(source.getBytes(UTF_8)),
              Entry.Submission.SIMULATED,
              1,
              0,
              "benchmark",
              1));
      for (MissionEvent event : events) {
        writer.append(new Entry.Happened(event));
      }
      writer.finish();
    }
    return events.size();
  }

  private static List<MissionEvent> simulate(String source) {
    return Simulation.run(
        MissionReader.read("patrol", source).mission(), Strategy.LOCAL, timing -> {});
  }

  /** Each robot shuttles between two posts, until a late failure lets the simulation end. */
  private static String patrol(double seconds) {
    StringJoiner regions = new StringJoiner(", ");
    StringJoiner robots = new StringJoiner(", ");
    StringJoiner tasks = new StringJoiner(", ");
    StringJoiner formula = new StringJoiner(" & ");
    for (int i = 0; i < ROBOTS; i++) {
      robots.add("r%1$s: {at: [5, %2$s], speed: 8, skills: look}".formatted(i, 5 + 4 * i));
      for (String end : List.of("west", "east")) {
        regions.add(
            "%s%s: {center: [%s, %s], radius: 1}"
                .formatted(end, i, end.equals("west") ? 10 : 50 + i, 5 + 4 * i));
        tasks.add(
            "%1$s%2$s: {skill: look, region: %1$s%2$s, robot: r%2$s, penalty: 1}"
                .formatted(end, i));
        formula.add("G F " + end + i);
      }
    }
    return """
        id: patrol
        workspace: {bounds: [0, 0, 100, 100], regions: {%s}}
        robots: {%s}
        tasks: {%s}
        formula: %s
        faults: [{time: %s, robot: r0, lose: all}]
        """
        .formatted(regions, robots, tasks, formula, seconds);
  }

  private static void print(String label, double seconds, double baseline) {
    System.out.printf(
        Locale.ROOT, "%-20s %5.1f s   ratio %.1f%n", label, seconds, seconds / baseline);
  }

  private static double time(Class<?> main, String... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of(
            "-Xmx512m",
            "-XX:+UseSerialGC",
            "-cp",
            System.getProperty("java.class.path"),
            main.getName()));
    command.addAll(List.of(arguments));
    double[] seconds = new double[RUNS];
    for (int run = 0; run < RUNS; run++) {
      long start = System.nanoTime();
      int code =
          new ProcessBuilder(command)
              .inheritIO()
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start()
              .waitFor();
      seconds[run] = (System.nanoTime() - start) / 1e9;
      if (code != 0) {
        throw new IllegalStateException(arguments[0] + " exited with " + code);
      }
    }
    Arrays.sort(seconds);
    return seconds[RUNS / 2];
  }
}
