package dev.regroup.ops.recording;

import dev.regroup.allocation.ChangeCheck;
import dev.regroup.event.MissionChanged;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.Reassignment;
import dev.regroup.event.RobotPlaced;
import dev.regroup.event.RobotsMoved;
import dev.regroup.event.SpareAdded;
import dev.regroup.event.StepFinished;
import dev.regroup.event.TaskFailed;
import dev.regroup.event.TrafficPlanned;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Task;
import dev.regroup.state.MissionState;
import dev.regroup.text.PlainText;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What every reader of a history relies on. Anyone can compute hashes, so they do not prove it. */
final class EventValidation {
  /** A few bytes stand for any number of pieces, which a reader spells out. */
  private static final long MOST_PIECES = 20_000_000;

  private final MissionState state;

  EventValidation(Mission mission) {
    state = new MissionState(mission);
  }

  /** Takes each event once, in order. */
  Optional<String> problemOf(MissionEvent event) {
    Mission mission = state.mission();
    if (event instanceof MissionChanged changed) {
      Optional<String> flaw = ChangeCheck.unknownNames(changed.applied(), mission);
      if (flaw.isPresent()) {
        return flaw;
      }
      state.apply(changed);
    }
    boolean finite = Double.isFinite(event.time());
    List<String> tasks = new ArrayList<>(0);
    if (event instanceof RobotsMoved moved) {
      for (RobotsMoved.Fix fix : moved.fixes()) {
        finite &= Double.isFinite(fix.time() + fix.at().x() + fix.at().y());
      }
    } else if (event instanceof SpareAdded spare) {
      finite &= Double.isFinite(spare.robot().at().x() + spare.robot().at().y());
    } else if (event instanceof RobotPlaced placed) {
      Point at = placed.at();
      finite &= at == null || Double.isFinite(at.x() + at.y());
    } else if (event instanceof TrafficPlanned planned) {
      if (planned.trips().stream()
              .flatMap(trip -> trip.runs().stream())
              .mapToLong(run -> Math.abs((long) run.pieces()))
              .sum()
          > MOST_PIECES) {
        return Optional.of("its trips have more pieces than any plan");
      }
    } else if (event instanceof Reassignment decision) {
      finite &= decision.violation() == null || Double.isFinite(decision.violation());
      decision.changed().forEach(step -> tasks.addAll(step.tasks()));
      decision.waivers().forEach(waiver -> tasks.add(waiver.task()));
    } else if (event instanceof TaskFailed failed) {
      tasks.add(failed.task());
    } else if (event instanceof StepFinished step) {
      tasks.addAll(step.tasks());
      for (String name : step.waived()) {
        if (mission.tasks().containsKey(name) && mission.task(name).required()) {
          return Optional.of("it waives the required task " + name);
        }
      }
    }
    for (String task : tasks) {
      if (!mission.tasks().containsKey(task)
          && !(Task.isCharging(task)
              && mission.workspace().chargers().contains(mission.task(task).region()))) {
        return Optional.of(
            "it names " + PlainText.quoted(task) + ", which is not a task of the mission");
      }
    }
    return finite ? Optional.empty() : Optional.of("it holds a number that is not finite");
  }
}
