package dev.regroup.ops.audit;

import dev.regroup.event.CommandIssued;
import dev.regroup.event.Order;
import dev.regroup.event.RobotDisplaced;
import dev.regroup.event.RobotsMoved;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Shape;
import dev.regroup.mission.Task;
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

/** Checks by their own reports that robots stayed at their work. */
final class PlaceCheck {
  /** A task that a step counts as done. */
  private record Done(long record, double time, String robot, Task task, Shape region) {}

  /** A robot's latest work, and when it reported itself outside the region, if it did. */
  private record Working(String task, double since, double leftAt) {}

  private record BrokenOff(Working work, double time) {}

  private final MissionState state;
  private final Findings findings;
  private final DoubleSupplier tolerance;
  private final List<Done> done = new ArrayList<>();
  private final Map<String, Working> working = new HashMap<>();

  /** By robot and task, work that another command replaced, which may be reported as done yet. */
  private final Map<List<String>, BrokenOff> brokenOff = new HashMap<>();

  private final Map<String, Set<Point>> jumps = new HashMap<>();
  private double pathsFrom;

  /** The state must have every event before the one at hand. */
  PlaceCheck(MissionState state, Findings findings, DoubleSupplier tolerance) {
    this.state = state;
    this.findings = findings;
    this.tolerance = tolerance;
  }

  /** For each robot, the places that it was found at without having driven there. */
  Map<String, Set<Point>> jumps() {
    return jumps;
  }

  /** An earlier part has the paths up to that time. */
  void recallUpTo(double time) {
    pathsFrom = time;
  }

  void take(RobotDisplaced displaced) {
    jumps.computeIfAbsent(displaced.robot(), unused -> new HashSet<>()).add(displaced.at());
  }

  void take(CommandIssued command) {
    Working replaced = working.remove(command.robot());
    if (replaced != null) {
      brokenOff.put(
          List.of(command.robot(), replaced.task()), new BrokenOff(replaced, command.time()));
    }
    if (command.order() instanceof Order.Work work) {
      brokenOff.remove(List.of(command.robot(), work.task()));
      working.put(
          command.robot(), new Working(work.task(), command.time() + work.delay(), Double.NaN));
    }
  }

  void take(RobotsMoved moved) {
    for (RobotsMoved.Fix fix : moved.fixes()) {
      working.computeIfPresent(
          fix.robot(),
          (robot, work) ->
              fix.time() >= work.since()
                      && Double.isNaN(work.leftAt())
                      && state.mission().knows(work.task())
                      && state.mission().regionOf(work.task()).depth(fix.at())
                          < -tolerance.getAsDouble()
                  ? new Working(work.task(), work.since(), fix.time())
                  : work);
    }
  }

  /** A task or a stop counts as done at that time. */
  void take(String name, String robot, double time, long record) {
    Task task = state.mission().task(name);
    BrokenOff late = brokenOff.remove(List.of(robot, name));
    double end = late == null ? time : Math.min(time, late.time());
    done.add(new Done(record, end, robot, task, state.mission().regionOf(name)));
    Working work = late == null ? working.remove(robot) : late.work();
    if (work != null && work.leftAt() < end) {
      findings.raise(
          Check.COMMANDS,
          "%s counts as done, but %s reported itself outside %s at %s s"
              .formatted(name, robot, task.region(), PlainText.number(work.leftAt(), 1)));
    }
  }

  /** Where a robot was at a step shows only once the reports after it are known. */
  void finish(TraceBuilder run) {
    for (Done one : done) {
      if (one.time() < pathsFrom) {
        findings.at(one.record());
        findings.passOver(
            Check.COMMANDS,
            "an earlier part has where "
                + one.robot()
                + " was when it finished "
                + one.task().name());
      } else if (one.region().depth(run.positionAt(one.robot(), one.time()))
          < -tolerance.getAsDouble()) {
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
