package dev.regroup.execution;

import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.Order;
import dev.regroup.event.Step;
import dev.regroup.event.StepFinished;
import dev.regroup.state.MissionState;
import dev.regroup.state.Totals;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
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
    return done.getOrDefault(robot, List.of()).stream().filter(this::matters).findFirst();
  }

  /** The one that does the robot's part of the step. */
  Optional<Deed> of(String robot, Step step) {
    return of(robot)
        .filter(
            deed ->
                deed.step() == step.id()
                    && robot.equals(step.assigned().get(deed.task()))
                    && doubtOf(deed).isEmpty());
  }

  /** Why it cannot count as its task. */
  Optional<String> doubtOf(Deed deed) {
    if (!deed.inPlace()) {
      return Optional.of("it was outside " + state.mission().task(deed.task()).region());
    }
    Totals.Ending ended = state.totals().tasksEnded().get(deed.task());
    return Optional.ofNullable(
            ended != null && ended.time() > deed.askedAt()
                ? ended.robot()
                : state.loads().carriers().get(deed.task()))
        .map(other -> other + " has done that already");
  }

  private boolean matters(Deed deed) {
    return state.mission().tasks().containsKey(deed.task())
        && (state.loads().isMovedBy(deed.task()) || doubtOf(deed).isEmpty());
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
    if (report.outcome() != CommandReported.Outcome.DONE
        || !state.mission().tasks().containsKey(work.task())) {
      return null;
    }
    boolean inPlace =
        switch (work.whereabouts()) {
          case AT_WORK -> state.mission().regionOf(work.task()).depth(report.at()) >= -tolerance;
          case STRAYED -> false;
          case SENT_ON -> true;
        };
    Deed deed = new Deed(work.step(), work.task(), work.time(), report.time(), inPlace);
    remove(done, robot, old -> !matters(old));
    done.computeIfAbsent(robot, unused -> new ArrayList<>(1)).add(deed);
    return deed;
  }

  void counted(StepFinished step) {
    step.done()
        .forEach(
            (task, robot) -> {
              remove(asked, robot, work -> work.task().equals(task));
              remove(done, robot, deed -> deed.task().equals(task));
            });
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
