package dev.regroup.benchmarks.load;

import dev.regroup.ops.http.Json;
import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;

/** A fleet in squads that each have a spare, and the failures that are timed on it. */
final class Failures implements AutoCloseable {
  private static final long NEVER = Long.MIN_VALUE;

  final Swarm swarm;
  final int busy;
  private final ServerUnderLoad server;
  private final int[] spareOfSquad;
  private int trials;

  /** Returns once every busy robot has a command. */
  Failures(
      ServerUnderLoad server,
      int robots,
      double hertz,
      int connections,
      UnaryOperator<byte[]> variant)
      throws InterruptedException {
    this.server = server;
    spareOfSquad = new int[robots / SquadMissions.SQUAD];
    Arrays.fill(spareOfSquad, SquadMissions.SQUAD - 1);
    busy = robots - spareOfSquad.length;

    swarm = new Swarm(server, variant.apply(SquadMissions.withSpares(robots)), hertz, connections);
    swarm.awaitUnderWay(busy);
  }

  /**
   * The nanoseconds from just before a failure's report is posted, until the command to the spare
   * is read from Kafka.
   */
  long timeOne() {
    return timeOne(() -> {});
  }

  /** Does something meanwhile. The failed robot comes back as its squad's next spare. */
  long timeOne(Runnable meanwhile) {
    int squad = trials++ % spareOfSquad.length;
    int spare = spareOfSquad[squad];
    spareOfSquad[squad] = (spare + 1) % SquadMissions.SQUAD;
    String victim = SquadMissions.robot(squad * SquadMissions.SQUAD + spareOfSquad[squad]);
    CompletableFuture<Long> command =
        swarm.nextCommandTo(SquadMissions.robot(squad * SquadMissions.SQUAD + spare));
    long start = System.nanoTime();
    report(victim, "lose");
    meanwhile.run();
    long arrived = command.completeOnTimeout(NEVER, 1, TimeUnit.MINUTES).join();
    if (arrived == NEVER) {
      throw new IllegalStateException("the spare got no command within a minute. " + standing());
    }
    report(victim, "restore");
    return arrived - start;
  }

  /** Tells a stall from false losses, after which another robot may be the spare. */
  private String standing() {
    try {
      return "After %d failures, the mission is at %s, and the server's health is %s"
          .formatted(trials, server.mission(SquadMissions.ID), Json.parse(server.get("/health")));
    } catch (IOException e) {
      return "The server is unwell: " + e;
    }
  }

  private void report(String robot, String change) {
    if (!server.post(
        ServerUnderLoad.TELEMETRY,
        Json.bytes(Json.object().put("robot", robot).put(change, "all")))) {
      throw new IllegalStateException("the server refused a failure report");
    }
  }

  @Override
  public void close() {
    swarm.close();
  }
}
