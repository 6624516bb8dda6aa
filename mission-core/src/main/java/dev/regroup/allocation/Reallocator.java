package dev.regroup.allocation;

import dev.regroup.automata.IntSet;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.MissionEnded;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.Progress;
import dev.regroup.event.Reassignment;
import dev.regroup.event.SpareAdded;
import dev.regroup.event.Step;
import dev.regroup.event.StepFinished;
import dev.regroup.matching.Matcher;
import dev.regroup.matching.Staffing;
import dev.regroup.mission.Mission;
import dev.regroup.mission.UnplannableException;
import dev.regroup.state.Agenda;
import dev.regroup.state.Fleet;
import dev.regroup.state.StepIndex;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Decides who does what in one mission. Its state is a fold over the events given to {@link
 * #apply}, its own decisions included, and {@link #decide} depends on nothing else.
 *
 * <p>Not thread-safe.
 */
public final class Reallocator {
  private final Catalog catalog;
  private final Reach reach;
  private final Matcher matcher;
  private final Strategy strategy;
  private final Fleet fleet;
  private final Agenda agenda;
  private final StepIndex index;
  private final History history;
  private final int[] holders;

  /** The robots whose health changed since the last revision. */
  private final Set<String> touched = new TreeSet<>();

  private boolean anyRestored;
  private IntSet brokenForGood;
  private boolean ended;

  public Reallocator(Mission mission, Strategy strategy) {
    this.strategy = strategy;
    catalog = new Catalog(mission);
    reach = new Reach(catalog);
    matcher = new Matcher();
    fleet = new Fleet(mission);
    agenda = new Agenda();
    index = new StepIndex(agenda);
    history = new History(catalog);
    holders = new int[catalog.taskCount()];
    for (int task = 0; task < holders.length; task++) {
      String robot = catalog.task(task).robot();
      holders[task] = robot == null ? Staffing.NOBODY : fleet.get(robot).index();
    }
    brokenForGood = history.broken().intersection(catalog.permanent);
  }

  private Reallocator(Reallocator original) {
    strategy = original.strategy;
    catalog = original.catalog;
    reach = original.reach;
    matcher = original.matcher;
    fleet = original.fleet.copy();
    agenda = original.agenda.copy();
    index = new StepIndex(agenda);
    history = new History(original.history);
    holders = original.holders.clone();
    touched.addAll(original.touched);
    anyRestored = original.anyRestored;
    brokenForGood = original.brokenForGood;
    ended = original.ended;
  }

  /** An independent state that shares this one's caches, and so must stay on the same thread. */
  public Reallocator copy() {
    return new Reallocator(this);
  }

  public void apply(MissionEvent event) {
    fleet.apply(event);
    agenda.apply(event);
    history.apply(event);
    if (event instanceof HealthChanged change && fleet.knows(change.robot())) {
      touched.add(change.robot());
      anyRestored |= !change.restored().isEmpty();
    } else if (event instanceof SpareAdded spare) {
      touched.add(spare.robot().name());
    } else if (event instanceof Reassignment decision) {
      adopt(decision);
    } else if (event instanceof Progress) {
      ended |= event instanceof MissionEnded;
      brokenForGood = brokenForGood.union(brokenBy(event).intersection(catalog.permanent));
    }
  }

  private IntSet brokenBy(MissionEvent event) {
    return event instanceof StepFinished step
        ? catalog.alphabet.numbers(step.broken())
        : history.broken();
  }

  private void adopt(Reassignment decision) {
    index.apply(decision);
    for (Step step : decision.changed()) {
      step.assigned()
          .forEach(
              (task, robot) -> holders[catalog.alphabet.number(task)] = fleet.get(robot).index());
    }
    touched.clear();
    anyRestored = false;
  }

  public boolean needsRevision() {
    return !ended && (agenda.revision() < 0 || !touched.isEmpty() || agenda.astray());
  }

  public boolean ended() {
    return ended;
  }

  /**
   * The next revision. It takes effect only once it is applied.
   *
   * @throws UnplannableException from the first decision, if the formula can never be satisfied or
   *     is too hard; later, the mission is blocked instead
   */
  public Reassignment decide(double time) {
    Labour labour = labour();
    IntSet rules = catalog.alphabet.numbers(agenda.rulesInForce()).minus(catalog.permanent);
    Decision decision = new Decision(labour, agenda, rules);
    if (!brokenForGood.isEmpty()) {
      return block(decision, time, new Diagnosis(catalog).ruleBroken(brokenForGood));
    }
    boolean afresh = agenda.adrift() || strategy == Strategy.GLOBAL;
    boolean all = afresh || agenda.revision() < 0 || agenda.blocked();
    Set<Integer> astray = new TreeSet<>();
    agenda.strayTasks().forEach(task -> astray.add(clusterOf(task)));
    ClusterPlanner planner =
        new ClusterPlanner(
            labour, history, new Grace(catalog, fleet, anyRestored), agenda.nextId());
    for (int cluster :
        all ? IntStream.range(0, catalog.clusters.count()).boxed().toList() : damaged(astray)) {
      List<Step> old = stepsOf(cluster);
      ClusterPlanner.Outcome outcome =
          planner.plan(cluster, old, all || astray.contains(cluster) ? null : rules);
      if (outcome instanceof ClusterPlanner.Failed failed) {
        return block(decision, time, cause(failed));
      }
      decision.replace(old, (ClusterPlanner.Staffed) outcome);
    }
    return decision.finish(time, afresh);
  }

  Labour labour() {
    return new Labour(catalog, reach, matcher, fleet, index, holders);
  }

  /** Any other cluster pays nothing and needs no move, so nothing can improve on it. */
  private Collection<Integer> damaged(Set<Integer> astray) {
    Set<Integer> clusters = new TreeSet<>(astray);
    if (!catalog.temporary.isEmpty()) {
      clusters.add(0);
    }
    index.waiving().forEach(step -> clusters.add(clusterOf(step.waived().get(0))));
    touched.forEach(robot -> index.tasksOf(robot, task -> clusters.add(clusterOf(task))));
    return clusters;
  }

  private int clusterOf(String task) {
    return catalog.clusters.ofTask(catalog.alphabet.number(task));
  }

  private List<Step> stepsOf(int cluster) {
    if (catalog.clusters.count() == 1 || agenda.steps().isEmpty()) {
      return List.copyOf(agenda.steps());
    }
    Map<Integer, Step> steps = new TreeMap<>();
    for (int conjunct : catalog.clusters.conjunctsOf(cluster)) {
      catalog
          .conjuncts
          .get(conjunct)
          .wanted()
          .forEach(
              task ->
                  index
                      .holding(catalog.alphabet.name(task))
                      .forEach(step -> steps.put(step.id(), step)));
    }
    return List.copyOf(steps.values());
  }

  private String cause(ClusterPlanner.Failed failed) {
    Diagnosis diagnosis = new Diagnosis(catalog);
    if (failed.verdict() instanceof Verdict.Impossible impossible) {
      return diagnosis.blocked(impossible.conjuncts(), failed.refused(), history.broken());
    }
    String cause = diagnosis.tooHard(((Verdict.TooHard) failed.verdict()).conjuncts());
    if (agenda.revision() < 0) {
      throw new UnplannableException(cause);
    }
    return cause;
  }

  private Reassignment block(Decision decision, double time, String cause) {
    Optional<String> flaw =
        agenda.revision() < 0 ? new Diagnosis(catalog).flawInFormula() : Optional.empty();
    if (flaw.isPresent()) {
      throw new UnplannableException(flaw.get());
    }
    return decision.block(time, cause);
  }
}
