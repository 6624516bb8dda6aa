package dev.regroup.ops.recording;

import dev.regroup.allocation.ChangeCheck;
import dev.regroup.event.EventObserver;
import dev.regroup.event.MissionChanged;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.PartBegan;
import dev.regroup.event.Reassignment;
import dev.regroup.event.RobotPlaced;
import dev.regroup.event.RobotsMoved;
import dev.regroup.event.SpareAdded;
import dev.regroup.event.StepFinished;
import dev.regroup.event.StopBegun;
import dev.regroup.event.StopMade;
import dev.regroup.event.TaskFailed;
import dev.regroup.event.TrafficPlanned;
import dev.regroup.execution.Briefing;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Mission;
import dev.regroup.state.MissionState;
import dev.regroup.text.PlainText;
import java.util.Objects;
import java.util.Optional;

/** What every reader of a history relies on. Anyone can compute hashes, so they do not prove it. */
final class EventValidation {
  /** A few bytes stand for any number of pieces, which a reader spells out. */
  private static final long MOST_PIECES = 20_000_000;

  private final MissionState state;
  private boolean begun;

  EventValidation(Mission mission) {
    state = new MissionState(mission);
  }

  /** Takes each event once, in order. */
  Optional<String> problemOf(MissionEvent event) {
    Inspection inspection = new Inspection();
    event.accept(inspection);
    inspection.requireFinite(event.time());

    begun = true;
    return inspection.problem;
  }

  /** Of one event. */
  private final class Inspection implements EventObserver {
    private final Mission mission = state.mission();
    private Optional<String> problem = Optional.empty();

    @Override
    public void on(MissionChanged changed) {
      problem = ChangeCheck.unknownNames(changed.applied(), mission);
      if (problem.isEmpty()) {
        state.apply(changed);
      }
    }

    @Override
    public void on(PartBegan began) {
      try {
        if (!begun) {
          state.apply(began);
        }
        Briefing.of(mission, began)
            .fixes()
            .forEach(fix -> requireFinite(fix.time() + fix.at().x() + fix.at().y()));
      } catch (RuntimeException e) {
        refuse("its snapshots cannot be read: " + e.getMessage());
      }
    }

    @Override
    public void on(RobotsMoved moved) {
      moved.fixes().forEach(fix -> requireFinite(fix.time() + fix.at().x() + fix.at().y()));
    }

    @Override
    public void on(SpareAdded spare) {
      requireFinite(spare.robot().at().x() + spare.robot().at().y());
    }

    @Override
    public void on(RobotPlaced placed) {
      Point at = placed.at();
      requireFinite(at == null ? 0 : at.x() + at.y());
    }

    @Override
    public void on(TrafficPlanned planned) {
      long pieces =
          planned.trips().stream()
              .flatMap(trip -> trip.runs().stream())
              .mapToLong(run -> Math.abs((long) run.pieces()))
              .sum();
      if (pieces > MOST_PIECES) {
        refuse("its trips have more pieces than any plan");
      }
    }

    @Override
    public void on(Reassignment decision) {
      decision.changed().forEach(step -> step.tasks().forEach(this::requireTask));
      decision.waivers().forEach(waiver -> requireTask(waiver.task()));
      requireFinite(Objects.requireNonNullElse(decision.violation(), 0.0));
    }

    @Override
    public void on(TaskFailed failed) {
      requireTask(failed.task());
    }

    @Override
    public void on(StopBegun begun) {
      requireTask(begun.task());
    }

    @Override
    public void on(StopMade made) {
      requireTask(made.task());
    }

    @Override
    public void on(StepFinished step) {
      for (String name : step.waived()) {
        if (mission.tasks().containsKey(name) && mission.task(name).required()) {
          refuse("it waives the required task " + name);
        }
      }
      step.tasks().forEach(this::requireTask);
    }

    private void requireTask(String task) {
      if (problem.isEmpty() && !mission.knows(task)) {
        refuse("it names " + PlainText.quoted(task) + ", which is not a task of the mission");
      }
    }

    private void requireFinite(double number) {
      if (!Double.isFinite(number)) {
        refuse("it holds a number that is not finite");
      }
    }

    /** The first cause stands. */
    private void refuse(String cause) {
      problem = problem.or(() -> Optional.of(cause));
    }
  }
}
