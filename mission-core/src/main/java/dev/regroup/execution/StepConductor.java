package dev.regroup.execution;

import static java.util.Objects.requireNonNull;

import dev.regroup.event.Leg;
import dev.regroup.event.Order;
import dev.regroup.event.Progress;
import dev.regroup.event.RoundStarted;
import dev.regroup.event.Step;
import dev.regroup.event.StepFinished;
import dev.regroup.mission.Task;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** Has a step's robots work so that they end together, and finishes the step on their word. */
final class StepConductor {
  /** Keeps instants apart, even in a trace that is rounded to milliseconds. */
  private static final double APART = 0.002;

  private static final double ROUNDING = 1e-6;
  private static final double LOOK_AGAIN = 0.25;

  private final Board board;
  private final Attendance attendance;
  private final RuleWatch rules;
  private final Steering steering;
  private final Map<Integer, Set<RobotRun>> working = new HashMap<>();
  private final Set<Integer> putOff = new LinkedHashSet<>();
  private double lastProgress;
  private double lastStep = Double.NEGATIVE_INFINITY;
  private boolean lastNeedsRoom;

  StepConductor(Board board, Attendance attendance, RuleWatch rules, Steering steering) {
    this.steering = steering;
    this.board = board;
    this.attendance = attendance;
    this.rules = rules;
  }

  /** Call before the agenda has the event. */
  void noteProgress(Progress progress) {
    lastProgress = Math.max(lastProgress, progress.time());
    if (progress instanceof StepFinished finished) {
      Step step = board.agenda.find(finished.step());
      lastStep = progress.time();
      lastNeedsRoom = step != null && !step.rules().isEmpty();
      working.remove(finished.step());
    } else if (progress instanceof RoundStarted) {
      lastStep = progress.time();
      lastNeedsRoom = true;
    }
  }

  void workBegan(RobotRun run, int step) {
    working.computeIfAbsent(step, unused -> new LinkedHashSet<>()).add(run);
  }

  /** Says whether no other robot is still at work on the step. */
  boolean workEnded(RobotRun run, int step) {
    Set<RobotRun> others = working.get(step);
    return others == null || (others.remove(run) && others.isEmpty());
  }

  void planChanged() {
    putOff.forEach(board.stepsToCheck::mark);
    putOff.clear();
  }

  void conduct(Step step, Outbox outbox) {
    if (!step.due()
        || board.halted()
        || board.agenda.anyDue(step.after())
        || !attendance.isComplete(step, outbox.now)) {
      // Tasks end together or not at all.
      working
          .getOrDefault(step.id(), Set.of())
          .forEach(run -> outbox.command(run, new Order.Hold()));
    } else if (!clearsTheWay(step, outbox)) {
      board.stepsToCheck.markAt(outbox.now + LOOK_AGAIN, step.id());
    } else if (!isUnderWay(step)) {
      begin(step, outbox);
    } else if (working.getOrDefault(step.id(), Set.of()).isEmpty()) {
      finish(step, outbox);
    }
  }

  /** Clears the way before a round, since a robot that steps aside within it would not be back. */
  boolean clearsTheRound(Outbox outbox) {
    boolean clear = board.agenda.steps().stream().allMatch(step -> clearsTheWay(step, outbox));
    if (!clear) {
      board.stepsToCheck.markAt(outbox.now + LOOK_AGAIN, Leg.ROUND_START);
    }
    return clear;
  }

  /**
   * A plan rests on positions that are a little old, so a robot may stand in a region that the step
   * would bar. Says whether none does, and sends the idle ones out.
   */
  private boolean clearsTheWay(Step step, Outbox outbox) {
    Set<RobotRun> inTheWay = rules.inTheWayOf(step);
    for (RobotRun run : inTheWay) {
      if (run.command == null && run.retryAt <= outbox.now) {
        steering.stepAside(run, step.rules().atInstant(), outbox);
      }
    }
    return inTheWay.isEmpty();
  }

  /** Whether one batch of commands covers all its tasks, and ends late enough for its waivers. */
  private boolean isUnderWay(Step step) {
    RobotRun.Shift first = null;
    for (var entry : step.assigned().entrySet()) {
      RobotRun.Shift shift = board.robot(entry.getValue()).shift;
      first = first == null ? shift : first;
      if (first == null
          || shift == null
          || shift.step() != step.id()
          || !shift.task().equals(entry.getKey())
          || shift.issuedAt() != first.issuedAt()
          || shift.plannedEnd() < step.notBefore() - ROUNDING) {
        return false;
      }
    }
    return true;
  }

  private void begin(Step step, Outbox outbox) {
    double span =
        step.assigned().keySet().stream()
            .mapToDouble(task -> board.mission.task(task).duration())
            .max()
            .orElse(0);
    if (isDeferred(step, step.notBefore() - span, outbox)) {
      return;
    }
    step.assigned()
        .forEach(
            (name, robot) -> {
              Task task = board.mission.task(name);
              outbox.command(
                  board.robot(robot),
                  new Order.Work(
                      step.id(), name, task.skill(), span - task.duration(), task.duration()));
            });
  }

  private void finish(Step step, Outbox outbox) {
    if (!step.waived().isEmpty() && board.awaitsBetterPlan()) {
      putOff.add(step.id());
      return;
    }
    // At a shared instant, one step's work would count against the other's rules.
    double room = lastNeedsRoom || !step.rules().isEmpty() ? APART : 0;
    double time = Math.max(Math.max(lastProgress, lastStep + room), step.notBefore());
    for (String robot : step.assigned().values()) {
      time = Math.max(time, requireNonNull(board.robot(robot).shift).endedAt());
    }
    if (!isDeferred(step, time, outbox)) {
      time = step.assigned().isEmpty() ? outbox.now : time;
      outbox.events.add(
          new StepFinished(time, step.id(), step.assigned(), step.waived(), rules.brokenAt(step)));
    }
  }

  private boolean isDeferred(Step step, double until, Outbox outbox) {
    if (until > outbox.now) {
      board.stepsToCheck.markAt(until, step.id());
    }
    return until > outbox.now;
  }
}
