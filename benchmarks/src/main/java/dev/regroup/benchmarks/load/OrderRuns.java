package dev.regroup.benchmarks.load;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.regroup.mission.Robot;
import dev.regroup.ops.http.Json;
import dev.regroup.reading.MissionReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Orders that are added to a mission in flight. */
final class OrderRuns {
  private static final String ORDERS = "/api/v1/missions/" + SquadMissions.ID + "/orders";
  private static final int PER_SECOND = 100;
  private static final int SENDERS = 64;
  private static final int ROWS = 10;
  private static final double NEAR = 1.5;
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
   * From just before an order is posted, until a command is read from Kafka for the idle robot
   * beside it, which alone has the skill.
   */
  static boolean single(ServerUnderLoad server, int busy, int connections, int count, double radius)
      throws InterruptedException {
    int squads = Math.floorDiv(busy - 1, SquadMissions.SQUAD - 1) + 1;
    byte[] spared = SquadMissions.withSpares(squads * SquadMissions.SQUAD);
    OrderRuns run =
        new OrderRuns(
            server,
            withStations(
                radius > 0 ? SquadMissions.withBodies(spared, radius) : spared,
                SquadMissions.SQUAD,
                NEAR));
    System.out.printf(
        "%nOne order at a time: %d busy and %d idle robots of radius %.1f at 5 Hz%n",
        run.robots.size() - squads, squads, radius);
    Latencies bare = BareChain.measure(server, "idle", count);
    System.out.println("  bare Kafka chain, no load   " + bare);
    try (Swarm swarm = new Swarm(server, run.mission, 5, connections)) {
      swarm.awaitUnderWay(run.robots.size() - squads);
      System.out.println(
          "  request to command          "
              + Latencies.of(
                      count,
                      () -> {
                        Robot idle =
                            run.robots.get((run.orders % squads + 1) * SquadMissions.SQUAD - 1);
                        CompletableFuture<Long> command = swarm.nextCommandTo(idle.name());
                        byte[] order = run.nextOrder(idle, "lift " + idle.name());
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
    OrderRuns run = new OrderRuns(server, withStations(SquadMissions.idle(robots), 1, 2 * NEAR));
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
      byte[] order = nextOrder(robots.get(random.nextInt(robots.size())), "lift");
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
        "  %s; heap %.0f MiB; %d of %d orders open%n",
        latencies.beside(bare),
        SoakRun.survivingHeap(server.metrics()) / (1 << 20),
        server.mission(SquadMissions.ID).path("ordersOpen").asInt(),
        orders);
  }

  /**
   * Opens the mission. Every so many robots, one gets a skill of its own, a shelf so many metres
   * east, and a gate where it starts.
   */
  private static byte[] withStations(byte[] file, int every, double metres) {
    ObjectNode mission = ((ObjectNode) Json.parse(file)).put("open", true);
    for (int number = every - 1; number < mission.path("robots").size(); number += every) {
      String name = SquadMissions.robot(number);
      JsonNode robot = mission.path("robots").path(name);
      ((ArrayNode) robot.path("skills")).add(every > 1 ? "lift " + name : "lift");
      for (String station : List.of("shelf", "gate")) {
        mission
            .withObject("/workspace/regions")
            .putObject(station + " " + name)
            .put("radius", 0.5)
            .putArray("center")
            .add(robot.at("/at/0").asDouble() + (station.equals("shelf") ? metres : 0))
            .add(robot.at("/at/1").asDouble());
      }
    }
    return Json.bytes(mission);
  }

  private byte[] nextOrder(Robot near, String skill) {
    return Json.bytes(
        Map.of(
            "id",
            "PO-" + ++orders,
            "from",
            "shelf " + near.name(),
            "to",
            "gate " + near.name(),
            "skill",
            skill));
  }

  private void post(byte[] order) {
    if (!server.post(ORDERS, order)) {
      throw new IllegalStateException("the server was too busy for an order");
    }
  }
}
