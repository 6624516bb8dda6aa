package dev.regroup.allocation;

import static java.util.Objects.requireNonNull;

import dev.regroup.event.HandOver;
import dev.regroup.event.Reassignment;
import dev.regroup.event.Step;
import dev.regroup.event.Tour;
import dev.regroup.event.Waiver;
import dev.regroup.geometry.Point;
import dev.regroup.lasso.Cost;
import dev.regroup.matching.Staffing;
import dev.regroup.mission.Preference;
import dev.regroup.state.Agenda;
import dev.regroup.state.StepOrder;
import dev.regroup.tableau.IntSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects the clusters' new steps into one {@link Reassignment}. */
final class Decision {
  private static final int SMALL_FLEET = 500;

  private final DecisionContext context;
  private final Agenda agenda;
  private final Explainer explainer;
  private final List<Step> changed = new ArrayList<>();
  private final Map<Step, Assignment> staffed = new LinkedHashMap<>();
  private final Set<Integer> removed = new TreeSet<>();
  private final Map<String, HandOver> handOvers = new LinkedHashMap<>();
  private final Map<String, Waiver> waivers = new LinkedHashMap<>();
  private final Map<String, Point> positions = new LinkedHashMap<>();
  private final List<String> waived = new ArrayList<>();
  private final boolean floorChanged;
  private IntSet rulesInForce;
  private boolean optimal = true;

  Decision(DecisionContext context, Agenda agenda, IntSet rulesInForce, boolean floorChanged) {
    this.floorChanged = floorChanged;
    this.context = context;
    this.agenda = agenda;
    this.rulesInForce = rulesInForce;
    explainer = new Explainer(context);
  }

  void replace(List<Step> old, ClusterPlanner.Staffed cluster) {
    old.forEach(step -> removed.add(step.id()));
    cluster.steps().forEach(this::add);
    rulesInForce = cluster.rulesInForce();
    optimal &= cluster.optimal();
  }

  List<Step> steps() {
    return List.copyOf(staffed.keySet());
  }

  private void add(Step step, Assignment assignment) {
    removed.remove(step.id());
    waived.addAll(step.due() ? step.waived() : List.of());
    waived.addAll(step.repeats() ? step.waived() : List.of());
    if (context.compiled.mission.prefer() == Preference.SPEED
        || !step.equals(agenda.find(step.id()))) {
      staffed.put(step, assignment);
    }
    for (int i = 0; i < assignment.robots().length; i++) {
      if (assignment.robots()[i] != Staffing.NOBODY
          && assignment.robots()[i] != assignment.incumbents()[i]) {
        context.workload.add(assignment.robots()[i], assignment.demand().tasks().get(i));
      }
    }
  }

  private void explain(Step step, Assignment assignment) {
    Step old = agenda.find(step.id());
    if (step.equals(old)) {
      return;
    }
    changed.add(step);
    explainer
        .handOvers(assignment)
        .forEach(handOver -> handOvers.putIfAbsent(handOver.task(), handOver));
    explainer.waivers(assignment).forEach(waiver -> waivers.putIfAbsent(waiver.task(), waiver));
    locateAll(step, old);
    if (old != null) {
      locateAll(old, step);
    }
  }

  /** Notes where the step's robots are, but for those with the same task in the other version. */
  private void locateAll(Step step, @Nullable Step other) {
    // The first plan names all that are not where the mission says.
    if (agenda.revision() >= 0) {
      step.assigned()
          .forEach(
              (task, robot) -> {
                if (other == null
                    || other.due() != step.due()
                    || !robot.equals(other.assigned().get(task))) {
                  locate(robot);
                }
              });
    }
  }

  private void locate(String robot) {
    positions.put(robot, context.fleet.get(robot).at());
  }

  /**
   * The replanner routes these again where rules change, and rarely otherwise, to avoid a deadlock.
   */
  private void locateUnderRules(boolean afresh) {
    boolean rulesChange =
        afresh
            || agenda.blocked()
            || !agenda.rulesInForce().equals(Set.copyOf(rulesInForce()))
            || removed.stream().anyMatch(id -> bearsOnRules(agenda.find(id)))
            || changed.stream()
                .anyMatch(
                    step -> {
                      Step old = agenda.find(step.id());
                      return (old == null || !StepOrder.haveSamePlace(old, step))
                          && (bearsOnRules(old) || bearsOnRules(step));
                    });
    if (rulesChange || context.fleet.size() <= SMALL_FLEET) {
      context.fleet.robots().stream()
          .filter(member -> context.compiled.binding(member).intersects(context.compiled.temporary))
          .forEach(member -> locate(member.name()));
    }
  }

