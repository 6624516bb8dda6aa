package dev.regroup.simulation;

import static java.util.Objects.requireNonNull;

import dev.regroup.driver.Injection;
import dev.regroup.event.CommandAbandoned;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.Order;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Shape;
import dev.regroup.mission.Fault;
import dev.regroup.mission.Robot;
import dev.regroup.mission.Rule;
import dev.regroup.mission.StagedFault;
import dev.regroup.state.MissionState;
import dev.regroup.state.RobotState;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The simulated robots of one mission on one virtual clock. Those that a staged fault will strike
 * are in the {@link Drill}. Of the others, all is known without listening.
 */
final class VirtualFleet implements FaultInjector.Listener {
  private record Due(double time, long order, String robot) {}

  private static final Comparator<Due> IN_ORDER =
      Comparator.comparingDouble(Due::time).thenComparingLong(Due::order);

  private final MissionState state;
  private final Map<String, SimulatedVehicle> robots = new LinkedHashMap<>();
  private final Queue<Due> due = new PriorityQueue<>(IN_ORDER);
  private final NavigableSet<Due> awaited = new TreeSet<>(IN_ORDER);
  private final Map<String, Due> awaitedBy = new HashMap<>();
  private final Map<String, Double> awaitedMetres = new HashMap<>();

  /** Robots on their way into a rule's region, whose place matters at every step. */
  private final Set<String> watched = new LinkedHashSet<>();

  private final List<StagedFault> staged;
  private final Drill drill;
  private final Reception reception;
  private final FaultInjector faults;
  private long orders;

  VirtualFleet(MissionState state, double now) {
    this.state = state;
    staged =
        state.mission().faults().stream()
            .flatMap(fault -> Stream.ofNullable(fault.staged()))
            .toList();
    drill = new Drill(now);
    reception = new Reception(drill);
    faults = new FaultInjector(state, List.of(), this);
  }

  @Override
  public void joined(Robot robot, RobotFaults itsFaults) {
    RobotState member = state.fleet().get(robot.name());
    List<String> lost = List.copyOf(member.lostAt().keySet());
    SimulatedVehicle vehicle = new SimulatedVehicle(robot, itsFaults, reception);
    robots.put(robot.name(), vehicle);
    if (staged.stream()
        .anyMatch(fault -> fault.strikesAll() || fault.robot().equals(robot.name()))) {
      itsFaults.change(lost, List.of());
      drill.add(robot.name(), new DrilledRobot(drill, state, robot, itsFaults, vehicle));
    }
    vehicle.switchOn(member.at(), state.batteries().of(robot).level(), drill.now(), List.of());
    vehicle.body().lose(lost, drill.now());
  }

  @Override
  public void changed(String robot, List<String> lost, List<String> restored, boolean injected) {
    robot(robot).changed(lost, restored, drill.now(), injected);
    reschedule(robot);
  }

  @Override
  public void struck(Injection injection) {
    robot(injection.robot()).strike(injection, drill.now());
    reschedule(injection.robot());
  }

  Drill drill() {
    return drill;
  }

  boolean hasDrill() {
    return !staged.isEmpty();
  }

  /** Whether an obstacle that a fault has put down is still there. */
  boolean isObstructed() {
    return robots.keySet().stream().anyMatch(name -> faults.of(name).obstruction().isPresent());
  }

  void obey(CommandIssued command, double now) {
    drill.of(command.robot()).ifPresent(robot -> robot.sent(command));
    robot(command.robot()).obey(command, now);
    schedule(command.robot());
    if (command.order() instanceof Order.Move move
        && entersRuledRegion(command.robot(), move.route())) {
      watched.add(command.robot());
    }
  }

  private void schedule(String name) {
    if (Double.isFinite(robot(name).nextEventAt()) && !faults.of(name).isStill()) {
      due.add(new Due(robot(name).nextEventAt(), orders++, name));
    }
  }

  private void reschedule(String name) {
    schedule(name);
    Double metres = awaitedMetres.get(name);
    if (metres != null) {
      awaitReport(name, metres);
    }
  }

