package dev.regroup.execution;

import dev.regroup.event.Leg;
import dev.regroup.event.Step;
import dev.regroup.mission.Robot;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Who a step waits for: those that work in it, and those that must be out of its rules' way. */
final class Attendance {
  private final Board board;
  private final Map<Integer, Set<RobotRun>> passingBy = new HashMap<>();
  private final Map<Integer, Set<RobotRun>> heldUp = new HashMap<>();

  /** Each starts with the robot that was last found missing, which keeps a large step cheap. */
  private final Map<Integer, Deque<RobotRun>> rolls = new HashMap<>();

  Attendance(Board board) {
    this.board = board;
  }

  void enrol(RobotRun run) {
    for (Leg leg : run.legs) {
      if (leg.task() == null) {
        passingBy.computeIfAbsent(leg.step(), unused -> new LinkedHashSet<>()).add(run);
      }
      leg.after()
          .forEach(step -> heldUp.computeIfAbsent(step, unused -> new LinkedHashSet<>()).add(run));
    }
  }

  void planChanged() {
    rolls.clear();
  }

  /** Forgets the step, and has another look at the robots that waited for it. */
  void release(int step) {
    rolls.remove(step);
    passingBy.getOrDefault(step, Set.of()).forEach(board.robotsToSteer::mark);
    heldUp.getOrDefault(step, Set.of()).forEach(board.robotsToSteer::mark);
    passingBy.remove(step);
    heldUp.remove(step);
  }

  boolean isComplete(Step step, double now) {
    return allOf(step.id(), step.assigned().values(), run -> isThere(run, step, now));
  }

  boolean allAreHome() {
    return allOf(Leg.ROUND_START, List.of(), run -> board.currentLeg(run) == null)
        && board.robots.values().stream()
            .noneMatch(run -> run.command != null && run.has(Robot.MOVE));
  }

  private boolean allOf(int step, Collection<String> workers, Predicate<RobotRun> present) {
    Deque<RobotRun> roll =
        rolls.computeIfAbsent(
            step,
            unused -> {
              Set<RobotRun> all = new LinkedHashSet<>(passingBy.getOrDefault(step, Set.of()));
              workers.forEach(name -> all.add(board.robot(name)));
              return new ArrayDeque<>(all);
            });
    for (int left = roll.size(); left > 0; left--) {
      if (!present.test(roll.element())) {
        return false;
      }
      roll.add(roll.remove());
    }
    return true;
  }

  private boolean isThere(RobotRun run, Step step, double now) {
    Leg leg = board.currentLeg(run);
    if (leg != null && leg.step() == step.id() && leg.task() != null) {
      return run.name().equals(step.assigned().get(leg.task()))
          && board.isThrough(run, leg)
          && run.has(board.mission.task(leg.task()).skill())
          && run.retryAt <= now
          && run.failures < RobotRun.TRIES;
    }
    return run.legs.stream().noneMatch(later -> later.step() == step.id())
        && !step.assigned().containsValue(run.name());
  }
}