  private static boolean bearsOnRules(@Nullable Step step) {
    return step != null && (!step.rules().isEmpty() || step.tasks().isEmpty());
  }

  private List<String> rulesInForce() {
    return context.compiled.alphabet.names(rulesInForce.union(context.compiled.permanent));
  }

  /** The violation ahead, as far as the steps tell. */
  double violation() {
    return context.compiled.mission.penaltyOf(waived);
  }

  /** A robot inside a closed area could also work there, which no price knows. */
  boolean optimal() {
    return optimal
        && (waived.isEmpty()
            || context.state.closures().areas().stream()
                .noneMatch(
                    area ->
                        context.fleet.robots().stream()
                            .anyMatch(member -> member.mobile() && area.holds(member.at()))));
  }

  /** It is the least only if an earlier try, which had no bars, proved this much. */
  void heldTo(double least) {
    optimal = Cost.comparePenalties(violation(), least) <= 0;
  }

  /**
   * Empty if a tour could not be driven, and robots were barred from tasks.
   *
   * @param touched the robots whose health, place or battery has changed
   */
  Optional<Reassignment> finish(
      double time, boolean afresh, Set<String> touched, int nextId, boolean barEveryone) {
    CompiledMission compiled = context.compiled;
    DraftPlan draft = new DraftPlan(context, agenda, staffed, removed, afresh);
    List<Tour> searched = new TourPlanner(context, draft, rulesInForce, time).plan();
    draft.forEachStaffed(this::explain);
    Set<String> concerned =
        new LinkedHashSet<>(
            floorChanged || afresh || agenda.blocked() || agenda.revision() < 0
                ? context.fleet.names()
                : touched);
    searched.forEach(tour -> concerned.add(tour.robot()));
    for (Step step : changed) {
      concerned.addAll(step.assigned().values());
    }
    Stream.concat(removed.stream(), changed.stream().map(Step::id))
        .map(agenda::find)
        .filter(Objects::nonNull)
        .forEach(old -> concerned.addAll(old.assigned().values()));
    TourLimits limits = new TourLimits(context, draft, searched, afresh, nextId, barEveryone);
    if (!limits.hold(concerned)) {
      return Optional.empty();
    }
    List<Tour> tours = limits.tours();
    changed.addAll(limits.changed);
    removed.addAll(limits.removed);
    touched.forEach(this::locate);
    if (agenda.revision() < 0) {
      context.fleet.robots().stream()
          .filter(member -> !member.at().equals(member.robot().at()))
          .forEach(member -> locate(member.name()));
    }
    if (agenda.revision() >= 0) {
      removed.forEach(id -> locateAll(requireNonNull(agenda.find(id)), null));
      tours.forEach(tour -> locate(tour.robot()));
      // The replanner must find the same obstacles, and routes round a new one whoever it is in the
      // way of.
      (floorChanged ? context.fleet.robots() : context.fleet.standing())
          .forEach(member -> locate(member.name()));
      if (!compiled.temporary.isEmpty()) {
        locateUnderRules(afresh);
      }
    }
    return Optional.of(
        new Reassignment(
            time,
            agenda.revision() + 1,
            agenda.progressSeen(),
            violation(),
            optimal(),
            null,
            afresh,
            List.copyOf(changed),
            List.copyOf(removed),
            rulesInForce(),
            List.copyOf(handOvers.values()),
            List.copyOf(waivers.values()),
            Collections.unmodifiableMap(positions),
            tours));
  }

  /** Drops every step, so that robots hold. */
  Reassignment block(double time, String cause) {
    return new Reassignment(
        time,
        agenda.revision() + 1,
        agenda.progressSeen(),
        null,
        false,
        cause,
        false,
        List.of(),
        agenda.steps().stream().map(Step::id).toList(),
        context.compiled.alphabet.names(context.compiled.permanent),
        List.of(),
        List.of(),
        Map.of());
  }
}