  /** Has the robot report once it is so many metres before the end of its route. */
  void awaitReport(String name, double metres) {
    Due old = awaitedBy.remove(name);
    if (old != null) {
      awaited.remove(old);
    }
    awaitedMetres.put(name, metres);
    if (metres > 0 && !faults.of(name).isStill()) {
      double time = robot(name).timeBeforeEnd(metres);
      // One that misreports, or stops short of a block, would be asked again at once for ever.
      boolean overdue = time <= drill.now() && drill.of(name).isPresent();
      Due report =
          new Due(overdue ? drill.now() + SimulatedVehicle.REPORT_EVERY : time, orders++, name);
      awaited.add(report);
      awaitedBy.put(name, report);
    }
  }

  /** The change in health, unless there is none or it comes with the news. */
  Optional<HealthChanged> suffer(Fault fault, double now) {
    Optional<DrilledRobot> drilled = drill.of(fault.robot());
    if (drilled.isPresent()) {
      drill.brace();
      faults.begin(fault, now);
      // A lasting loss is known at once, whatever else the script has for the robot.
      drilled.get().said(fault.lose(), fault.restore());
    } else if (fault.stall() > 0) {
      robot(fault.robot()).stall(fault.stall(), now);
      reschedule(fault.robot());
    } else {
      return Optional.of(
          change(fault.robot(), fault.lose(), fault.restore(), HealthChanged.Cause.REPORT));
    }
    return Optional.empty();
  }

  /** As {@link #suffer}, for a skill that execution has given up. */
  Optional<HealthChanged> abandon(CommandAbandoned given) {
    List<String> skills = List.of(given.skill());
    Optional<DrilledRobot> drilled = drill.of(given.robot());
    drilled.ifPresent(robot -> robot.abandoned(skills));
    return drilled.isPresent()
        ? Optional.empty()
        : Optional.of(change(given.robot(), skills, List.of(), HealthChanged.Cause.UNRESPONSIVE));
  }

  private HealthChanged change(
      String name, List<String> lose, List<String> restore, HealthChanged.Cause cause) {
    robot(name).changed(lose, restore, drill.now(), false);
    return new HealthChanged(
        drill.now(), name, lose, restore, robot(name).body().position(), cause, false);
  }

  void charged(String robot) {
    faults.charged(robot);
  }

  /** When a fault next ends by itself; infinite if none will. */
  double nextRecoveryAt() {
    return faults.nextAt();
  }

  void recover(double now) {
    drill.brace();
    faults.advanceTo(now);
  }

  double nextEventAt() {
    double next = Math.min(nextEndAt(), drill.nextAt());
    return awaited.isEmpty() ? next : Math.min(next, awaited.first().time());
  }

  private double nextEndAt() {
    while (!due.isEmpty() && robot(due.element().robot()).nextEventAt() != due.element().time()) {
      due.remove();
    }
    return due.isEmpty() ? Double.POSITIVE_INFINITY : due.element().time();
  }

  void advanceTo(double now) {
    drill.reach(now);
    while (nextEndAt() <= now) {
      robot(due.remove().robot()).advanceTo(now);
    }
    while (!awaited.isEmpty() && awaited.first().time() <= now) {
      String name = requireNonNull(awaited.pollFirst()).robot();
      awaitedBy.remove(name);
      locate(name, now);
    }
    watched.removeIf(name -> !robot(name).body().isMoving());
    watched.forEach(name -> locate(name, now));
    drill.resendOverdue(this::reschedule);
    if (drill.tick()) {
      // Execution would take any robot that it does not hear of to be getting nowhere.
      robots.keySet().stream()
          .filter(name -> drill.of(name).isEmpty())
          .forEach(name -> locate(name, now));
    }
  }

  void locateAll(double now) {
    robots.keySet().forEach(name -> locate(name, now));
  }

  List<MissionEvent> takeNews(double now) {
    return reception.takeNews(now);
  }

  private void locate(String name, double now) {
    if (robot(name).body().isMoving()) {
      robot(name).report(now);
    }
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

  private SimulatedVehicle robot(String name) {
    return requireNonNull(robots.get(name), name);
  }
}
