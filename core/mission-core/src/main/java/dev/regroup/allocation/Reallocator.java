package dev.regroup.allocation;

import dev.regroup.event.CommandAbandoned;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.EventHandler;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.MissionEnded;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.OperatorActed;
import dev.regroup.event.PlanRevision;
import dev.regroup.event.Reassignment;
import dev.regroup.event.RobotPlaced;
import dev.regroup.event.RobotWaits;
import dev.regroup.event.RobotsMoved;
import dev.regroup.event.RoundStarted;
import dev.regroup.event.RuleBroken;
import dev.regroup.event.SpareAdded;
import dev.regroup.event.Step;
import dev.regroup.event.StepFinished;
import dev.regroup.event.TrafficPlanned;
import dev.regroup.matching.Matcher;
import dev.regroup.matching.Staffing;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Preference;
import dev.regroup.mission.Task;
import dev.regroup.mission.UnplannableException;
import dev.regroup.snapshot.SnapshotFormat;
import dev.regroup.state.Agenda;
import dev.regroup.state.Fleet;
import dev.regroup.state.MissionState;
import dev.regroup.state.StepIndex;
import dev.regroup.tableau.IntSet;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/**
 * Decides who does what in one mission. Its state is a fold over the events given to {@link
 * #apply}, its own decisions included, and {@link #decide} depends on nothing else.
 *
 * <p>Not thread-safe.
 */
public final class Reallocator {
  private static final String KIND = "reallocator";

  /** {@code holders} leaves out the tasks that are with the robot that the mission file names. */
  private record Saved(
      MissionState.Saved state,
      AutomatonStates.Saved automata,
      Map<String, String> holders,
      Set<String> touched,
      boolean anyRestored,
      boolean floorChanged) {}

  private final MissionState state;
  private final Fleet fleet;
  private final Agenda agenda;
  private final CompiledMission compiled;
  private final Reachability reach;
  private final Matcher matcher = new Matcher();
  private final Strategy strategy;
  private final AutomatonStates automata;
  private final int[] holders;
  private final EventHandler fold = new Fold();

  /** The robots whose health changed since the last revision. */
  private final Set<String> touched = new TreeSet<>();

  private boolean anyRestored;

  /** Whether a body has become an obstacle since then, or has stopped being one. */
  private boolean floorChanged;

  public Reallocator(Mission mission, Strategy strategy) {
    this(new MissionState(mission), strategy);
  }

  private Reallocator(MissionState state, Strategy strategy) {
    this.state = state;
    this.strategy = strategy;
    fleet = state.fleet();
    agenda = state.agenda();
    compiled = new CompiledMission(state);
    reach = new Reachability(compiled);
    automata = new AutomatonStates(compiled);
    holders = new int[compiled.taskCount()];
    for (int task = 0; task < holders.length; task++) {
      String robot = compiled.task(task).robot();
      holders[task] = robot == null ? Staffing.NOBODY : fleet.get(robot).index();
    }
  }

  private Reallocator(Reallocator original) {
    state = original.state.copy();
    strategy = original.strategy;
    fleet = state.fleet();
    agenda = state.agenda();
    compiled = original.compiled;
    reach = original.reach;
    automata = new AutomatonStates(original.automata);
    holders = original.holders.clone();
    touched.addAll(original.touched);
    anyRestored = original.anyRestored;
    floorChanged = original.floorChanged;
  }

  /**
   * A reallocator that goes on exactly as the one that gave the snapshot would.
   *
   * @throws IllegalArgumentException if it is damaged, or of another version, kind or mission
   */
  public static Reallocator restore(Mission mission, Strategy strategy, byte[] snapshot) {
    Saved saved = SnapshotFormat.read(KIND, mission, Saved.class, snapshot);
    Reallocator reallocator = new Reallocator(MissionState.of(mission, saved.state()), strategy);
    reallocator.automata.load(saved.automata());
    saved.holders().forEach(reallocator::hold);
    reallocator.touched.addAll(saved.touched());
    reallocator.anyRestored = saved.anyRestored();
    reallocator.floorChanged = saved.floorChanged();
    return reallocator;
  }

