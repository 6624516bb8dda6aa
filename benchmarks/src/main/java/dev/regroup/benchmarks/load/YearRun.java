package dev.regroup.benchmarks.load;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.regroup.ops.http.Json;
import dev.regroup.ops.http.Routes;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.kafka.common.utils.Utils;

/**
 * One mission that takes order after order, as fast as simulated robots can do them, on a server
 * that archives.
 */
final class YearRun {
  private static final String ID = "year";
  private static final int ROBOTS = 300;
  private static final int LIST = 500;
  private static final int ROWS = 5;
  private static final List<String> ARCHIVED_TOPICS =
      List.of("missions", "reassignments", "plans", "progress", "history");

  private YearRun() {}

  /**
   * After each fifth, it kills the server and times its return. Returns whether no order was
   * waived.
   */
  static boolean run(String heap, int orders) throws IOException, InterruptedException {
    System.out.printf(
        "%n%d orders for %d robots with bodies, archived as soon as each part is over%n",
        orders, ROBOTS);
    Path archive = Files.createTempDirectory("regroup-archive");
    try (ServerUnderLoad server =
        new ServerUnderLoad(heap, "--archive", archive.toString(), "--retention", "1s")) {
      server.submit("simulated&speed=20", mission());
      int sent = 0;
      for (int row = 1; row <= ROWS; row++) {
        long start = System.nanoTime();
        for (; sent < (long) orders * row / ROWS; sent += LIST) {
          send(server, sent);
        }
        double rate = orders / (double) ROWS / ((System.nanoTime() - start) / 1e9);
        double live = server.heapAfterCollection();
        server.kill();
        server.start();
        long revision = server.mission(ID).path("revision").asLong();
        while (server.mission(ID).path("revision").asLong() < revision + 2) {
          Thread.sleep(50);
        }
        System.out.printf(
            Locale.ROOT,
            "  %8d orders at %3.0f a second, %3d parts: heap %3.0f MiB, Kafka %4.0f MiB, archive %5.0f MiB, restart %4.1f s%n",
            sent,
            rate,
            Json.parse(server.get(Routes.mission(ID) + "/parts")).size(),
            live / (1 << 20),
            megabytesIn(server.data(), YearRun::isArchivedTopic),
            megabytesIn(archive, file -> true),
            server.secondsSinceStart());
      }
      return server.mission(ID).path("violation").asDouble() == 0;
    } finally {
      Utils.delete(archive.toFile());
    }
  }

  private static void send(ServerUnderLoad server, int first)
      throws IOException, InterruptedException {
    byte[] list =
        Json.bytes(
            IntStream.range(first, first + LIST)
                .mapToObj(
                    number ->
                        Map.of(
                            "id",
                            "PO-" + number,
                            "from",
                            "shelf" + number % ROBOTS,
                            "to",
                            "gate" + number % ROBOTS,
                            "skill",
                            "lift",
                            "duration",
                            0.01))
                .toList());
    while (server.mission(ID).path("ordersOpen").asInt() > LIST
        || !server.post(Routes.mission(ID) + "/orders", list)) {
      Thread.sleep(20);
    }
  }

  private static byte[] mission() {
    ObjectNode file = Json.object().put("id", ID).put("open", true);
    ObjectNode workspace =
        file.putObject("workspace").putPOJO("bounds", List.of(-2, -2, 4, 5 * ROBOTS));
    for (int i = 0; i < ROBOTS; i++) {
      workspace
          .withObjectProperty("regions")
          .putPOJO("shelf" + i, Map.of("center", List.of(0, 5 * i), "radius", 0.2))
          .putPOJO("gate" + i, Map.of("center", List.of(1, 5 * i), "radius", 0.2));
      file.withObjectProperty("robots")
          .putPOJO(
              "r" + i,
              Map.of(
                  "at", List.of(1, 5 * i), "speed", 2, "radius", 0.3, "skills", List.of("lift")));
    }
    return Json.bytes(file);
  }

  /** The other topics keep their records for a fixed time, which this run does not reach. */
  private static boolean isArchivedTopic(Path file) {
    String name = file.toString();
    return name.endsWith(".log")
        && ARCHIVED_TOPICS.stream().anyMatch(topic -> name.contains("/regroup." + topic + "-"));
  }

  private static double megabytesIn(Path folder, Predicate<Path> counted) {
    double bytes = 0;
    for (File file : Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
      bytes +=
          file.isDirectory()
              ? megabytesIn(file.toPath(), counted) * (1 << 20)
              : counted.test(file.toPath()) ? (double) file.length() : 0;
    }
    return bytes / (1 << 20);
  }
}
