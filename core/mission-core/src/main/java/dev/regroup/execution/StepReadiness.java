package dev.regroup.execution;

import dev.regroup.event.Leg;
import dev.regroup.event.Step;
import dev.regroup.mission.Robot;
import dev.regroup.state.MissionState;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** Who a step waits for: those that work in it, and those that must be out of its rules' way. */
final class StepReadiness {
  record Saved(
      Map<Integer, Set<String>> passingBy,
      Map<Integer, Set<String>> waitingFor,
      Map<Integer, Deque<String>> needed) {}

  private final MissionState state;
  private final Function<String, TrackedRobot> robots;
  private final Map<Integer, Set<String>> passingBy = new HashMap<>();
  private final Map<Integer, Set<String>> waitingFor = new HashMap<>();

  /** Each starts with the robot that was last found missing, which keeps a large step cheap. */
  private final Map<Integer, Deque<String>> needed = new HashMap<>();

  StepReadiness(MissionState state, Function<String, TrackedRobot> robots) {
    this.state = state;
    this.robots = robots;
  }

  void noteLegsOf(TrackedRobot robot) {
    for (Leg leg : robot.legs()) {
      if (leg.task() == null) {
        passingBy.computeIfAbsent(leg.step(), unused -> new LinkedHashSet<>()).add(robot.name());
      }
      for (int step : leg.after()) {
        waitingFor.computeIfAbsent(step, unused -> new LinkedHashSet<>()).add(robot.name());
      }
    }
  }

  void planChanged() {
    needed.clear();
    Predicate<Integer> gone = step -> step != Leg.ROUND_START && state.agenda().find(step) == null;
    passingBy.keySet().removeIf(gone);
    waitingFor.keySet().removeIf(gone);
  }

  /** Forgets the step, and gives the robots that waited for it. */
  List<String> release(int step) {
    List<String> released = new ArrayList<>(passingBy.getOrDefault(step, Set.of()));
    released.addAll(waitingFor.getOrDefault(step, Set.of()));
    needed.remove(step);
    passingBy.remove(step);
    waitingFor.remove(step);
    return released;
  }

  boolean isReady(Step step, double now) {
    return allOf(step.id(), step.assigned().values(), robot -> isThere(robot, step, now));
  }

  boolean isReadyForRound() {
    return allOf(Leg.ROUND_START, List.of(), robot -> robot.currentLeg() == null)
        && state.fleet().names().stream()
            .map(robots)
            .noneMatch(robot -> robot.command() != null && robot.has(Robot.MOVE));
  }

  private boolean allOf(int step, Collection<String> workers, Predicate<TrackedRobot> present) {
    Deque<String> names =
        needed.computeIfAbsent(
            step,
            unused -> {
              Set<String> all = new LinkedHashSet<>(passingBy.getOrDefault(step, Set.of()));
              all.addAll(workers);
              return new ArrayDeque<>(all);
            });
    for (int left = names.size(); left > 0; left--) {
      if (!present.test(robots.apply(names.element()))) {
        return false;
      }
      names.add(names.remove());
    }
    return true;
  }

  private boolean isThere(TrackedRobot robot, Step step, double now) {
    Leg leg = robot.currentLeg();
    if (leg != null && leg.step() == step.id() && leg.task() != null) {
      return robot.name().equals(step.assigned().get(leg.task()))
          && robot.isThrough(leg)
          && robot.stopAtHand().filter(stop -> !stop.name().equals(leg.task())).isEmpty()
          && robot.mayDo(leg.task())
          && robot.failures().retryAt() <= now
          && !robot.failures().exhausted();
    }
    return robot.legs().stream().noneMatch(later -> later.step() == step.id())
        && !step.assigned().containsValue(robot.name());
  }

  Saved save() {
    return new Saved(passingBy, waitingFor, needed);
  }

  void load(Saved saved) {
    passingBy.putAll(saved.passingBy());
    waitingFor.putAll(saved.waitingFor());
    needed.putAll(saved.needed());
  }
}
