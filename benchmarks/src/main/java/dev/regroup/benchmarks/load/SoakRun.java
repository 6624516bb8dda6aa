package dev.regroup.benchmarks.load;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** A large, healthy fleet for some minutes. Lag and heap should stay flat, and nobody be lost. */
final class SoakRun {

  private static final int ROWS = 10;

  private SoakRun() {}

  /** Returns whether no robot was declared lost and no report refused. */
  static boolean run(
      ServerUnderLoad server,
      byte[] mission,
      int robots,
      double hertz,
      int connections,
      int seconds)
      throws IOException, InterruptedException {
    System.out.printf("%n%d robots in squads, at %.0f Hz for %d s%n", robots, hertz, seconds);
    long submitted = System.nanoTime();
    try (Swarm swarm = new Swarm(server, mission, hertz, connections)) {
      swarm.awaitUnderWay(robots * 9 / 10);
      System.out.printf(
          "  nine in ten robots had a command after %.1f s%n",
          (System.nanoTime() - submitted) / 1e9);
      System.out.println(
          "  until s   reports/s   most unread reports   most lag   least heap MiB   steps   status");
      long start = System.nanoTime();
      long before = swarm.total(link -> link.reports);
      for (int row = 0; row < ROWS; row++) {
        printRow(server, swarm, Math.max(1, seconds / ROWS), start);
      }
      double rate =
          (swarm.total(link -> link.reports) - before) / ((System.nanoTime() - start) / 1e9);
      System.out.printf(
          "  %.0f reports a second; ratio to those that were due %.2f%n",
          rate, rate / (robots * hertz));
      // Every loss, however brief, makes a revision.
      int revisions = server.mission(SquadMissions.ID).path("revision").asInt();
      long refusals = swarm.total(link -> link.refusals);
      System.out.printf(
          "  %d revisions from false losses; %d requests refused%n", revisions, refusals);
      return revisions == 0 && refusals == 0;
    }
  }

  /** Samples once a second. The heap is what has survived a collection, at its least. */
  private static void printRow(ServerUnderLoad server, Swarm swarm, int seconds, long start)
      throws IOException, InterruptedException {
    long from = System.nanoTime();
    long reports = swarm.total(link -> link.reports);
    double unread = 0;
    double lag = 0;
    double heap = Double.POSITIVE_INFINITY;
    while (System.nanoTime() - from < TimeUnit.SECONDS.toNanos(seconds)) {
      Thread.sleep(1000);
      Map<String, Double> metrics = server.metrics();
      unread = Math.max(unread, sum(metrics, "regroup_ingest_backlog"));
      lag = Math.max(lag, sum(metrics, "regroup_consumer_lag"));
      heap = Math.min(heap, survivingHeap(metrics));
    }
    long now = System.nanoTime();
    double rate = (swarm.total(link -> link.reports) - reports) / ((now - from) / 1e9);
    JsonNode mission = server.mission(SquadMissions.ID);
    System.out.printf(
        "  %7.0f %11.0f %21.0f %10.0f %16.0f %7d   %s%n",
        (now - start) / 1e9,
        rate,
        unread,
        lag,
        heap / (1 << 20),
        mission.path("stepsFinished").asInt(),
        mission.path("status").asText());
  }

  /** The bytes outside Eden. */
  static double survivingHeap(Map<String, Double> metrics) {
    metrics.keySet().removeIf(series -> series.contains("Eden"));
    return sum(metrics, "jvm_memory_used_bytes{area=\"heap\"");
  }

  private static double sum(Map<String, Double> metrics, String prefix) {
    return metrics.entrySet().stream()
        .filter(series -> series.getKey().startsWith(prefix))
        .mapToDouble(Map.Entry::getValue)
        .sum();
  }
}
