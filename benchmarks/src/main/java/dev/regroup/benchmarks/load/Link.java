package dev.regroup.benchmarks.load;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.geometry.Point;
import dev.regroup.ingest.ReportParser;
import dev.regroup.mission.Robot;
import dev.regroup.simulation.SimulatedRobot;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Some robots on one connection. They report in turn, spread evenly over time. */
final class Link {
  private static final long TICK_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

  final LongAdder reports = new LongAdder();
  final LongAdder requests = new LongAdder();
  final LongAdder refusals = new LongAdder();

  private final ServerUnderLoad server;
  private final double hertz;
  private final List<String> names = new ArrayList<>();
  private final Map<String, SimulatedRobot> robots = new HashMap<>();
  private final Queue<CommandIssued> commands = new ConcurrentLinkedQueue<>();
  private final Deque<String> unsent = new ArrayDeque<>();
  private long sequence;

  Link(ServerUnderLoad server, List<Robot> fleet, double hertz) {
    this.server = server;
    this.hertz = hertz;
    for (Robot robot : fleet) {
      names.add(robot.name());
      robots.put(robot.name(), new SimulatedRobot(robot, robot.at(), 0));
    }
  }

  void deliver(CommandIssued command) {
    commands.add(command);
  }

  void run(BooleanSupplier running) {
    long start = System.nanoTime();
    long turn = 0;
    while (running.getAsBoolean()) {
      long tick = System.nanoTime();
      double now = (tick - start) / 1e9;
      for (CommandIssued command = commands.poll(); command != null; command = commands.poll()) {
        requireNonNull(robots.get(command.robot())).obey(command, now).forEach(this::acknowledge);
      }
      long due = (long) (now * hertz * names.size());
      // After a stall a robot reports once, as a real one would. The rate achieved shows it.
      for (turn = Math.max(turn, due - names.size()); turn < due; turn++) {
        String name = names.get((int) (turn % names.size()));
        SimulatedRobot robot = requireNonNull(robots.get(name));
        robot.advanceTo(now).forEach(this::acknowledge);
        robot.takeTrail();
        add(name, robot.position(), "\"battery\":0.9,\"failing\":[]");
      }
      send();
      LockSupport.parkNanos(tick + TICK_NANOS - System.nanoTime());
    }
  }

  private void acknowledge(CommandReported word) {
    String outcome = word.outcome().name().toLowerCase(Locale.ROOT);
    add(
        word.robot(),
        word.at(),
        "\"ack\":{\"mission\":\"%s\",\"command\":%s,\"outcome\":\"%s\"}"
            .formatted(SquadMissions.ID, word.id(), outcome));
  }

  private void add(String robot, Point at, String rest) {
    sequence++;
    unsent.add(
        "{\"robot\":\""
            + robot
            + "\",\"sequence\":"
            + sequence
            + ",\"at\":["
            + at.x()
            + ","
            + at.y()
            + "],"
            + rest
            + "}");
  }

  private void send() {
    List<String> batch = unsent.stream().limit(ReportParser.MAX_REPORTS).toList();
    if (batch.isEmpty()) {
      return;
    }
    requests.increment();
    if (server.post(
        ServerUnderLoad.TELEMETRY, ("[" + String.join(",", batch) + "]").getBytes(UTF_8))) {
      reports.add(batch.size());
      batch.forEach(sent -> unsent.remove());
    } else {
      refusals.increment();
      LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
    }
  }
}
