package dev.regroup.ops.audit;

import dev.regroup.event.CommandIssued;
import dev.regroup.event.Order;
import dev.regroup.event.RobotDisplaced;
import dev.regroup.event.RobotsMoved;
import dev.regroup.event.StepFinished;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Shape;
import dev.regroup.mission.Task;
import dev.regroup.state.Closures;
import dev.regroup.state.MissionState;
import dev.regroup.text.PlainText;
import dev.regroup.trace.TraceBuilder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleSupplier;

/** Checks by their own reports that robots stayed at their work, and kept out of closed areas. */
final class PlaceCheck {
  /** Real seconds in which a robot on its way into an area may not have heard that it is closed. */
  private static final double TIME_TO_STOP = 3;

  /** A task that a step counts as done. */
  private record Done(long record, double time, String robot, Task task, Shape region) {}

  /** A robot's latest work, and when it reported itself outside the region, if it did. */
  private record Working(String task, double since, double leftAt) {}

  /** From when a closure binds, and the robots that were outside it after that. */
  private record Watch(double from, Set<String> outside) {}

  private final MissionState state;
  private final Findings findings;
  private final DoubleSupplier tolerance;
  private final List<Done> done = new ArrayList<>();
  private final Map<String, Working> working = new HashMap<>();
  private final Map<String, Set<Point>> jumps = new HashMap<>();
  private final Map<Closures.Closure, Watch> watches = new HashMap<>();
  private final double timeToStop;
  private double lastHeard;

  /**
   * The state must have every event before the one at hand. The speed is that of the mission's
   * clock.
   */
  PlaceCheck(MissionState state, Findings findings, DoubleSupplier tolerance, double speed) {
    timeToStop = TIME_TO_STOP * Math.max(1, speed);
    this.state = state;
    this.findings = findings;
    this.tolerance = tolerance;
  }

  /** For each robot, the places that it was found at without having driven there. */
  Map<String, Set<Point>> jumps() {
    return jumps;
  }

  void take(RobotDisplaced displaced) {
    jumps.computeIfAbsent(displaced.robot(), unused -> new HashSet<>()).add(displaced.at());
  }

  void take(CommandIssued command) {
    working.compute(
        command.robot(),
        (robot, old) ->
            command.order() instanceof Order.Work work
                ? new Working(work.task(), command.time() + work.delay(), Double.NaN)
                : null);
  }

  void take(RobotsMoved moved) {
    watches.keySet().retainAll(state.closures().byName().values());
    for (RobotsMoved.Fix fix : moved.fixes()) {
      working.computeIfPresent(
          fix.robot(),
          (robot, work) ->
              fix.time() >= work.since()
                      && Double.isNaN(work.leftAt())
                      && state.mission().regionOf(work.task()).depth(fix.at())
                          < -tolerance.getAsDouble()
                  ? new Working(work.task(), work.since(), fix.time())
                  : work);
      state.closures().byName().forEach((name, closure) -> check(fix, name, closure));
    }
    lastHeard = Math.max(lastHeard, moved.time());
  }

  private void check(RobotsMoved.Fix fix, String name, Closures.Closure closure) {
    // A closure is in force once the gateway has it, which its place in the history tells.
    Watch watch =
        watches.computeIfAbsent(
            closure,
            unused ->
                new Watch(Math.max(closure.since(), lastHeard) + timeToStop, new HashSet<>()));
    Set<String> robots = watch.outside();
    double depth = closure.area().depth(fix.at());
    if (depth < 0 && fix.time() > watch.from()) {
      robots.add(fix.robot());
    } else if (depth > tolerance.getAsDouble() && robots.remove(fix.robot())) {
      findings.raise(
          Check.RULES,
          "%s entered the closed area %s at %s s"
              .formatted(fix.robot(), name, PlainText.number(fix.time(), 1)));
    }
  }

  void take(StepFinished step, long record) {
    step.done()
        .forEach(
            (name, robot) -> {
              Task task = state.mission().task(name);
              done.add(new Done(record, step.time(), robot, task, state.mission().regionOf(name)));
              Working work = working.remove(robot);
              if (work != null && work.leftAt() < step.time()) {
                findings.raise(
                    Check.COMMANDS,
                    "%s counts as done, but %s reported itself outside %s at %s s"
                        .formatted(name, robot, task.region(), PlainText.number(work.leftAt(), 1)));
              }
            });
  }

  /** Where a robot was at a step shows only once the reports after it are known. */
  void finish(TraceBuilder run) {
    for (Done one : done) {
      if (one.region().depth(run.positionAt(one.robot(), one.time())) < -tolerance.getAsDouble()) {
        findings.at(one.record());
        findings.raise(
            Check.COMMANDS,
            one.robot()
                + " was not in "
                + one.task().region()
                + " when it finished "
                + one.task().name());
      }
    }
  }
}
