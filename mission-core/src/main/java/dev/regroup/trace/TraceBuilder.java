package dev.regroup.trace;

import static java.util.Objects.requireNonNull;

import dev.regroup.event.HealthChanged;
import dev.regroup.event.MissionEnded;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.OperatorActed;
import dev.regroup.event.PlanRevision;
import dev.regroup.event.Reassignment;
import dev.regroup.event.RobotsMoved;
import dev.regroup.event.RoundStarted;
import dev.regroup.event.SpareAdded;
import dev.regroup.event.Status;
import dev.regroup.event.StepFinished;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Mission;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Folds a mission's history, in order and with each event once, into its trace. */
public final class TraceBuilder {
  private final Mission mission;
  private final Map<String, Trail> trails = new LinkedHashMap<>();
  private final List<StepFinished> steps = new ArrayList<>();
  private final List<HealthChanged> faults = new ArrayList<>();
  private final List<Trace.Revision> revisions = new ArrayList<>();
  private final Map<Integer, Reassignment> unanswered = new HashMap<>();

  /** The last two starts of a round under the latest revision. */
  private final Deque<Double> rounds = new ArrayDeque<>();

  private int latestRevision;
  private boolean blocked;
  private boolean paused;
  private @Nullable Status ending;

  public TraceBuilder(Mission mission) {
    this.mission = mission;
    mission.robots().forEach((name, robot) -> trails.put(name, new Trail(robot.at())));
  }

  public static Trace of(Mission mission, Iterable<? extends MissionEvent> history) {
    TraceBuilder builder = new TraceBuilder(mission);
    history.forEach(builder::apply);
    return builder.build();
  }

  public void apply(MissionEvent event) {
    if (event instanceof RobotsMoved moved) {
      for (RobotsMoved.Fix fix : moved.fixes()) {
        Trail trail = trails.get(fix.robot());
        if (trail != null) {
          trail.add(fix.time(), fix.at());
        }
      }
    } else if (event instanceof StepFinished step) {
      steps.add(step);
    } else if (event instanceof HealthChanged change) {
      faults.add(change);
    } else if (event instanceof SpareAdded spare) {
      trails.putIfAbsent(spare.robot().name(), new Trail(spare.robot().at()));
    } else if (event instanceof Reassignment decision) {
      unanswered.put(decision.revision(), decision);
      latestRevision = decision.revision();
      rounds.clear();
    } else if (event instanceof PlanRevision plan) {
      answer(plan);
    } else if (event instanceof RoundStarted round && round.revision() == latestRevision) {
      rounds.addLast(round.time());
      if (rounds.size() > 2) {
        rounds.removeFirst();
      }
    } else if (event instanceof OperatorActed acted) {
      paused =
          acted.action() == OperatorActed.Action.PAUSE
              || (paused && acted.action() != OperatorActed.Action.RESUME);
    } else if (event instanceof MissionEnded end) {
      ending = end.aborted() ? Status.ABORTED : Status.COMPLETED;
    }
  }

  public Status status() {
    if (ending != null) {
      return ending;
    } else if (paused) {
      return Status.PAUSED;
    } else if (blocked) {
      return Status.BLOCKED;
    }
    return hasFlownRound() ? Status.REPEATING : Status.RUNNING;
  }

  /** Whether a whole round has been flown under the latest revision. */
  public boolean hasFlownRound() {
    return rounds.size() == 2;
  }

  /** The trace so far. That of a repeating mission ends with its last whole round. */
  public Trace build() {
    return buildUntil(Double.POSITIVE_INFINITY);
  }

  /** The trace with its steps and paths cut off at a time. */
  public Trace buildUntil(double time) {
    Status status = status();
    Trace.Cycle cycle =
        status == Status.REPEATING ? new Trace.Cycle(rounds.getFirst(), rounds.getLast()) : null;
    double end = cycle == null ? time : Math.min(time, cycle.to());
    List<StepFinished> shown =
        steps.stream()
            .filter(step -> step.time() <= end)
            .sorted(Comparator.comparingDouble(StepFinished::time))
            .toList();
    Map<String, List<Trace.Waypoint>> paths = new LinkedHashMap<>();
    trails.forEach((robot, trail) -> paths.put(robot, trail.until(end)));
    return new Trace(
        mission.id(),
        status,
        violationOf(shown, cycle),
        shown,
        cycle,
        Collections.unmodifiableMap(paths),
        List.copyOf(faults),
        List.copyOf(revisions));
  }

  /** Where each robot was at a time, as far as the fixes so far tell. */
  public Map<String, Point> positionsAt(double time) {
    Map<String, Point> positions = new LinkedHashMap<>();
    trails.forEach((robot, trail) -> positions.put(robot, trail.at(time)));
    return positions;
  }

  /** Where one robot of the mission was at a time. */
  public Point positionAt(String robot, double time) {
    return requireNonNull(trails.get(robot), robot).at(time);
  }

  private void answer(PlanRevision plan) {
    Reassignment decision = unanswered.remove(plan.revision());
    if (decision != null) {
      revisions.add(new Trace.Revision(decision, plan));
      blocked = decision.violation() == null || plan.refusedBecause() != null;
    }
  }

  private Trace.Violation violationOf(List<StepFinished> shown, Trace.@Nullable Cycle cycle) {
    List<String> before = new ArrayList<>();
    List<String> within = new ArrayList<>();
    for (StepFinished step : shown) {
      (cycle != null && step.time() > cycle.from() ? within : before).addAll(step.waived());
    }
    double prefix = mission.penaltyOf(before);
    before.addAll(within);
    return new Trace.Violation(mission.penaltyOf(before), prefix, mission.penaltyOf(within));
  }
}
