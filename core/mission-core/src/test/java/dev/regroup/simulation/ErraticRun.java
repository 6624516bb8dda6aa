package dev.regroup.simulation;

import dev.regroup.allocation.Reallocator;
import dev.regroup.allocation.Strategy;
import dev.regroup.event.CommandAbandoned;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.OperatorActed;
import dev.regroup.event.Order;
import dev.regroup.event.PlanRevision;
import dev.regroup.event.Reassignment;
import dev.regroup.event.RobotsMoved;
import dev.regroup.event.SpareAdded;
import dev.regroup.event.Status;
import dev.regroup.execution.Execution;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Robot;
import dev.regroup.scheduling.Replanner;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;

/**
 * A seeded run in which commands fail, robots break and mend, spares come, an operator pauses, and
 * the planners fall many rounds behind. Robots jump to their goals, so rounds are short.
 */
final class ErraticRun {
  private final Random random;
  private final Consumer<ErraticRun> betweenEvents;
  private final List<Robot> robots;
  private final Map<String, Point> places = new HashMap<>();
  private final Deque<MissionEvent> toPlanners = new ArrayDeque<>();
  private int now;
  private int plannersWakeAt;

  final List<MissionEvent> history = new ArrayList<>();
  Reallocator reallocator;
  Replanner replanner;
  Execution execution;

  /** {@code betweenEvents} may replace the three machines. */
  ErraticRun(Mission mission, long seed, Consumer<ErraticRun> betweenEvents) {
    this.betweenEvents = betweenEvents;
    random = new Random(seed);
    robots = new ArrayList<>(mission.robots().values());
    robots.forEach(robot -> places.put(robot.name(), robot.at()));
    reallocator = new Reallocator(mission, Strategy.LOCAL);
    replanner = new Replanner(mission);
    execution = new Execution(mission, 0.5);
  }

  /** Runs for so many seconds, and then lets the planners catch up. */
  ErraticRun fly(int seconds) {
    for (plan(); now < seconds && execution.status() != Status.COMPLETED; now++) {
      disturb();
      execution.outstanding().forEach(this::answer);
      execute();
      if (now >= plannersWakeAt) {
        plan();
        plannersWakeAt = random.nextInt(20) == 0 ? now + random.nextInt(80) : now;
      }
    }
    plan();
    return this;
  }

  private void disturb() {
    Robot robot = robots.get(random.nextInt(robots.size()));
    int draw = random.nextInt(300);
    if (draw < 4) {
      changeHealth(robot.name(), robot.skills().subList(0, 1), List.of());
    } else if (draw < 20) {
      changeHealth(robot.name(), List.of(), robot.skills());
    } else if (draw < 21) {
      Robot spare = new Robot("spare" + now, robot.at(), 5, robot.skills());
      robots.add(spare);
      places.put(spare.name(), spare.at());
      publish(new SpareAdded(now, spare, "ada"));
    } else if (draw < 23) {
      publish(new OperatorActed(now, OperatorActed.Action.PAUSE, null, "ada"));
    } else if (draw < 60 && execution.status() == Status.PAUSED) {
      publish(new OperatorActed(now, OperatorActed.Action.RESUME, null, "ada"));
    }
  }

  private void changeHealth(String robot, List<String> lost, List<String> restored) {
    publish(
        new HealthChanged(
            now, robot, lost, restored, places.get(robot), HealthChanged.Cause.REPORT, false));
  }

  private void answer(CommandIssued command) {
    if (random.nextInt(4) == 0) {
      return;
    }
    boolean fails = random.nextInt(8) == 0;
    if (!fails && command.order() instanceof Order.Move move) {
      Point goal = move.route().get(move.route().size() - 1);
      places.put(command.robot(), goal);
      publish(new RobotsMoved(now, List.of(new RobotsMoved.Fix(command.robot(), now, goal))));
    }
    publish(
        new CommandReported(
            now,
            command.id(),
            command.robot(),
            fails ? CommandReported.Outcome.FAILED : CommandReported.Outcome.DONE,
            places.get(command.robot()),
            "jammed"));
  }

  private void execute() {
    for (var events = execution.advance(now); !events.isEmpty(); events = execution.advance(now)) {
      events.forEach(this::publish);
      for (MissionEvent event : events) {
        if (event instanceof CommandAbandoned abandoned) {
          changeHealth(abandoned.robot(), List.of(abandoned.skill()), List.of());
        }
      }
    }
  }

  private void plan() {
    for (decide(); !toPlanners.isEmpty(); decide()) {
      tellPlanners(toPlanners.remove());
    }
  }

  private void decide() {
    if (reallocator.needsRevision()) {
      Reassignment decision = reallocator.decide(now);
      tellPlanners(decision);
      PlanRevision plan = replanner.revise();
      replanner.apply(plan);
      record(decision);
      record(plan);
    }
  }

  private void tellPlanners(MissionEvent event) {
    reallocator.apply(event);
    replanner.apply(event);
    betweenEvents.accept(this);
  }

  private void publish(MissionEvent event) {
    toPlanners.add(event);
    record(event);
  }

  private void record(MissionEvent event) {
    history.add(event);
    execution.apply(event);
    betweenEvents.accept(this);
  }
}
