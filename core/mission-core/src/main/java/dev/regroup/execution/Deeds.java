package dev.regroup.execution;

import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.Order;
import dev.regroup.event.Step;
import dev.regroup.mission.OrderStop;
import dev.regroup.state.MissionState;
import dev.regroup.state.OrderState;
import dev.regroup.state.Totals;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Work that robots report as done, from its command until a step counts it. Such a report is a
 * fact, even where the command was replaced long before.
 *
 * <p>Only a task that must end together with others is ever done again, and no pick or drop is.
 */
final class Deeds {
  /** For each robot, so many commands may go without a last word. */
  private static final int MOST_UNANSWERED = 4;

  /** What is known of where the robot has been since the command. */
  enum Whereabouts {
    AT_WORK,
    STRAYED,
    SENT_ON
  }

  record Asked(long command, double time, int step, String task, Whereabouts whereabouts) {}

  record Deed(int step, String task, double askedAt, double endedAt, boolean inPlace) {}

  record Saved(
      Map<String, List<Asked>> asked, Map<String, List<Deed>> done, Map<String, String> stopped) {}

  private final MissionState state;
  private final Map<String, List<Asked>> asked = new LinkedHashMap<>();
  private final Map<String, List<Deed>> done = new LinkedHashMap<>();

  /**
   * For each task that was broken off, its robot, until that has ended the command in its place.
   */
  private final Map<String, String> stopped = new LinkedHashMap<>();

  Deeds(MissionState state) {
    this.state = state;
  }

  /** The robot's oldest that a step has to count, or an operator to see to. */
  Optional<Deed> of(String robot) {
    return done.getOrDefault(robot, List.of()).stream()
        .filter(deed -> matters(robot, deed))
        .findFirst();
  }

  /** The one that does the robot's part of the step. */
  Optional<Deed> of(String robot, Step step) {
    return of(robot)
        .filter(
            deed ->
                deed.step() == step.id()
                    && robot.equals(step.assigned().get(deed.task()))
                    && doubtOf(robot, deed).isEmpty());
  }

  /** Why it cannot count as its task. */
  Optional<String> doubtOf(String robot, Deed deed) {
    if (!deed.inPlace()) {
      return Optional.of("it was outside " + state.mission().task(deed.task()).region());
    }
    OrderStop stop = OrderStop.named(deed.task()).orElse(null);
    if (stop != null) {
      OrderState order = state.orders().find(stop.order());
      return order == null
          ? Optional.of("that order has ended")
          : order.accepts(stop, robot)
              ? Optional.empty()
              : Optional.of(
                  order.unloaded()
                      ? "its load was declared taken off"
                      : order.worker() + " has done that already");
    }
    Totals.Ending ended = state.totals().tasksEnded().get(deed.task());
    return Optional.ofNullable(
            ended != null && ended.time() > deed.askedAt()
                ? ended.robot()
                : state.loads().carriers().get(deed.task()))
        .map(other -> other + " has done that already");
  }

  private boolean matters(String robot, Deed deed) {
    return state.mission().knows(deed.task())
        && (state.loads().isMovedBy(deed.task()) || doubtOf(robot, deed).isEmpty());
  }

  /** The tasks that the robot was stopped in, until it has ended the command in their place. */
  Stream<String> brokenOffBy(String robot) {
    return stopped.entrySet().stream()
        .filter(task -> task.getValue().equals(robot))
        .map(Map.Entry::getKey);
  }

  boolean anyStopping() {
    return !stopped.isEmpty();
  }

  /** The robot that may have done the task just before its hold, and has yet to answer that. */
  @Nullable String stoppingIn(String task) {
    return stopped.get(task);
  }

  /** The robot has ended a command. Says whether a task was waiting for that. */
  boolean settled(String robot) {
    return stopped.values().remove(robot);
  }

  void commanded(CommandIssued command, @Nullable CommandIssued replaced) {
    Asked brokenOff = replaced == null ? null : find(command.robot(), replaced.id());
    if (brokenOff != null) {
      stopped.put(brokenOff.task(), command.robot());
    }
    if (command.order() instanceof Order.Move) {
      note(command.robot(), Whereabouts.SENT_ON);
    } else if (command.order() instanceof Order.Work work && standsByItself(work)) {
      List<Asked> own = asked.computeIfAbsent(command.robot(), unused -> new ArrayList<>(1));
      own.add(
          new Asked(command.id(), command.time(), work.step(), work.task(), Whereabouts.AT_WORK));
      if (own.size() > MOST_UNANSWERED) {
        own.remove(0);
      }
    }
  }

  private boolean standsByItself(Order.Work work) {
    Step step = state.agenda().find(work.step());
    return !work.charges()
        && ((step != null && step.tasks().size() == 1) || state.loads().isMovedBy(work.task()));
  }

  /** The robot has reported itself outside the region of its work. */
  void strayed(String robot) {
    note(robot, Whereabouts.STRAYED);
  }

  private void note(String robot, Whereabouts now) {
    List<Asked> own = asked.get(robot);
    if (own != null) {
      own.replaceAll(
          one ->
              one.whereabouts() == Whereabouts.AT_WORK
                  ? new Asked(one.command(), one.time(), one.step(), one.task(), now)
                  : one);
    }
  }

  /** The deed that the report is of, if any. {@code tolerance} is in metres. */
  @Nullable Deed take(CommandReported report, double tolerance) {
    String robot = report.robot();
    Asked work = find(robot, report.id());
    if (work == null || report.outcome() == CommandReported.Outcome.ACCEPTED) {
      return null;
    }
    remove(asked, robot, work::equals);
    if (report.outcome() != CommandReported.Outcome.DONE || !state.mission().knows(work.task())) {
      return null;
    }
    boolean inPlace =
        switch (work.whereabouts()) {
          case AT_WORK -> state.mission().regionOf(work.task()).depth(report.at()) >= -tolerance;
          case STRAYED -> false;
          case SENT_ON -> true;
        };
    Deed deed = new Deed(work.step(), work.task(), work.time(), report.time(), inPlace);
    remove(done, robot, old -> !matters(robot, old));
    done.computeIfAbsent(robot, unused -> new ArrayList<>(1)).add(deed);
    return deed;
  }

  void counted(String task, String robot) {
    remove(asked, robot, work -> work.task().equals(task));
    remove(done, robot, deed -> deed.task().equals(task));
  }

  /** An operator has been told of the robot's oldest deed, which cannot count. */
  void leftToOperator(String robot) {
    of(robot).ifPresent(deed -> remove(done, robot, deed::equals));
  }

  private @Nullable Asked find(String robot, long command) {
    return asked.getOrDefault(robot, List.of()).stream()
        .filter(work -> work.command() == command)
        .findFirst()
        .orElse(null);
  }

  private static <T> void remove(Map<String, List<T>> byRobot, String robot, Predicate<T> which) {
    byRobot.computeIfPresent(
        robot, (unused, own) -> own.removeIf(which) && own.isEmpty() ? null : own);
  }

  Saved save() {
    return new Saved(asked, done, stopped);
  }

  void load(Saved saved) {
    asked.putAll(saved.asked());
    done.putAll(saved.done());
    stopped.putAll(saved.stopped());
  }
}
