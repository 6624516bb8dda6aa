package dev.regroup.benchmarks.load;

import dev.regroup.ops.http.Routes;
import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import java.util.function.UnaryOperator;

/** From a request to its commands, beside the bare chain. */
final class LatencyRun {
  private static final int FRESH_SERVERS = 4;
  private static final int SECONDS_BEFORE_FIRST = 60;
  private static final int PAUSES = 100;

  private LatencyRun() {}

  /** Returns whether the server took every report. */
  static boolean failures(
      ServerUnderLoad server, int robots, double hertz, int connections, int count, double radius)
      throws InterruptedException, IOException {
    System.out.printf(
        "%nLatency: %d robots at %.0f Hz, on %d connections%n",
        robots, hertz, connections == 0 ? robots : connections);
    Latencies bare = bareChain(server, count);
    try (Failures fleet =
        new Failures(
            server,
            robots,
            hertz,
            connections,
            file -> radius == 0 ? file : SquadMissions.withBodies(file, radius))) {
      Swarm swarm = fleet.swarm;
      long start = System.nanoTime();
      long reports = swarm.total(link -> link.reports);
      long requests = swarm.total(link -> link.requests);
      Latencies ours = Latencies.of(count, fleet::timeOne);
      System.out.println("  failure to revised command   " + ours.beside(bare));
      double seconds = (System.nanoTime() - start) / 1e9;
      long refusals = swarm.total(link -> link.refusals);
      System.out.printf(
          "  meanwhile %.0f reports/s in %.0f requests/s; %d requests refused; %d commands resent; %d threads%n",
          (swarm.total(link -> link.reports) - reports) / seconds,
          (swarm.total(link -> link.requests) - requests) / seconds,
          refusals,
          swarm.resent(),
          server.threads());
      Latencies loaded = BareChain.measure(server, "loaded", Math.min(count, 50));
      System.out.println("  bare chain, under this load  " + loaded);
      System.out.println("  failure to revised command   " + ours.beside(loaded));
      return refusals == 0;
    }
  }

  /** The very first failure of each of some servers, which no baseline has warmed. */
  static boolean first(String heap, int robots, int connections)
      throws IOException, InterruptedException {
    System.out.printf(
        "%nThe first failure, %d s into a new server's first mission: %d robots at 5 Hz%n",
        SECONDS_BEFORE_FIRST, robots);
    // This JVM's own first failure is slow too, so it has that on a server that is not timed.
    try (ServerUnderLoad server = new ServerUnderLoad(heap);
        Failures fleet = new Failures(server, robots, 5, connections, UnaryOperator.identity())) {
      Latencies.of(10, fleet::timeOne);
    }
    double[] millis = new double[FRESH_SERVERS];
    for (int i = 0; i < millis.length; i++) {
      try (ServerUnderLoad server = new ServerUnderLoad(heap)) {
        try (Failures fleet =
            new Failures(server, robots, 5, connections, UnaryOperator.identity())) {
          TimeUnit.SECONDS.sleep(SECONDS_BEFORE_FIRST);
          millis[i] = fleet.timeOne() / 1e6;
          System.out.printf("  %.0f ms%n", millis[i]);
        }
        if (i == millis.length - 1) {
          System.out.println(
              "  first failure to command     "
                  + new Latencies(Arrays.stream(millis)).beside(bareChain(server, 50)));
        }
      }
    }
    return true;
  }

  /**
   * From just before a pause is posted until the last busy robot's Hold is read, with the
   * reallocator and the replanner killed. A resume needs them, so each is started again in between.
   */
  static boolean pauses(String heap, int robots, int connections)
      throws IOException, InterruptedException {
    System.out.printf("%nPause: %d robots at 5 Hz%n", robots);
    try (ServerUnderLoad server = new ServerUnderLoad(heap, "--only", "console,ingest,gateway");
        ServerUnderLoad planners = server.beside("reallocator,replanner")) {
      Latencies bare = bareChain(server, 50);
      try (Failures fleet = new Failures(server, robots, 5, connections, SquadMissions::crawling)) {
        LongSupplier pause = () -> steer(server, fleet, Routes.MISSIONS + "/pause");
        Runnable resume =
            () -> {
              settle();
              steer(server, fleet, Routes.mission(SquadMissions.ID) + "/resume");
              settle();
            };
        settle();
        double[] alive = new double[PAUSES];
        for (int i = 0; i < alive.length; i++) {
          alive[i] = pause.getAsLong() / 1e6;
          resume.run();
        }
        System.out.printf("  the very first: %.0f ms%n", alive[0]);
        System.out.println(
            "  planners alive               " + new Latencies(Arrays.stream(alive)).beside(bare));
        double[] dead = new double[PAUSES / 10];
        for (int i = 0; i < dead.length; i++) {
          planners.kill();
          dead[i] = pause.getAsLong() / 1e6;
          planners.start();
          resume.run();
          TimeUnit.SECONDS.sleep(2);
        }
        System.out.println(
            "  planners just killed         " + new Latencies(Arrays.stream(dead)).beside(bare));
        return fleet.swarm.total(link -> link.refusals) == 0;
      }
    }
  }

  private static long steer(ServerUnderLoad server, Failures fleet, String route) {
    CompletableFuture<Long> all = fleet.swarm.nextCommandsTo(fleet.busy);
    long start = System.nanoTime();
    server.post(route, new byte[0]);
    return all.join() - start;
  }

  /** Lets the robots' answers come in. */
  private static void settle() {
    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(400));
  }

  private static Latencies bareChain(ServerUnderLoad server, int count)
      throws InterruptedException {
    Latencies bare = BareChain.measure(server, "idle", count);
    System.out.println("  bare Kafka chain, no load    " + bare);
    return bare;
  }
}
