package dev.regroup.allocation;

import dev.regroup.compilation.CompiledMission;
import dev.regroup.draft.Vehicles;
import dev.regroup.event.Reassignment;
import dev.regroup.event.Step;
import dev.regroup.lasso.Cost;
import dev.regroup.mission.Preference;
import dev.regroup.mission.UnplannableException;
import dev.regroup.pricing.DecisionContext;
import dev.regroup.pricing.Refusals;
import dev.regroup.state.Agenda;
import dev.regroup.state.MissionState;
import dev.regroup.state.StepIndex;
import dev.regroup.steps.ClusterPlanner;
import dev.regroup.steps.Diagnosis;
import dev.regroup.steps.SolverResult;
import dev.regroup.steps.StepRoom;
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
  /** How many of the formula's alternatives are put to the tours, if none before has fitted. */
  private static final int MOST_ALTERNATIVES = 8;

  private final Function<Refusals, DecisionContext> contexts;
  private final MissionState state;
  private final Agenda agenda;
  private final CompiledMission compiled;
  private final Unanswered news;
  private final boolean afresh;
  private final double time;
  private final IntSet rules;
  private final IntSet brokenInLeg;

  Revision(
      CompiledMission compiled,
      MissionState state,
      Function<Refusals, DecisionContext> contexts,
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

  /**
   * Prices know nothing of tours. So if the tours have no place for a task that the formula has an
   * alternative to, the formula is asked for its next cheapest way.
   */
  Reassignment decide() {
    Attempt attempt = new Attempt(new Refusals());
    Optional<String> blocked = attempt.planSteps();
    if (blocked.isPresent()) {
      return attempt.decision.block(time, blocked.get());
    }
    double proven = attempt.decision.least();
    Reassignment best = attempt.finish(proven);
    double least = attempt.decision.price;
    for (int tried = 1;
        tried < MOST_ALTERNATIVES
            && Cost.comparePenalties(least, proven) > 0
            && attempt.hasAlternative();
        tried++) {
      attempt = new Attempt(attempt.refusals.with(attempt.decision.refusals()));
      if (attempt.planSteps().isPresent()) {
        break;
      }
      Reassignment other = attempt.finish(proven);
      if (Cost.comparePenalties(attempt.decision.price, least) < 0) {
        best = other;
        least = attempt.decision.price;
      }
    }
    return best;
  }

  /** Does no more than it takes to refuse a mission. */
  void requirePlannable() {
    var unused = new Attempt(new Refusals()).planSteps();
  }

  private final class Attempt {
    final Refusals refusals;
    final DecisionContext context;
    final Decision decision;
    final ClusterPlanner planner;

    Attempt(Refusals refusals) {
      this.refusals = refusals;
      context = contexts.apply(refusals);
      decision = new Decision(context, agenda, rules, news.floorChanged);
      planner = new ClusterPlanner(context, brokenInLeg, agenda.nextId());
    }

    Reassignment finish(double proven) {
      return decision.finish(time, afresh, news, planner.nextId(), proven);
    }

    /** Under temporary rules, another robot may need another order of steps. */
    boolean hasAlternative() {
      return decision.refusals().tasks().stream()
          .anyMatch(
              task ->
                  !compiled.temporary.isEmpty()
                      || compiled.conjunctsWith(task).stream()
                          .anyMatch(part -> compiled.conjuncts.get(part).hasChoice()));
    }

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
              : affected(outOfDate, extended, refusals)) {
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
      if (compiled.clusters.count() > 1 || Vehicles.haveLimits(state) || state.mission().waits()) {
        return false;
      }
      StepIndex index = agenda.index();
      List<Step> hit = new ArrayList<>(index.waiving());
      hit.addAll(index.changingRules());
      news.robots.forEach(robot -> hit.addAll(index.assignedTo(robot)));
      news.tasks.forEach(task -> hit.addAll(index.holding(task)));
      hit.removeIf(step -> !step.inWord());
      List<Step> old = List.copyOf(agenda.withAncestors(hit));
      Optional<ClusterPlanner.Staffed> repaired =
          2 * old.size() < agenda.steps().size() ? planner.repair(old, rules) : Optional.empty();
      repaired.ifPresent(staffed -> decision.replace(old, staffed));
      return repaired.isPresent();
    }
  }

  /** Any other cluster pays nothing and needs no move, so nothing can improve on it. */
  private Collection<Integer> affected(
      Set<Integer> outOfDate, Set<Integer> extended, Refusals refusals) {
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
    refusals.tasks().forEach(task -> clusters.add(compiled.clusters.ofTask(task)));
    return clusters;
  }

  private int clusterOf(String task) {
    return compiled.clusters.ofTask(compiled.alphabet.number(task));
  }

  private List<Step> stepsOf(int cluster) {
    if (compiled.clusters.count() == 1 || agenda.steps().isEmpty()) {
      return agenda.steps().stream().filter(Step::inWord).toList();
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
