package dev.regroup.trace;

import static java.util.Objects.requireNonNull;

import dev.regroup.event.ChargeEnded;
import dev.regroup.event.EventHandler;
import dev.regroup.event.EventObserver;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.MissionChanged;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.PartBegan;
import dev.regroup.event.PlanRevision;
import dev.regroup.event.Reassignment;
import dev.regroup.event.RobotPlaced;
import dev.regroup.event.RobotsMoved;
import dev.regroup.event.RoundStarted;
import dev.regroup.event.SpareAdded;
import dev.regroup.event.Status;
import dev.regroup.event.StepFinished;
import dev.regroup.execution.Briefing;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Change;
import dev.regroup.mission.Mission;
import dev.regroup.mission.OrderChange;
import dev.regroup.state.MissionState;
import dev.regroup.state.OrderState;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Folds a mission's history, in order and with each event once, into its trace. */
public final class TraceBuilder {
  private final MissionState state;
  private final EventHandler fold = new Fold();
  private final Map<String, Trail> trails = new LinkedHashMap<>();
  private final List<StepFinished> steps = new ArrayList<>();
  private final List<Trace.Charge> charges = new ArrayList<>();
  private final List<MissionChanged> changes = new ArrayList<>();
  private final Map<String, OrderState> orders = new LinkedHashMap<>();

  /** Of the steps that waive. A task's name may be used again, with another penalty. */
  private final IdentityHashMap<StepFinished, BigDecimal> penalties = new IdentityHashMap<>();

  private final List<HealthChanged> faults = new ArrayList<>();
  private final List<Trace.Revision> revisions = new ArrayList<>();
  private final Map<Integer, Reassignment> unanswered = new HashMap<>();

  private final Rounds rounds = new Rounds();

  private int latestRevision;
  private Trace.@Nullable Opening opening;

  public TraceBuilder(Mission mission) {
    state = new MissionState(mission);
    state.orders().open().forEach(order -> orders.put(order.name(), order));
    state.orders().tell(order -> orders.put(order.name(), order));
    mission.robots().forEach((name, robot) -> trails.put(name, new Trail(0, robot.at())));
  }

  public static Trace of(Mission mission, Iterable<? extends MissionEvent> history) {
    TraceBuilder builder = new TraceBuilder(mission);
    history.forEach(builder::apply);
    return builder.build();
  }

  public void apply(MissionEvent event) {
    event.accept(fold);
  }

  /** For reading only. It knows nothing of robots' health and places. */
  @API(status = API.Status.INTERNAL)
  public MissionState state() {
    return state;
  }

  /** A trace is repeating only once it can show a whole round. */
  public Status status() {
    Status status = state.status();
    if (status != Status.RUNNING && status != Status.REPEATING) {
      return status;
    }
    return rounds.latest().isPresent() ? Status.REPEATING : Status.RUNNING;
  }

  /**
   * Whether a whole round has been flown under the latest revision, and has left each battery as
   * full.
   */
  public boolean hasFlownRound() {
    return rounds.haveSettled();
  }

  /** The trace so far. That of a repeating mission ends with its last whole round. */
  public Trace build() {
    return buildUntil(Double.POSITIVE_INFINITY);
  }

