package dev.regroup.benchmarks.load;

import dev.regroup.ops.http.Json;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * From just before a failure report is posted, until the command to the spare is read from Kafka.
 */
final class LatencyRun {
  private static final double HERTZ = 5;

  private final ServerUnderLoad server;
  private final Swarm swarm;
  private final int[] spareOfSquad;
  private int trials;

  private LatencyRun(ServerUnderLoad server, Swarm swarm, int squads) {
    this.server = server;
    this.swarm = swarm;
    spareOfSquad = new int[squads];
    Arrays.fill(spareOfSquad, SquadMissions.SQUAD - 1);
  }

  /** Returns whether the server took every report. */
  static boolean run(
      ServerUnderLoad server, int robots, int connections, int failures, double radius)
      throws InterruptedException {
    System.out.printf("%nLatency: %d robots at 5 Hz%n", robots);
    System.out.println("  bare Kafka chain, no load    " + BareChain.measure(server, failures));
    int squads = robots / SquadMissions.SQUAD;
    byte[] points = SquadMissions.withSpares(robots);
    try (Swarm swarm =
        new Swarm(
            server,
            radius == 0 ? points : SquadMissions.withBodies(points, radius),
            HERTZ,
            connections)) {
      swarm.awaitUnderWay(robots - squads);
      long start = System.nanoTime();
      long reports = swarm.total(link -> link.reports);
      long requests = swarm.total(link -> link.requests);
      System.out.println(
          "  failure to revised command   "
              + Latencies.of(failures, new LatencyRun(server, swarm, squads)::failOne));
      double seconds = (System.nanoTime() - start) / 1e9;
      long refusals = swarm.total(link -> link.refusals);
      System.out.printf(
          "  meanwhile %.0f reports/s in %.0f requests/s; %d requests refused%n",
          (swarm.total(link -> link.reports) - reports) / seconds,
          (swarm.total(link -> link.requests) - requests) / seconds,
          refusals);
      return refusals == 0;
    }
  }

  /** The failed robot comes back at once, as its squad's next spare. */
  private long failOne() {
    int squad = trials++ % spareOfSquad.length;
    int spare = spareOfSquad[squad];
    spareOfSquad[squad] = (spare + 1) % SquadMissions.SQUAD;
    String victim = SquadMissions.robot(squad * SquadMissions.SQUAD + spareOfSquad[squad]);
    CompletableFuture<Long> command =
        swarm.nextCommandTo(SquadMissions.robot(squad * SquadMissions.SQUAD + spare));
    long start = System.nanoTime();
    report(victim, "lose");
    long arrived = command.orTimeout(1, TimeUnit.MINUTES).join();
    report(victim, "restore");
    return arrived - start;
  }

  private void report(String robot, String change) {
    if (!server.post(
        ServerUnderLoad.TELEMETRY,
        Json.bytes(Json.object().put("robot", robot).put(change, "all")))) {
      throw new IllegalStateException("the server refused a failure report");
    }
  }
}
