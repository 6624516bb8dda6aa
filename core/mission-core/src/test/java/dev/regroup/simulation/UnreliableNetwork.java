package dev.regroup.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.allocation.Reallocator;
import dev.regroup.allocation.Strategy;
import dev.regroup.event.CommandAbandoned;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.PlanRevision;
import dev.regroup.event.Progress;
import dev.regroup.event.Reassignment;
import dev.regroup.event.RobotsMoved;
import dev.regroup.event.RobotsMoved.Fix;
import dev.regroup.event.Status;
import dev.regroup.event.StepFinished;
import dev.regroup.execution.Execution;
import dev.regroup.mission.Fault;
import dev.regroup.mission.Mission;
import dev.regroup.scheduling.Replanner;
import dev.regroup.trace.Trace;
import dev.regroup.trace.TraceBuilder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;
import java.util.function.BooleanSupplier;

/**
 * The three state machines and the robots, joined by seeded delays. Each topic keeps its order, as
 * in Kafka, but they overtake each other, commands and reports come twice, and services restart.
 */
final class UnreliableNetwork {
  private static final double TICK = 0.05;
  private static final double LIMIT = 3000;

  private record Delivery(double time, long order, Runnable action) {}

  private final Mission mission;
  private final Random random;
  private final double slowest;
  private final Queue<Delivery> inFlight =
      new PriorityQueue<>(
          Comparator.comparingDouble(Delivery::time).thenComparingLong(Delivery::order));
  private final Map<String, Double> lastOnTopic = new HashMap<>();
  private final Map<String, SimulatedRobot> robots = new LinkedHashMap<>();
  private final FaultScript script;
  private final List<MissionEvent> reallocatorLog = new ArrayList<>();
  private final List<MissionEvent> replannerLog = new ArrayList<>();
  private final List<MissionEvent> history = new ArrayList<>();
  private final TraceBuilder truth;
  private Reallocator reallocator;
  private Replanner replanner;
  private Execution execution;
  private double now;
  private long sent;
  private int undecided;
  private int overtakenRevisions;
  private BooleanSupplier restoresNow = () -> false;

  UnreliableNetwork(Mission mission, long seed) {
    this.mission = mission;
    random = new Random(seed);
    slowest = List.of(0.1, 1.0, 4.0).get(random.nextInt(3));
    script = new FaultScript(mission.faults());
    truth = new TraceBuilder(mission);
    mission
        .robots()
        .forEach((name, robot) -> robots.put(name, new SimulatedRobot(robot, robot.at(), 0)));
    reallocator = new Reallocator(mission, Strategy.LOCAL);
    replanner = new Replanner(mission);
    execution = new Execution(mission, 1e-3);
  }

  /** Has the machines replaced from their snapshots between events, whenever this says so. */
  UnreliableNetwork restoring(BooleanSupplier when) {
    restoresNow = when;
    return this;
  }

  /** The trace by where robots really were. */
  Trace fly() {
    decide();
    for (int tick = 0; !isOver(); tick++) {
      now = tick * TICK;
      assertThat(now).as("the mission comes to an end").isLessThan(LIMIT);
      robots.forEach((name, robot) -> transmit(name, robot.advanceTo(now)));
      script.takeDue(now).forEach(this::strike);
      while (!inFlight.isEmpty() && inFlight.element().time() <= now) {
        inFlight.remove().action().run();
      }
      execute();
      if (random.nextInt(300) == 0) {
        restart();
      }
    }
    return truth.build();
  }

  List<MissionEvent> history() {
    return history;
  }

  /** How often a step finished while a revision was on its way. */
  int overtakenRevisions() {
    return overtakenRevisions;
  }

  private boolean isOver() {
    Status status = truth.status();
    boolean settled =
        (status == Status.REPEATING
                && truth.hasFlownRound()
                && execution.state().orders().open().isEmpty())
            || (status == Status.BLOCKED && inFlight.isEmpty());
    return status == Status.COMPLETED
        || (settled
            && undecided == 0
            && Double.isInfinite(script.nextAt())
            && !reallocator.needsRevision());
  }

