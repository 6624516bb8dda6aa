package dev.regroup.allocation;

import dev.regroup.event.Reassignment;
import dev.regroup.event.Step;
import dev.regroup.mission.Preference;
import dev.regroup.mission.UnplannableException;
import dev.regroup.state.Agenda;
import dev.regroup.state.MissionState;
import dev.regroup.state.StepIndex;
import dev.regroup.tableau.IntSet;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Works out one decision. Only the clusters that a change can affect are planned again, as only the
 * failed predicates are in the paper's Algorithm 1.
 */
final class Revision {
  /** After so many tries, a task that does not fit its robot's tour is given to no other. */
  private static final int MOST_TRIES = 40;

  private final Function<Bars, DecisionContext> contexts;
  private final MissionState state;
  private final Agenda agenda;
  private final CompiledMission compiled;
  private final Unanswered news;
  private final boolean afresh;
  private final double time;
  private final IntSet rules;
  private final IntSet brokenInLeg;
  private final Bars bars = new Bars();

  Revision(
      CompiledMission compiled,
      MissionState state,
      Function<Bars, DecisionContext> contexts,
      Unanswered news,
      Strategy strategy,
      double time) {
    this.compiled = compiled;
    this.state = state;
    this.contexts = contexts;
    this.news = news;
    this.time = time;
    agenda = state.agenda();
    afresh = agenda.invalidated() || strategy == Strategy.GLOBAL;
    rules = compiled.alphabet.numbers(agenda.rulesInForce()).minus(compiled.permanent);
    brokenInLeg = compiled.alphabet.numbers(state.brokenRules().inLeg());
  }

  Reassignment decide() {
    double least = 0;
    for (int tries = 0; ; tries++) {
      Attempt attempt = new Attempt();
      Optional<String> blocked = attempt.planSteps();
      if (blocked.isPresent()) {
        return attempt.decision.block(time, blocked.get());
      }
      if (tries > 0) {
        attempt.decision.heldTo(least);
      } else if (attempt.decision.optimal()) {
        least = attempt.decision.violation();
      }
      Optional<Reassignment> decided =
          attempt.decision.finish(
              time, afresh, news.robots, attempt.planner.nextId(), tries >= MOST_TRIES);
      if (decided.isPresent()) {
        return decided.get();
      }
    }
  }

  /** Does no more than it takes to refuse a mission. */
  void requirePlannable() {
    var unused = new Attempt().planSteps();
  }

  private final class Attempt {
    private final DecisionContext context = contexts.apply(bars);
    final Decision decision = new Decision(context, agenda, rules, news.floorChanged);
    final ClusterPlanner planner =
        new ClusterPlanner(
            context, brokenInLeg, new WaiverDelay(context, news.anyRestored), agenda.nextId());

    /** Gives the cause if the mission is blocked. */
    Optional<String> planSteps() {
      IntSet brokenForGood =
          compiled.alphabet.numbers(state.brokenRules().ever()).intersection(compiled.permanent);
      if (!brokenForGood.isEmpty()) {
        return blocked(new Diagnosis(compiled).ruleBroken(brokenForGood));
      }
      boolean all = afresh || agenda.revision() < 0 || agenda.blocked();
      boolean reopensAll = all || news.floorChanged || state.mission().prefer() == Preference.SPEED;
      Set<Integer> outOfDate = new TreeSet<>();
      agenda.unplannedTasks().forEach(task -> outOfDate.add(clusterOf(task)));
      Set<Integer> extended = compiled.clustersOf(news.additions);
      if (!reopensAll && outOfDate.isEmpty() && extended.isEmpty() && repairLocally()) {
        return Optional.empty();
      }
      for (int cluster :
          reopensAll
              ? IntStream.range(0, compiled.clusters.count()).boxed().toList()
              : affected(outOfDate, extended)) {
        List<Step> old = stepsOf(cluster);
        boolean fitted = !all && !outOfDate.contains(cluster);
        ClusterPlanner.Outcome outcome =
            planner.plan(
                cluster, old, fitted && !extended.contains(cluster) ? rules : null, fitted);
        if (outcome instanceof ClusterPlanner.Failed failed) {
          return blocked(cause(failed));
        }
        decision.replace(old, (ClusterPlanner.Staffed) outcome);
      }
      if (agenda.revision() < 0) {
        decision.steps().forEach(new StepRoom(state)::require);
      }
      return Optional.empty();
    }

    /** A rule or an X makes one cluster of everything, but most failures still touch few steps. */
    private boolean repairLocally() {
      if (compiled.clusters.count() > 1
          || state.amendments().hasLoads()
          || !bars.tasks().isEmpty()) {
        return false;
      }
      StepIndex index = agenda.index();
      List<Step> hit = new ArrayList<>(index.waiving());
      hit.addAll(index.changingRules());
      news.robots.forEach(robot -> hit.addAll(index.assignedTo(robot)));
      news.tasks.forEach(task -> hit.addAll(index.holding(task)));
      hit.removeIf(Step::charges);
      List<Step> old = List.copyOf(agenda.withAncestors(hit));
      Optional<ClusterPlanner.Staffed> repaired =
          2 * old.size() < agenda.steps().size() ? planner.repair(old, rules) : Optional.empty();
      repaired.ifPresent(staffed -> decision.replace(old, staffed));
      return repaired.isPresent();
    }
  }

  /** Any other cluster pays nothing and needs no move, so nothing can improve on it. */
  private Collection<Integer> affected(Set<Integer> outOfDate, Set<Integer> extended) {
    Set<Integer> clusters = new TreeSet<>(outOfDate);
    clusters.addAll(extended);
    if (!compiled.temporary.isEmpty()) {
      clusters.add(0);
    }
    StepIndex index = agenda.index();
    index.waiving().forEach(step -> clusters.add(clusterOf(step.waived().get(0))));
    Stream.concat(
            news.tasks.stream(),
            news.robots.stream().flatMap(robot -> index.tasksOf(robot).stream()))
        .filter(state.mission().tasks()::containsKey)
        .forEach(task -> clusters.add(clusterOf(task)));
    bars.tasks().forEach(task -> clusters.add(compiled.clusters.ofTask(task)));
    return clusters;
  }

  private int clusterOf(String task) {
    return compiled.clusters.ofTask(compiled.alphabet.number(task));
  }

  private List<Step> stepsOf(int cluster) {
    if (compiled.clusters.count() == 1 || agenda.steps().isEmpty()) {
      return agenda.steps().stream().filter(step -> !step.charges()).toList();
    }
    Map<Integer, Step> steps = new TreeMap<>();
    for (int task : compiled.clusters.tasksOf(cluster)) {
      agenda
          .index()
          .holding(compiled.alphabet.name(task))
          .forEach(step -> steps.put(step.id(), step));
    }
    return List.copyOf(steps.values());
  }

  private String cause(ClusterPlanner.Failed failed) {
    Diagnosis diagnosis = new Diagnosis(compiled);
    if (failed.result() instanceof SolverResult.Impossible impossible) {
      return diagnosis.blocked(impossible.conjuncts(), failed.refused(), brokenInLeg);
    }
    String cause = diagnosis.tooHard(((SolverResult.TooHard) failed.result()).conjuncts());
    if (agenda.revision() < 0) {
      throw new UnplannableException(cause);
    }
    return cause;
  }

  private Optional<String> blocked(String cause) {
    Optional<String> flaw =
        agenda.revision() < 0 ? new Diagnosis(compiled).flawInFormula() : Optional.empty();
    if (flaw.isPresent()) {
      throw new UnplannableException(flaw.get());
    }
    return Optional.of(cause);
  }
}