  /** The trace with its steps and paths cut off at a time. */
  public Trace buildUntil(double time) {
    Status status = status();
    Trace.Cycle cycle = status == Status.REPEATING ? rounds.latest().orElseThrow() : null;
    double end = cycle == null ? time : Math.min(time, cycle.to());
    List<StepFinished> shown =
        steps.stream()
            .filter(step -> step.time() <= end)
            .sorted(Comparator.comparingDouble(StepFinished::time))
            .toList();
    Map<String, List<Trace.Waypoint>> paths = new LinkedHashMap<>();
    trails.forEach((robot, trail) -> paths.put(robot, trail.until(end)));
    return new Trace(
        state.mission().id(),
        status,
        violationOf(shown, cycle),
        shown,
        cycle,
        Collections.unmodifiableMap(paths),
        List.copyOf(faults),
        List.copyOf(revisions),
        charges.stream().filter(charge -> charge.from() < end).toList(),
        List.copyOf(changes),
        orders.values().stream().sorted(Comparator.comparingLong(OrderState::number)).toList(),
        opening);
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

  private Trace.Violation violationOf(List<StepFinished> shown, Trace.@Nullable Cycle cycle) {
    BigDecimal before =
        orders.values().stream()
            .filter(order -> order.phase() == OrderState.Phase.WAIVED)
            .map(order -> BigDecimal.valueOf(order.order().penalty()))
            .reduce(BigDecimal.ZERO, BigDecimal::add);
    BigDecimal all = before;
    for (StepFinished step : shown) {
      all = all.add(penalties.getOrDefault(step, BigDecimal.ZERO));
      before = cycle != null && step.time() > cycle.from() ? before : all;
    }
    return new Trace.Violation(
        all.doubleValue(), before.doubleValue(), all.subtract(before).doubleValue());
  }

  /** Gives the state each decision together with its plan. */
  private final class Fold implements EventObserver {
    @Override
    public void otherwise(MissionEvent event) {
      state.apply(event);
    }

    @Override
    public void on(RobotsMoved moved) {
      for (RobotsMoved.Fix fix : moved.fixes()) {
        Trail trail = trails.get(fix.robot());
        if (trail != null) {
          trail.add(fix.time(), fix.at());
        }
      }
    }

    @Override
    public void on(PartBegan began) {
      if (!state.isBlank()) {
        return;
      }
      state.apply(began);
      Briefing briefing = Briefing.of(state.mission(), began);
      briefing.fixes().forEach(fix -> trails.put(fix.robot(), new Trail(began.time(), fix.at())));
      faults.addAll(briefing.losses());
      orders.clear();
      state.orders().open().forEach(order -> orders.put(order.name(), order));
      latestRevision = state.revision();
      opening =
          new Trace.Opening(
              began.time(),
              began.part(),
              Stream.concat(
                      state.amendments().additions().values().stream().map(Change.NONE::adding),
                      Stream.of(
                          Change.NONE.with(
                              OrderChange.adding(List.copyOf(state.mission().orders().values())))))
                  .toList());
    }

    @Override
    public void on(HealthChanged change) {
      faults.add(change);
    }

    @Override
    public void on(SpareAdded spare) {
      trails.putIfAbsent(
          spare.robot().name(),
          new Trail(opening == null ? 0 : opening.time(), spare.robot().at()));
    }

    @Override
    public void on(Reassignment decision) {
      unanswered.put(decision.revision(), decision);
      latestRevision = decision.revision();
      rounds.revised();
    }

    @Override
    public void on(PlanRevision plan) {
      Reassignment decision = unanswered.remove(plan.revision());
      if (decision != null) {
        revisions.add(new Trace.Revision(decision, plan));
        state.apply(decision);
        state.apply(plan);
      }
    }

    @Override
    public void on(StepFinished step) {
      steps.add(step);
      if (!step.waived().isEmpty()) {
        penalties.put(step, BigDecimal.valueOf(state.mission().penaltyOf(step.waived())));
      }
      state.apply(step);
    }

    @Override
    public void on(RoundStarted round) {
      state.apply(round);
      if (round.revision() == latestRevision) {
        rounds.started(round.time(), state);
      }
    }

    @Override
    public void on(MissionChanged changed) {
      changes.add(changed);
      state.apply(changed);
    }

    @Override
    public void on(ChargeEnded charge) {
      charges.add(new Trace.Charge(charge.robot(), charge.region(), charge.since(), charge.time()));
      state.apply(charge);
    }

    @Override
    public void on(RobotPlaced placed) {
      Trail trail = trails.get(placed.robot());
      Point at = placed.at();
      if (trail != null && at != null) {
        trail.add(placed.time(), at);
      }
    }
  }
}
