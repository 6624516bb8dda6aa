package dev.regroup.benchmarks.load;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.regroup.event.OperatorActed;
import dev.regroup.ops.http.Routes;
import dev.regroup.reading.MissionReader;
import dev.regroup.schemas.Answers;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.MissionWriter;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Start-up and the list of missions, before and after many missions were submitted and aborted. */
final class PastMissionsRun {
  private static final int BATCH = 2000;
  private static final int RESTARTS = 3;
  private static final String PAGE = Routes.MISSIONS + "?limit=100";
  private static final String MISSION =
      """
      id: %1$s
      workspace: {bounds: [0, 0, 30, 20], regions: {gauge: {center: [26, 4], radius: 2}}}
      robots: {%1$s: {at: [2, 2], speed: 1, skills: [inspect]}}
      tasks: {read: {skill: inspect, region: gauge, penalty: 1}}
      """;

  private record Times(double start, double list) {}

  private PastMissionsRun() {}

  /** Returns whether all of them are listed. */
  static boolean run(ServerUnderLoad server, int missions)
      throws IOException, InterruptedException {
    System.out.printf("%nPast missions%n");
    end(server, 0, 100);
    Times few = measure(server);
    System.out.printf(
        "  %7d: ready after %.1f s; a page of 100 in %.1f ms%n", 100, few.start(), few.list());
    for (int from = 100; from < missions; from += BATCH) {
      end(server, from, Math.min(missions, from + BATCH));
    }
    Times many = measure(server);
    System.out.printf(
        "  %7d: ready after %.1f s, ratio %.2f; a page of 100 in %.1f ms, ratio %.2f%n",
        missions, many.start(), many.start() / few.start(), many.list(), many.list() / few.list());
    return new ObjectMapper().readTree(server.get(Routes.MISSIONS)).size() == missions;
  }

  private static void end(ServerUnderLoad server, int from, int to)
      throws IOException, InterruptedException {
    try (MissionWriter writer = new MissionWriter(server.kafka(), server.wire())) {
      Entry abort =
          new Entry.Happened(new OperatorActed(0, OperatorActed.Action.ABORT, null, "load"));
      IntStream.range(from, to)
          .mapToObj(n -> "m" + n)
          .flatMap(
              id ->
                  Stream.of(
                      writer.send(
                          id,
                          Entry.Submission.of(
                              MissionReader.read(id, MISSION.formatted(id)),
                              Entry.Submission.REAL,
                              1,
                              "load")),
                      writer.send(id, abort)))
          .toList()
          .forEach(Answers::await);
    }
    while (!server.mission("m" + (to - 1)).path("status").asText().equals("aborted")) {
      Thread.sleep(200);
    }
  }

  /** Medians, after {@code kill -9} and with no backlog. */
  private static Times measure(ServerUnderLoad server) throws IOException, InterruptedException {
    while (server.metrics().entrySet().stream()
        .anyMatch(
            series ->
                series.getKey().startsWith("regroup_consumer_lag") && series.getValue() > 100)) {
      Thread.sleep(500);
    }
    double[] starts = new double[RESTARTS];
    for (int i = 0; i < starts.length; i++) {
      server.kill();
      server.start();
      starts[i] = server.secondsSinceStart();
    }
    double[] lists = new double[501];
    for (int i = 0; i < lists.length; i++) {
      long start = System.nanoTime();
      server.get(PAGE);
      lists[i] = (System.nanoTime() - start) / 1e6;
    }
    Arrays.sort(starts);
    Arrays.sort(lists);
    return new Times(starts[starts.length / 2], lists[lists.length / 2]);
  }
}
