package dev.regroup.simulation;

import static java.util.Objects.requireNonNull;

import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.Order;
import dev.regroup.event.RobotsMoved;
import dev.regroup.event.RobotsMoved.Fix;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Shape;
import dev.regroup.mission.Fault;
import dev.regroup.mission.Rule;
import dev.regroup.state.MissionState;
import dev.regroup.state.RobotState;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** The simulated robots of one mission on one virtual clock. */
final class VirtualFleet {
  private record Due(double time, long order, String robot) {}

  private static final Comparator<Due> IN_ORDER =
      Comparator.comparingDouble(Due::time).thenComparingLong(Due::order);

  private final MissionState state;
  private final Map<String, SimulatedRobot> robots = new LinkedHashMap<>();
  private final Queue<Due> due = new PriorityQueue<>(IN_ORDER);
  private final NavigableSet<Due> awaited = new TreeSet<>(IN_ORDER);
  private final Map<String, Due> awaitedBy = new HashMap<>();
  private final Map<String, Double> awaitedMetres = new HashMap<>();

  /** Robots on their way into a rule's region, whose place matters at every step. */
  private final Set<String> watched = new LinkedHashSet<>();

  private final List<Fix> fixes = new ArrayList<>();
  private final List<CommandReported> reports = new ArrayList<>();
  private long orders;

  VirtualFleet(MissionState state, double now) {
    this.state = state;
    for (RobotState member : state.fleet().robots()) {
      SimulatedRobot robot = new SimulatedRobot(member.robot(), member.at(), now);
      robot.lose(member.lostAt().keySet(), now);

      robots.put(member.name(), robot);
    }
  }

  void obey(CommandIssued command, double now) {
    SimulatedRobot robot = robot(command.robot());
    hear(robot, robot.obey(command, now));
    if (Double.isFinite(robot.nextEventAt())) {
      due.add(new Due(robot.nextEventAt(), orders++, command.robot()));
    }
    if (command.order() instanceof Order.Move move
        && entersRuledRegion(command.robot(), move.route())) {
      watched.add(command.robot());
    }
  }

  void stall(Fault fault, double now) {
    SimulatedRobot robot = robot(fault.robot());
    hear(robot, robot.stall(fault.stall(), now));
    due.add(new Due(robot.nextEventAt(), orders++, fault.robot()));
    Double metres = awaitedMetres.get(fault.robot());
    if (metres != null) {
      awaitReport(fault.robot(), metres);
    }
  }

  /** Has the robot report once it is so many metres before the end of its route. */
  void awaitReport(String name, double metres) {
    Due old = awaitedBy.remove(name);
    if (old != null) {
      awaited.remove(old);
    }
    awaitedMetres.put(name, metres);
    if (metres > 0) {
      Due report = new Due(robot(name).timeBeforeEnd(metres), orders++, name);
      awaited.add(report);
      awaitedBy.put(name, report);
    }
  }

  HealthChanged suffer(Fault fault, HealthChanged.Cause cause, double now) {
    SimulatedRobot robot = robot(fault.robot());
    hear(robot, robot.lose(fault.lose(), now));
    robot.restore(fault.restore(), now);
    return new HealthChanged(
        now, fault.robot(), fault.lose(), fault.restore(), robot.position(), cause, false);
  }

  double nextEventAt() {
    return awaited.isEmpty() ? nextEndAt() : Math.min(nextEndAt(), awaited.first().time());
  }

  private double nextEndAt() {
    while (!due.isEmpty() && robot(due.element().robot()).nextEventAt() != due.element().time()) {
      due.remove();
    }
    return due.isEmpty() ? Double.POSITIVE_INFINITY : due.element().time();
  }

  void advanceTo(double now) {
    while (nextEndAt() <= now) {
      SimulatedRobot robot = robot(due.remove().robot());
      hear(robot, robot.advanceTo(now));
    }
    while (!awaited.isEmpty() && awaited.first().time() <= now) {
      String name = requireNonNull(awaited.pollFirst()).robot();
      awaitedBy.remove(name);
      locate(name, now);
    }
    watched.removeIf(name -> !robot(name).isMoving());
    watched.forEach(name -> locate(name, now));
  }

  void locateAll(double now) {
    robots.keySet().forEach(name -> locate(name, now));
  }

  /** What robots have said since the last call, positions first. */
  List<MissionEvent> takeNews(double now) {
    List<MissionEvent> news = new ArrayList<>();
    if (!fixes.isEmpty()) {
      news.add(new RobotsMoved(now, List.copyOf(fixes)));
    }
    news.addAll(reports);
    fixes.clear();
    reports.clear();
    return news;
  }

  private void locate(String name, double now) {
    SimulatedRobot robot = robot(name);
    if (robot.isMoving()) {
      hear(robot, robot.advanceTo(now));
      fixes.add(new Fix(name, now, robot.position()));
    }
  }

  private void hear(SimulatedRobot robot, List<CommandReported> said) {
    fixes.addAll(robot.takeTrail());
    reports.addAll(said);
  }

  private boolean entersRuledRegion(String robot, List<Point> route) {
    for (Rule rule : state.rulebook().binding(state.fleet().get(robot).robot())) {
      Shape region = state.mission().workspace().region(rule.region());
      if (rule.keepsOut()
          && IntStream.range(1, route.size())
              .anyMatch(i -> region.deepest(route.get(i - 1), route.get(i)) > 0)) {
        return true;
      }
    }
    return false;
  }

  private SimulatedRobot robot(String name) {
    return requireNonNull(robots.get(name), name);
  }
}
