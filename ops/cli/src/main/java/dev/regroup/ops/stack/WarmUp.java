package dev.regroup.ops.stack;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.regroup.avro.MissionStatus;
import dev.regroup.avro.Pulse;
import dev.regroup.avro.RobotCommand;
import dev.regroup.avro.Telemetry;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.OperatorActed;
import dev.regroup.gateway.GatewayService;
import dev.regroup.geometry.Point;
import dev.regroup.ingest.Batch;
import dev.regroup.ingest.ReportParser;
import dev.regroup.ops.http.Json;
import dev.regroup.reading.MissionFile;
import dev.regroup.reallocator.ReallocatorService;
import dev.regroup.replanner.ReplannerService;
import dev.regroup.schemas.Topic;
import dev.regroup.schemas.Wire;
import dev.regroup.schemas.log.Chunks;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.FromAvro;
import dev.regroup.schemas.log.Message;
import dev.regroup.simulation.SimulatedRobot;
import dev.regroup.streams.InMemoryStages;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Flies a made-up mission with many failures and pauses through the services' own stages, so that
 * the JVM has loaded and compiled that way before a real one takes it. Nothing reaches Kafka.
 */
final class WarmUp {
  private static final Logger LOG = LoggerFactory.getLogger(WarmUp.class);

  /** A process that has just started must first take its missions up. */
  private static final long DELAY_SECONDS = 3;

  private static final Duration TICK = Duration.ofMillis(200);
  private static final int TICKS = 150;
  private static final int TICKS_PER_REPORT = 10;
  private static final int TICKS_PER_PAUSE = 25;

  private final Wire wire;
  private final InMemoryStages stages;
  private final Map<String, SimulatedRobot> robots = new LinkedHashMap<>();
  private double now;

  private WarmUp(Wire wire, InMemoryStages stages) {
    this.wire = wire;
    this.stages = stages;
  }

  static void start(Wire wire, Path stateDirectory, Set<ServiceKind> parts) {
    boolean plans =
        !Collections.disjoint(
            parts, Set.of(ServiceKind.REALLOCATOR, ServiceKind.REPLANNER, ServiceKind.GATEWAY));
    if (plans && !"false".equals(System.getProperty("regroup.warmUp"))) {
      var unused =
          CompletableFuture.runAsync(
                  () ->
                      LOG.info(
                          "Warmed up with {} revisions", run(wire, stateDirectory).getRevision()),
                  CompletableFuture.delayedExecutor(DELAY_SECONDS, TimeUnit.SECONDS))
              .exceptionally(
                  failure -> {
                    LOG.warn("The warm-up failed, so the first failure will take longer", failure);
                    return null;
                  });
    }
  }

  /** Returns where the mission stands at the end. */
  static MissionStatus run(Wire wire, Path stateDirectory) {
    MeterRegistry unread = new SimpleMeterRegistry();
    try (InMemoryStages stages =
        new InMemoryStages(
            List.of(
                ReallocatorService.processors(wire, unread),
                ReplannerService.processors(wire, unread),
                GatewayService.processors(wire, unread)),
            wire,
            stateDirectory)) {
      new WarmUp(wire, stages).fly();
      List<byte[]> statuses = stages.take(Topic.STATUS);
      return wire.decode(MissionStatus.class, statuses.get(statuses.size() - 1));
    }
  }

  private void fly() {
    MissionFile file = WarmUpMission.file();
    file.mission()
        .robots()
        .forEach((name, robot) -> robots.put(name, new SimulatedRobot(robot, robot.at(), 0)));
    request(Entry.Submission.of(file, Entry.Submission.REAL, 1, WarmUpMission.ID));
    List<String> names = List.copyOf(robots.keySet());
    for (int tick = 0; tick < TICKS; tick++) {
      for (int n = tick % TICKS_PER_REPORT; n < names.size(); n += TICKS_PER_REPORT) {
        drive(names.get(n));
      }
      List<String> failing = WarmUpMission.failingAt(tick);
      for (String change : List.of("lose", "restore")) {
        failing.forEach(robot -> report(Json.object().put("robot", robot).put(change, "all")));
        obey();
      }
      if (tick % TICKS_PER_PAUSE == TICKS_PER_PAUSE - 1) {
        for (OperatorActed.Action action :
            List.of(OperatorActed.Action.PAUSE, OperatorActed.Action.RESUME)) {
          request(new Entry.Happened(new OperatorActed(0, action, null, WarmUpMission.ID)));
          obey();
        }
      }
      Telemetry pulse = Telemetry.newBuilder().setPulse(new Pulse()).build();
      stages.send(Topic.TELEMETRY, "", wire.encode(Topic.TELEMETRY, pulse));
      stages.pass(TICK);
      now += TICK.toMillis() / 1000.0;
    }
  }

  private void request(Entry entry) {
    Chunks.split(wire, Topic.MISSIONS, new Message(WarmUpMission.ID, 0, List.of(entry)))
        .forEach(value -> stages.send(Topic.MISSIONS, WarmUpMission.ID, value));
  }

  private void drive(String name) {
    SimulatedRobot robot = requireNonNull(robots.get(name));
    robot.advanceTo(now).forEach(this::acknowledge);
    ObjectNode report = reportOf(name, robot.position()).put("battery", 0.9);
    report.putArray("failing");
    report(report);
  }

  private void obey() {
    for (byte[] value : stages.take(Topic.COMMANDS)) {
      CommandIssued command = FromAvro.command(wire.decode(RobotCommand.class, value).getCommand());
      requireNonNull(robots.get(command.robot())).obey(command, now).forEach(this::acknowledge);
    }
  }

  private void acknowledge(CommandReported word) {
    ObjectNode report = reportOf(word.robot(), word.at());
    report
        .putObject("ack")
        .put("mission", WarmUpMission.ID)
        .put("command", word.id())
        .put("outcome", word.outcome().name().toLowerCase(Locale.ROOT));
    report(report);
  }

  private static ObjectNode reportOf(String robot, Point at) {
    ObjectNode report = Json.object().put("robot", robot);
    report.putArray("at").add(at.x()).add(at.y());
    return report;
  }

  private void report(ObjectNode report) {
    Batch batch = ReportParser.parse(report);
    batch
        .health()
        .forEach(one -> stages.send(Topic.HEALTH, one.getRobot(), wire.encode(Topic.HEALTH, one)));
    batch
        .telemetry()
        .forEach(
            one -> stages.send(Topic.TELEMETRY, one.getRobot(), wire.encode(Topic.TELEMETRY, one)));
  }
}