  /** Its size does not depend on the history's length. */
  public byte[] snapshot() {
    Map<String, String> moved = new LinkedHashMap<>();
    for (int atom = 0; atom < holders.length; atom++) {
      Task task = compiled.task(atom);
      if (holders[atom] != Staffing.NOBODY
          && !fleet.get(holders[atom]).name().equals(task.robot())) {
        moved.put(task.name(), fleet.get(holders[atom]).name());
      }
    }
    return SnapshotFormat.write(
        KIND,
        state.mission(),
        new Saved(state.save(), automata.save(), moved, touched, anyRestored, floorChanged));
  }

  /** For reading only. */
  @API(status = API.Status.INTERNAL)
  public MissionState state() {
    return state;
  }

  /** An independent state that shares this one's caches, and so must stay on the same thread. */
  public Reallocator copy() {
    return new Reallocator(this);
  }

  public void apply(MissionEvent event) {
    event.accept(fold);
    state.apply(event);
  }

  public boolean needsRevision() {
    return !ended() && (agenda.revision() < 0 || !touched.isEmpty() || agenda.outOfDate());
  }

  public boolean ended() {
    return state.ended();
  }

  /**
   * The next revision. It takes effect only once it is applied. Only the clusters that a change can
   * affect are planned again, as only the failed predicates are in the paper's Algorithm 1.
   *
   * @throws UnplannableException from the first decision, if the formula can never be satisfied or
   *     is too hard; later, the mission is blocked instead
   */
  public Reassignment decide(double time) {
    return decide(time, /* withTours= */ true);
  }

  Reassignment decide(double time, boolean withTours) {
    DecisionContext context = context();
    IntSet rules = compiled.alphabet.numbers(agenda.rulesInForce()).minus(compiled.permanent);
    Decision decision = new Decision(context, agenda, rules, floorChanged);
    IntSet brokenForGood =
        compiled.alphabet.numbers(state.brokenRules().ever()).intersection(compiled.permanent);
    if (!brokenForGood.isEmpty()) {
      return block(decision, time, new Diagnosis(compiled).ruleBroken(brokenForGood));
    }
    boolean afresh = agenda.invalidated() || strategy == Strategy.GLOBAL;
    boolean all = afresh || agenda.revision() < 0 || agenda.blocked();
    boolean reopensAll = all || floorChanged || state.mission().prefer() == Preference.SPEED;
    Set<Integer> outOfDate = new TreeSet<>();
    agenda.unplannedTasks().forEach(task -> outOfDate.add(clusterOf(task)));
    ClusterPlanner planner =
        new ClusterPlanner(
            context, brokenInLeg(), new WaiverDelay(context, anyRestored), agenda.nextId());
    if (!reopensAll && outOfDate.isEmpty() && repairLocally(planner, decision, rules)) {
      return decision.finish(time, false, withTours);
    }
    for (int cluster :
        reopensAll
            ? IntStream.range(0, compiled.clusters.count()).boxed().toList()
            : affected(outOfDate)) {
      List<Step> old = stepsOf(cluster);
      ClusterPlanner.Outcome outcome =
          planner.plan(cluster, old, all || outOfDate.contains(cluster) ? null : rules);
      if (outcome instanceof ClusterPlanner.Failed failed) {
        return block(decision, time, cause(failed));
      }
      decision.replace(old, (ClusterPlanner.Staffed) outcome);
    }
    if (agenda.revision() < 0) {
      decision.steps().forEach(new StepRoom(state)::require);
    }
    return decision.finish(time, afresh, withTours);
  }

  /** A rule or an X makes one cluster of everything, but most failures still touch few steps. */
  private boolean repairLocally(ClusterPlanner planner, Decision decision, IntSet rules) {
    if (compiled.clusters.count() > 1) {
      return false;
    }
    StepIndex index = agenda.index();
    List<Step> hit = new ArrayList<>(index.waiving());
    hit.addAll(index.changingRules());
    touched.forEach(robot -> hit.addAll(index.assignedTo(robot)));
    List<Step> old = List.copyOf(agenda.withAncestors(hit));
    Optional<ClusterPlanner.Staffed> repaired =
        2 * old.size() < agenda.steps().size() ? planner.repair(old, rules) : Optional.empty();
    repaired.ifPresent(staffed -> decision.replace(old, staffed));
    return repaired.isPresent();
  }

