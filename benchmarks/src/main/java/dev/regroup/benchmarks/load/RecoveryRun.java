package dev.regroup.benchmarks.load;

import dev.regroup.schemas.log.Entry;
import java.io.IOException;
import java.util.concurrent.TimeUnit;

/** From a restart after {@code kill -9} until a mission goes on, with no new input. */
final class RecoveryRun {
  private static final int KILLS = 5;

  /** More than can finish between reading the count and the kill. */
  private static final int NEW_STEPS = 10;

  private RecoveryRun() {}

  /** Returns whether no robot was declared lost. */
  static boolean run(ServerUnderLoad server, int robots) throws IOException, InterruptedException {
    System.out.printf("%nRecovery: %d simulated robots, each with a step of its own%n", robots);
    double first = server.secondsSinceStart();
    System.out.printf("  first start, on no data: ready after %.1f s%n", first);
    server.submit(Entry.Submission.SIMULATED, SquadMissions.oneTaskEach(robots, false));
    for (int kill = 1; kill <= KILLS; kill++) {
      int steps = awaitSteps(server, steps(server) + 2 * NEW_STEPS);
      server.kill();
      server.start();
      double ready = server.secondsSinceStart();
      awaitSteps(server, steps + NEW_STEPS);
      System.out.printf(
          "  kill %d: ready after %.1f s, %d more steps done after %.1f s; ratio %.2f%n",
          kill, ready, NEW_STEPS, server.secondsSinceStart(), server.secondsSinceStart() / first);
    }
    int revisions = server.mission(SquadMissions.ID).path("revision").asInt();
    System.out.printf("  %d revisions from false losses%n", revisions);
    return revisions == 0;
  }

  private static int awaitSteps(ServerUnderLoad server, int least)
      throws IOException, InterruptedException {
    long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(2);
    for (int steps = steps(server); System.nanoTime() - deadline < 0; steps = steps(server)) {
      if (steps >= least) {
        return steps;
      }
      Thread.sleep(50);
    }
    throw new IllegalStateException("the mission does not go on");
  }

  private static int steps(ServerUnderLoad server) throws IOException {
    return server.mission(SquadMissions.ID).path("stepsFinished").asInt();
  }
}
