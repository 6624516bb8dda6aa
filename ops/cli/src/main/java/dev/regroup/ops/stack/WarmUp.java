package dev.regroup.ops.stack;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.regroup.allocation.Strategy;
import dev.regroup.avro.HealthReport;
import dev.regroup.avro.RobotCommand;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.Reassignment;
import dev.regroup.ops.http.Json;
import dev.regroup.reading.MissionReader;
import dev.regroup.schemas.Topic;
import dev.regroup.schemas.Wire;
import dev.regroup.schemas.log.Chunks;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.Message;
import dev.regroup.schemas.log.ToAvro;
import dev.regroup.simulation.Simulation;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Flies a made-up mission with many failures in memory, so that the JVM has compiled the way from a
 * failure to a command before a real one takes it. Nothing of it reaches Kafka.
 */
final class WarmUp {
  private static final Logger LOG = LoggerFactory.getLogger(WarmUp.class);

  /** A process that has just started must first take its missions up. */
  private static final long DELAY_SECONDS = 3;

  private static final int SQUADS = 20;
  private static final int SQUAD = 5;
  private static final int FAILURES = 300;

  private WarmUp() {}

  static void start(Wire wire, Set<ServiceKind> parts) {
    boolean plans =
        !Collections.disjoint(
            parts, Set.of(ServiceKind.REALLOCATOR, ServiceKind.REPLANNER, ServiceKind.GATEWAY));
    if (plans && !"false".equals(System.getProperty("regroup.warmUp"))) {
      CompletableFuture.delayedExecutor(DELAY_SECONDS, TimeUnit.SECONDS)
          .execute(() -> LOG.info("Warmed up with {} revisions", run(wire)));
    }
  }

  /** Returns how many revisions it made. */
  static long run(Wire wire) {
    List<MissionEvent> events =
        Simulation.run(
            MissionReader.read("warm-up", mission()).mission(), Strategy.LOCAL, timing -> {});
    Chunks chunks = new Chunks(wire);
    for (MissionEvent event : events) {
      Chunks.split(wire, Topic.PLANS, new Message("warm-up", 0, List.of(new Entry.Happened(event))))
          .forEach(chunks::join);
      if (event instanceof CommandIssued command) {
        wire.decode(
            RobotCommand.class,
            wire.encode(
                Topic.COMMANDS, new RobotCommand("warm-up", ToAvro.command(command), 1, 0L)));
      } else if (event instanceof HealthChanged change) {
        HealthReport report =
            HealthReport.newBuilder().setRobot(change.robot()).setLose(change.lost()).build();
        wire.decode(HealthReport.class, wire.encode(Topic.HEALTH, report));
      }
    }
    return events.stream().filter(Reassignment.class::isInstance).count();
  }

  /**
   * Each squad has a step across a wall and one robot to spare. A robot that fails comes back as
   * the next spare. Now and then two fail, so that a task must be waived.
   */
  private static byte[] mission() {
    ObjectNode mission = Json.object().put("id", "warm-up");
    ObjectNode workspace =
        mission.putObject("workspace").putPOJO("bounds", List.of(0, 0, 200, 200));
    workspace
        .putObject("obstacles")
        .putPOJO(
            "wall",
            List.of(List.of(99, 20), List.of(101, 20), List.of(101, 180), List.of(99, 180)));
    StringJoiner formula = new StringJoiner(" & ");
    for (int first = 0; first < SQUADS * SQUAD; first += SQUAD) {
      StringJoiner step = new StringJoiner(" & ", "F(", ")");
      for (int n = first; n < first + SQUAD; n++) {
        mission
            .withObjectProperty("robots")
            .putObject("r" + n)
            .put("speed", 1)
            .putPOJO("at", List.of(10, 50 + n))
            .putPOJO("skills", List.of("s" + first));
        if (n < first + SQUAD - 1) {
          workspace
              .withObjectProperty("regions")
              .putObject("p" + n)
              .put("radius", 0.4)
              .putPOJO("center", List.of(190, 50 + n));
          mission
              .withObjectProperty("tasks")
              .putObject("t" + n)
              .put("skill", "s" + first)
              .put("region", "p" + n)
              .put("robot", "r" + n)
              .put("penalty", 1);
          step.add("t" + n);
        }
      }
      formula.add(step.toString());
    }
    ArrayNode faults = mission.put("formula", formula.toString()).putArray("faults");
    for (int n = 0; n < FAILURES; n++) {
      for (int also = 0; also < (n % 7 == 0 ? 2 : 1); also++) {
        String robot = "r" + (n % SQUADS * SQUAD + (n / SQUADS + also) % SQUAD);
        faults.addObject().put("time", 1 + n * 0.2).put("robot", robot).put("lose", "all");
        faults.addObject().put("time", 1.1 + n * 0.2).put("robot", robot).put("restore", "all");
      }
    }
    return Json.bytes(mission);
  }
}