  DecisionContext context() {
    return new DecisionContext(compiled, reach, matcher, automata, state, holders);
  }

  private IntSet brokenInLeg() {
    return compiled.alphabet.numbers(state.brokenRules().inLeg());
  }

  private void hold(String task, String robot) {
    holders[compiled.alphabet.number(task)] = fleet.get(robot).index();
  }

  /** Any other cluster pays nothing and needs no move, so nothing can improve on it. */
  private Collection<Integer> affected(Set<Integer> outOfDate) {
    Set<Integer> clusters = new TreeSet<>(outOfDate);
    if (!compiled.temporary.isEmpty()) {
      clusters.add(0);
    }
    StepIndex index = agenda.index();
    index.waiving().forEach(step -> clusters.add(clusterOf(step.waived().get(0))));
    touched.forEach(robot -> index.tasksOf(robot).forEach(task -> clusters.add(clusterOf(task))));
    return clusters;
  }

  private int clusterOf(String task) {
    return compiled.clusters.ofTask(compiled.alphabet.number(task));
  }

  private List<Step> stepsOf(int cluster) {
    if (compiled.clusters.count() == 1 || agenda.steps().isEmpty()) {
      return List.copyOf(agenda.steps());
    }
    Map<Integer, Step> steps = new TreeMap<>();
    for (int conjunct : compiled.clusters.conjunctsOf(cluster)) {
      for (String task : compiled.alphabet.names(compiled.conjuncts.get(conjunct).wanted())) {
        agenda.index().holding(task).forEach(step -> steps.put(step.id(), step));
      }
    }
    return List.copyOf(steps.values());
  }

  private String cause(ClusterPlanner.Failed failed) {
    Diagnosis diagnosis = new Diagnosis(compiled);
    if (failed.result() instanceof SolverResult.Impossible impossible) {
      return diagnosis.blocked(impossible.conjuncts(), failed.refused(), brokenInLeg());
    }
    String cause = diagnosis.tooHard(((SolverResult.TooHard) failed.result()).conjuncts());
    if (agenda.revision() < 0) {
      throw new UnplannableException(cause);
    }
    return cause;
  }

  private Reassignment block(Decision decision, double time, String cause) {
    Optional<String> flaw =
        agenda.revision() < 0 ? new Diagnosis(compiled).flawInFormula() : Optional.empty();
    if (flaw.isPresent()) {
      throw new UnplannableException(flaw.get());
    }
    return decision.block(time, cause);
  }

  /** Sees each event before the mission's state does. */
  private final class Fold implements EventHandler {
    @Override
    public void on(HealthChanged change) {
      if (fleet.knows(change.robot())) {
        touched.add(change.robot());
        anyRestored |= !change.restored().isEmpty();
        floorChanged |= fleet.changesTheFloor(change);
      }
    }

    @Override
    public void on(SpareAdded spare) {
      touched.add(spare.robot().name());
      floorChanged |= spare.robot().radius() > 0 && spare.robot().speed() == 0;
    }

    @Override
    public void on(Reassignment decision) {
      decision.changed().forEach(step -> step.assigned().forEach(Reallocator.this::hold));
      touched.clear();
      anyRestored = false;
      floorChanged = false;
    }

    @Override
    public void on(StepFinished step) {
      automata.read(brokenInLeg(), step);
    }

    @Override
    public void on(OperatorActed event) {}

    @Override
    public void on(PlanRevision event) {}

    @Override
    public void on(CommandIssued event) {}

    @Override
    public void on(CommandReported event) {}

    @Override
    public void on(CommandAbandoned event) {}

    @Override
    public void on(RobotsMoved event) {}

    @Override
    public void on(TrafficPlanned event) {}

    @Override
    public void on(RobotWaits event) {}

    @Override
    public void on(RobotPlaced placed) {
      if (fleet.knows(placed.robot())) {
        touched.add(placed.robot());
        floorChanged = true;
      }
    }

    @Override
    public void on(RuleBroken event) {}

    @Override
    public void on(RoundStarted event) {}

    @Override
    public void on(MissionEnded event) {}
  }
}
