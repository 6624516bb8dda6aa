package dev.regroup.benchmarks.load;

import static java.util.Objects.requireNonNull;

import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Robot;
import dev.regroup.simulation.SimulatedRobot;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Some robots on one thread. They report in turn, spread evenly over time. */
final class Link {
  final Uplink uplink;
  private final double hertz;
  private final List<String> names = new ArrayList<>();
  private final Map<String, SimulatedRobot> robots = new HashMap<>();
  private final Queue<CommandIssued> commands = new ConcurrentLinkedQueue<>();

  private long sequence;

  Link(Uplink uplink, List<Robot> fleet, double hertz) {
    this.uplink = uplink;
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
      LockSupport.parkNanos(
          tick + TimeUnit.MILLISECONDS.toNanos(uplink.send()) - System.nanoTime());
    }
    uplink.close();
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
    uplink.add(
        robot,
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
}