  private void strike(Fault fault) {
    SimulatedRobot robot = robots.get(fault.robot());
    if (fault.stall() > 0) {
      transmit(fault.robot(), robot.stall(fault.stall(), now));
      return;
    }
    transmit(fault.robot(), robot.lose(fault.lose(), now));
    robot.restore(fault.restore(), now);
    HealthChanged change =
        new HealthChanged(
            now,
            fault.robot(),
            fault.lose(),
            fault.restore(),
            robot.position(),
            HealthChanged.Cause.REPORT,
            false);
    truth.apply(change);
    undecided++;
    toGateway(change);
    send(
        "health",
        slowest,
        () -> {
          undecided--;
          locateRobots();
          toReallocator(change);
        });
  }

  private void transmit(String name, List<CommandReported> reports) {
    SimulatedRobot robot = robots.get(name);
    List<Fix> fixes = new ArrayList<>(robot.takeTrail());
    if (robot.isMoving()) {
      fixes.add(new Fix(name, now, robot.position()));
    }
    if (!fixes.isEmpty()) {
      truth.apply(new RobotsMoved(now, fixes));
      toGateway(new RobotsMoved(now, fixes));
    }
    for (CommandReported report : reports) {
      send("reports of " + name, 0.2, () -> toGateway(report));
      if (random.nextInt(4) == 0) {
        send("echo " + sent, 5, () -> toGateway(report));
      }
    }
  }

  private void toReallocator(MissionEvent event) {
    reallocatorLog.add(event);
    reallocator.apply(event);
    send("reassignments", slowest, () -> toReplanner(event));
    if (!(event instanceof RobotsMoved) && reallocator.needsRevision()) {
      decide();
    }
  }

  private void decide() {
    undecided++;
    toReallocator(reallocator.decide(now));
  }

  private void toReplanner(MissionEvent event) {
    replannerLog.add(event);
    replanner.apply(event);
    if (event instanceof Reassignment decision) {
      PlanRevision plan = replanner.revise();
      toReplanner(plan);
      send(
          "plans",
          slowest,
          () -> {
            undecided--;
            overtakenRevisions +=
                history.stream()
                        .filter(Progress.class::isInstance)
                        .skip(decision.progressSeen())
                        .anyMatch(StepFinished.class::isInstance)
                    ? 1
                    : 0;
            record(decision);
            record(plan);
          });
    }
  }

  private void execute() {
    for (List<MissionEvent> events = execution.advance(now);
        !events.isEmpty();
        events = execution.advance(now)) {
      events.forEach(this::record);
      events.forEach(this::dispatch);
    }
  }

  private void dispatch(MissionEvent event) {
    if (event instanceof CommandIssued command) {
      Runnable obey =
          () -> transmit(command.robot(), robots.get(command.robot()).obey(command, now));
      send("commands to " + command.robot(), 0.2, obey);
      if (random.nextInt(4) == 0) {
        send("echo " + sent, 5, obey);
      }
    } else if (event instanceof CommandAbandoned given) {
      throw new AssertionError(given);
    } else if (event instanceof Progress) {
      send(
          "progress",
          slowest,
          () -> {
            locateRobots();
            toReallocator(event);
          });
    }
    if (event instanceof StepFinished step) {
      script.stepFinished(step);
    }
  }

  private void record(MissionEvent event) {
    truth.apply(event);
    toGateway(event);
  }

  private void toGateway(MissionEvent event) {
    history.add(event);
    execution.apply(event);
    if (restoresNow.getAsBoolean()) {
      reallocator = Reallocator.restore(mission, Strategy.LOCAL, reallocator.snapshot());
      replanner = Replanner.restore(mission, replanner.snapshot());
      execution = Execution.restore(mission, 1e-3, execution.snapshot());
    }
  }

  private void restart() {
    reallocator = new Reallocator(mission, Strategy.LOCAL);
    reallocatorLog.forEach(reallocator::apply);
    replanner = new Replanner(mission);
    replannerLog.forEach(replanner::apply);
    execution = new Execution(mission, 1e-3);
    history.forEach(execution::apply);
  }

  private void send(String topic, double longest, Runnable action) {
    double time = lastOnTopic.merge(topic, now + longest * random.nextDouble(), Math::max);
    inFlight.add(new Delivery(time, sent++, action));
  }

  private void locateRobots() {
    toReallocator(
        new RobotsMoved(
            now,
            robots.entrySet().stream()
                .map(each -> new Fix(each.getKey(), now, each.getValue().position()))
                .toList()));
  }
}
