package dev.regroup.benchmarks.traffic;

import static java.util.Objects.requireNonNull;

import dev.regroup.allocation.Reallocator;
import dev.regroup.allocation.Strategy;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.RobotsMoved;
import dev.regroup.event.Status;
import dev.regroup.execution.Execution;
import dev.regroup.mission.Change;
import dev.regroup.mission.Mission;
import dev.regroup.mission.OrderChange;
import dev.regroup.mission.TransportOrder;
import dev.regroup.scheduling.Replanner;
import dev.regroup.simulation.SimulatedRobot;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The three state machines with simulated robots, which report four times a second. */
final class Flight {
  static final double TICK = 0.25;

  private final Reallocator reallocator;
  private final Replanner replanner;
  private final Execution execution;
  private final Map<String, SimulatedRobot> robots = new LinkedHashMap<>();
  private double now;

  /** Returns once the first commands are out. */
  Flight(Mission mission) {
    reallocator = new Reallocator(mission, Strategy.LOCAL);
    replanner = new Replanner(mission, reallocator.state().floors().site());
    execution = new Execution(mission, reallocator.state().floors().site(), 0.01);
    mission
        .robots()
        .forEach((name, robot) -> robots.put(name, new SimulatedRobot(robot, robot.at(), 0)));
    settle();
  }

  List<String> moving() {
    return robots.entrySet().stream()
        .filter(robot -> robot.getValue().isMoving())
        .map(Map.Entry::getKey)
        .toList();
  }

  int ordersOpen() {
    return execution.state().orders().open().size();
  }

  void tick() {
    now += TICK;
    List<CommandReported> reports = new ArrayList<>();
    List<RobotsMoved.Fix> fixes = new ArrayList<>();
    robots.forEach(
        (name, robot) -> {
          reports.addAll(robot.advanceTo(now));
          robot.takeTrail();
          fixes.add(new RobotsMoved.Fix(name, now, robot.position()));
        });
    publish(new RobotsMoved(now, fixes));
    reports.forEach(execution::apply);
    settle();
  }

  /** Returns once the orders are decided, and any commands for them are out. */
  void add(List<TransportOrder> orders) {
    publish(reallocator.consider(now, Change.NONE.with(OrderChange.adding(orders)), "benchmark"));
    settle();
  }

  /** Takes all its skills or gives them back, and returns once the revised commands are out. */
  void setAlive(String name, boolean alive) {
    SimulatedRobot robot = requireNonNull(robots.get(name));
    List<String> skills = reallocator.state().mission().robot(name).skills();
    List<String> lost = alive ? List.of() : skills;
    robot.restore(skills, now);
    robot.lose(lost, now).forEach(execution::apply);
    publish(
        new HealthChanged(
            now,
            name,
            lost,
            alive ? skills : List.of(),
            robot.position(),
            HealthChanged.Cause.REPORT,
            false));
    settle();
  }

  private void settle() {
    do {
      while (reallocator.nextChangeAt() <= now) {
        publish(reallocator.dueChange(now));
      }
      if (reallocator.needsRevision()) {
        publish(reallocator.decide(now));
        publish(replanner.revise());
      }
      execute();
    } while (reallocator.needsRevision());
    if (execution.status() == Status.BLOCKED) {
      throw new IllegalStateException(
          "the mission is blocked: " + execution.state().blockedBecause());
    }
  }

  private void execute() {
    for (var events = execution.advance(now); !events.isEmpty(); events = execution.advance(now)) {
      events.forEach(this::publish);
      for (MissionEvent event : events) {
        if (event instanceof CommandIssued command) {
          requireNonNull(robots.get(command.robot())).obey(command, now).forEach(execution::apply);
        }
      }
    }
  }

  private void publish(MissionEvent event) {
    reallocator.apply(event);
    replanner.apply(event);
    execution.apply(event);
  }
}
