package dev.regroup.benchmarks.load;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.regroup.mission.Robot;
import dev.regroup.ops.http.Json;
import dev.regroup.reading.MissionReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Deliveries that are added to a mission in flight. */
final class OrderRuns {
  private static final String CHANGES = "/api/v1/missions/" + SquadMissions.ID + "/changes";
  private static final int PER_SECOND = 100;
  private static final int SENDERS = 64;
  private static final int ROWS = 10;
  private final ServerUnderLoad server;
  private final byte[] mission;
  private final List<Robot> robots;
  private int orders;

  private OrderRuns(ServerUnderLoad server, byte[] mission) {
    this.server = server;
    this.mission = mission;
    robots = List.copyOf(MissionReader.read("load", mission).mission().robots().values());
  }

  /**
   * From just before an order is posted, until a command is read from Kafka for a robot of the one
   * squad that has the skill: the idle one beside it, or one that passes by.
   */
  static boolean single(ServerUnderLoad server, int busy, int connections, int count)
      throws InterruptedException {
    int squads = Math.floorDiv(busy - 1, SquadMissions.SQUAD - 1) + 1;
    OrderRuns run = new OrderRuns(server, SquadMissions.withSpares(squads * SquadMissions.SQUAD));
    System.out.printf(
        "%nOne order at a time: %d busy and %d idle robots at 5 Hz%n",
        run.robots.size() - squads, squads);
    Latencies bare = BareChain.measure(server, "idle", count);
    System.out.println("  bare Kafka chain, no load   " + bare);
    try (Swarm swarm = new Swarm(server, run.mission, 5, connections)) {
      swarm.awaitUnderWay(run.robots.size() - squads);
      System.out.println(
          "  request to command          "
              + Latencies.of(
                      count,
                      () -> {
                        int first = run.orders % squads * SquadMissions.SQUAD;
                        List<Robot> squad = run.robots.subList(first, first + SquadMissions.SQUAD);
                        CompletableFuture<Long> command = new CompletableFuture<>();
                        squad.forEach(
                            robot -> {
                              var unused =
                                  swarm.nextCommandTo(robot.name()).thenAccept(command::complete);
                            });
                        byte[] order = run.nextOrder(squad.get(SquadMissions.SQUAD - 1), 1.5, 0);
                        long start = System.nanoTime();
                        run.post(order);
                        return command.orTimeout(1, TimeUnit.MINUTES).join() - start;
                      })
                  .beside(bare));
      return swarm.total(link -> link.refusals) == 0;
    }
  }

  /**
   * Orders at a fixed rate, each timed from when it was due until it is accepted. Returns whether
   * none was waived.
   */
  static boolean stream(ServerUnderLoad server, int robots, int connections, int seconds)
      throws IOException, InterruptedException {
    System.out.printf(
        "%nA stream of %d orders a second for %d s, to %d robots at 2 Hz%n",
        PER_SECOND, seconds, robots);
    OrderRuns run = new OrderRuns(server, SquadMissions.idle(robots));
    Latencies bare = BareChain.measure(server, "idle", 100);
    ExecutorService senders = Executors.newFixedThreadPool(SENDERS);
    Random random = new Random(1);
    try (Swarm swarm = new Swarm(server, run.mission, 2, connections)) {
      while (server.mission(SquadMissions.ID).path("revision").asInt(-1) < 0) {
        Thread.sleep(100);
      }
      for (int row = 1; row <= ROWS; row++) {
        run.printRow(senders, random, Math.max(1, seconds / ROWS), bare);
      }
      return swarm.total(link -> link.refusals) == 0
          && server.mission(SquadMissions.ID).path("violation").asDouble() == 0;
    } finally {
      senders.shutdownNow();
    }
  }

  private void printRow(ExecutorService senders, Random random, int seconds, Latencies bare)
      throws IOException {
    List<CompletableFuture<Double>> millis = new ArrayList<>();
    long start = System.nanoTime();
    for (int i = 0; i < seconds * PER_SECOND; i++) {
      long due = start + TimeUnit.SECONDS.toNanos(i) / PER_SECOND;
      byte[] order =
          nextOrder(
              robots.get(random.nextInt(robots.size())),
              random.nextDouble(-7, 0),
              random.nextDouble(0, 7));
      LockSupport.parkNanos(due - System.nanoTime());
      millis.add(
          CompletableFuture.supplyAsync(
              () -> {
                post(order);
                return (System.nanoTime() - due) / 1e6;
              },
              senders));
    }
    Latencies latencies = new Latencies(millis.stream().mapToDouble(CompletableFuture::join));
    System.out.printf(
        "  %s; heap %.0f MiB; %d of %d tasks ended%n",
        latencies.beside(bare),
        SoakRun.survivingHeap(server.metrics()) / (1 << 20),
        server.mission(SquadMissions.ID).path("tasksEnded").asInt(),
        2 * orders);
  }

  /** Its pick and its drop lie so many metres east of the robot's start. */
  private byte[] nextOrder(Robot near, double pick, double drop) {
    ObjectNode change = Json.object();
    orders++;
    for (String task : List.of("pick" + orders, "drop" + orders)) {
      change
          .withObject("/add/regions/" + task)
          .put("radius", 0.5)
          .putArray("center")
          .add(near.at().x() + (task.startsWith("pick") ? pick : drop))
          .add(near.at().y());
      change
          .withObject("/add/tasks/" + task)
          .put("skill", near.skills().get(0))
          .put("region", task)
          .put("penalty", 10);
    }
    change.withObject("/add/tasks/drop" + orders).put("sameRobotAs", "pick" + orders);
    return Json.bytes(change);
  }

  private void post(byte[] order) {
    if (!server.post(CHANGES, order)) {
      throw new IllegalStateException("the server was too busy for an order");
    }
  }
}
