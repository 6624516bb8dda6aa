package dev.regroup.execution;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.allocation.Reallocator;
import dev.regroup.allocation.Strategy;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.CommandReported.Outcome;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.OperatorActed;
import dev.regroup.event.Order;
import dev.regroup.event.RobotsMoved;
import dev.regroup.event.Status;
import dev.regroup.event.StepFinished;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Mission;
import dev.regroup.reading.ChangeReader;
import dev.regroup.scheduling.Replanner;
import dev.regroup.simulation.Field;
import dev.regroup.state.MissionState;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/** The three state machines, with robots whose every word the test gives. */
final class Rehearsal {
  final List<MissionEvent> history = new ArrayList<>();
  final Map<String, CommandIssued> latest = new HashMap<>();
  private final Mission mission;
  private final Reallocator reallocator;
  private final Replanner replanner;
  private final Map<String, Point> places = new HashMap<>();
  private Execution execution;
  private double now;

  Rehearsal(Field field) {
    mission = field.mission();
    reallocator = new Reallocator(mission, Strategy.LOCAL);
    replanner = new Replanner(mission);
    execution = new Execution(mission, 0.5);
    mission.robots().forEach((name, robot) -> places.put(name, robot.at()));
    settle();
  }

  MissionState state() {
    return execution.state();
  }

  Point placeOf(String robot) {
    return places.get(robot);
  }

  <T> List<T> events(Class<T> type) {
    return history.stream().filter(type::isInstance).map(type::cast).toList();
  }

  /** Each time that the task was commanded, to whom. */
  List<String> askedFor(String task) {
    return events(CommandIssued.class).stream()
        .filter(command -> command.order() instanceof Order.Work work && work.task().equals(task))
        .map(CommandIssued::robot)
        .toList();
  }

  List<Map<String, String>> stepsDone() {
    return events(StepFinished.class).stream().map(StepFinished::done).toList();
  }

  void act(OperatorActed.Action action) {
    tell(new OperatorActed(now, action, null, "ann"));
  }

  void health(String robot, List<String> lost, List<String> restored) {
    tell(
        new HealthChanged(
            now, robot, lost, restored, places.get(robot), HealthChanged.Cause.REPORT, false));
  }

  void change(String text) {
    tell(
        reallocator.consider(
            now,
            ChangeReader.read(
                reallocator.state(),
                "change",
                text.getBytes(UTF_8),
                new ChangeReader.Sender(name -> false, instant -> 0)),
            "ann"));
  }

  void see(String robot, Point at) {
    places.put(robot, at);
    tell(new RobotsMoved(now, List.of(new RobotsMoved.Fix(robot, now, at))));
  }

  /** The robot carries out its latest command. */
  void obey(String robot) {
    done(latest.remove(robot));
  }

  void done(CommandIssued command) {
    now += 1;
    if (command.order() instanceof Order.Move move) {
      places.put(command.robot(), move.goal());
      publish(
          new RobotsMoved(
              now,
              move.route().stream()
                  .map(at -> new RobotsMoved.Fix(command.robot(), now, at))
                  .toList()));
    }
    tell(
        new CommandReported(
            now, command.id(), command.robot(), Outcome.DONE, places.get(command.robot()), ""));
  }

  /** Robots obey until this one is told to work, and that command is returned unanswered. */
  CommandIssued untilWork(String robot) {
    while (latest.get(robot) == null || !(latest.get(robot).order() instanceof Order.Work)) {
      obey(
          latest.values().stream()
              .filter(command -> !(command.order() instanceof Order.Work))
              .findFirst()
              .orElseThrow()
              .robot());
    }
    return latest.remove(robot);
  }

  /** Robots obey, and time passes, until nothing more happens. */
  void runOut() {
    for (int turn = 0; !latest.isEmpty() || Double.isFinite(execution.nextDeadline()); turn++) {
      assertThat(turn).as("turns, with %s", latest).isLessThan(500);
      if (latest.isEmpty()) {
        now = Math.max(now, execution.nextDeadline());
        settle();
      } else {
        obey(new TreeSet<>(latest.keySet()).first());
      }
    }
  }

  /** For when no robot has a command. */
  void waitOrResume() {
    if (execution.status() == Status.PAUSED) {
      act(OperatorActed.Action.RESUME);
    } else {
      assertThat(execution.nextDeadline())
          .as("the next deadline, after %s", history.subList(history.size() - 5, history.size()))
          .isFinite();
      now = Math.max(now, execution.nextDeadline());
      settle();
    }
  }

  void tell(MissionEvent event) {
    publish(event);
    settle();
  }

  /** Execution goes through a snapshot each time, so all that it remembers must be in there. */
  private void settle() {
    while (true) {
      List<MissionEvent> due = execution.advance(now);
      due.forEach(this::publish);
      if (due.isEmpty() && !reallocator.needsRevision()) {
        break;
      } else if (due.isEmpty()) {
        publish(reallocator.decide(now));
        publish(replanner.revise());
      }
    }
    execution = Execution.restore(mission, 0.5, execution.snapshot());
  }

  private void publish(MissionEvent event) {
    history.add(event);
    reallocator.apply(event);
    replanner.apply(event);
    execution.apply(event);
    if (event instanceof CommandIssued command) {
      latest.put(command.robot(), command);
    }
  }
}
