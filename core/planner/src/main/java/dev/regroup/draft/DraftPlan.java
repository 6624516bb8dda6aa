package dev.regroup.draft;

import static java.util.Objects.requireNonNull;

import dev.regroup.event.Step;
import dev.regroup.event.Tour;
import dev.regroup.lasso.Demand;
import dev.regroup.matching.Staffing;
import dev.regroup.mission.Preference;
import dev.regroup.pricing.Assignment;
import dev.regroup.pricing.DecisionContext;
import dev.regroup.state.Agenda;
import dev.regroup.state.TurnOrder;
import dev.regroup.steps.PricedStep;
import dev.regroup.tableau.IntSet;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The agenda as a decision would leave it. Only the steps that are asked for are looked at. */
public final class DraftPlan {

  private final DecisionContext context;
  private final Agenda agenda;
  private final Map<Integer, PricedStep> priced;
  private final Set<Integer> removed;
  final boolean afresh;
  private final List<DraftStep> staffed = new ArrayList<>();
  private final Map<Integer, DraftStep> byId = new LinkedHashMap<>();
  private final Map<String, Tour> tours = new HashMap<>();

  /** The steps that the search may have given to other robots than the agenda says. */
  private final Set<DraftStep> searched = new LinkedHashSet<>();

  /** The orders that wait for no more than their turn. */
  int queued;

  private int nextId;
  private @Nullable Map<Integer, List<DraftStep>> byRobot;
  private @Nullable Map<Integer, List<DraftStep>> byPredecessor;
  private @Nullable Map<Integer, List<DraftStep>> byTask;

  /**
   * {@code priced} holds the steps of the clusters that were planned, each after its predecessors.
   */
  public DraftPlan(
      DecisionContext context,
      Map<Integer, PricedStep> priced,
      Set<Integer> removed,
      boolean afresh,
      int nextId) {
    this.nextId = nextId;
    this.context = context;
    this.priced = priced;
    this.removed = removed;
    this.afresh = afresh;
    agenda = context.state.agenda();
    for (PricedStep one : priced.values()) {
      Step old = agenda.find(one.step().id());
      if (context.compiled.mission.prefer() == Preference.SPEED || !one.step().equals(old)) {
        DraftStep draft = DraftStep.staffed(context, one.step(), one.assignment(), old);
        staffed.add(draft);
        byId.put(draft.step.id(), draft);
      }
    }
    searched.addAll(staffed);
  }

  /** Whether no robot has a turn to keep. */
  boolean isFresh() {
    return afresh || !agenda.hasWork();
  }

  /** Whether the mission has rounds. */
  boolean repeats() {
    return staffed.stream().anyMatch(draft -> draft.step.repeats() && !draft.waits)
        || agenda.steps().stream()
            .anyMatch(
                step ->
                    step.repeats()
                        && find(step.id()) != null
                        && !requireNonNull(find(step.id())).waits);
  }

  /** The new and altered steps, each after its predecessors. */
  public List<DraftStep> staffed() {
    return staffed;
  }

  /** Those, and the others that the search has had. */
  public Set<DraftStep> searched() {
    return searched;
  }

  /** The tasks of the clusters that were planned. */
  IntStream tasksPriced() {
    return priced.values().stream()
        .flatMapToInt(one -> IntStream.of(one.assignment().demand().tasks().toArray()));
  }

  /** Only a mission without temporary rules leaves steps unpriced. */
  public PricedStep pricingOf(DraftStep draft) {
    return priced.computeIfAbsent(
        draft.step.id(),
        unused ->
            new PricedStep(
                draft.step,
                Assignment.of(
                    context, new Demand(draft.tasks, IntSet.EMPTY, IntSet.EMPTY), draft.step),
                draft.step));
  }

  /** Stays and parking are left out, since each search chooses them anew. */
  @Nullable DraftStep find(int id) {
    Step old = afresh || removed.contains(id) ? null : agenda.find(id);
    return old == null || !old.inWord()
        ? byId.get(id)
        : byId.computeIfAbsent(id, unused -> DraftStep.kept(context, old));
  }

  int newId() {
    return nextId++;
  }

  /** A stop of an order joins the draft. */
  void enter(DraftStep stop) {
    byId.put(stop.step.id(), stop);
  }

  /** Call once these steps may have other robots. */
  void restaffed(Collection<DraftStep> drafts) {
    searched.addAll(drafts);
    byRobot = null;
  }

  List<DraftStep> stepsOf(int robot) {
    if (byRobot == null) {
      byRobot = index(searched, draft -> IntStream.of(draft.robots()));
    }
    return withKept(
            byRobot.getOrDefault(robot, List.of()),
            agenda.index().assignedTo(context.fleet.get(robot).name()),
            searched::contains)
        .stream()
        .filter(draft -> !draft.waits)
        .toList();
  }

  List<DraftStep> holding(int task) {
    if (byTask == null) {
      byTask = index(staffed, draft -> IntStream.of(draft.tasks.toArray()));
    }
    return withKept(
        byTask.getOrDefault(task, List.of()),
        agenda.index().holding(context.compiled.task(task).name()),
        draft -> draft.staffed);
  }

  List<DraftStep> following(int id) {
    if (byPredecessor == null) {
      byPredecessor =
          index(staffed, draft -> draft.step.after().stream().mapToInt(Integer::intValue));
    }
    return withKept(
        byPredecessor.getOrDefault(id, List.of()),
        agenda.index().following(id),
        draft -> draft.staffed);
  }

  Stream<Step> changingRules() {
    return withKept(staffed, agenda.index().changingRules(), draft -> draft.staffed).stream()
        .map(draft -> draft.step)
        .filter(step -> !step.rules().isEmpty());
  }

  /** The order that the robot had before this decision. */
  @Nullable Tour oldTourOf(String robot) {
    return afresh ? null : agenda.tourOf(robot);
  }

  /** The next search starts from this order. */
  void adopt(Tour tour) {
    tours.put(tour.robot(), tour);
  }

  /** The order that robots were given, among the steps that they keep. */
  TurnOrder.Source orderIn(boolean inRound) {
    return new TurnOrder.Source() {
      @Override
      public @Nullable Step find(int id) {
        DraftStep draft = DraftPlan.this.find(id);
        return draft != null && !draft.waits && (inRound ? draft.step.repeats() : draft.step.due())
            ? draft.step
            : null;
      }

      @Override
      public Collection<Integer> following(int id) {
        return DraftPlan.this.following(id).stream().map(draft -> draft.step.id()).toList();
      }

      @Override
      public Collection<String> robotsOf(Step step) {
        DraftStep draft = requireNonNull(DraftPlan.this.find(step.id()));
        return !searched.contains(draft)
            ? step.assigned().values()
            : draft.slots.stream()
                .filter(slot -> slot.robot != Staffing.NOBODY)
                .map(slot -> context.fleet.get(slot.robot).name())
                .toList();
      }

      @Override
      public void wishesOf(String robot, BiConsumer<Integer, Integer> earlierAndLater) {
        Tour tour = tours.getOrDefault(robot, oldTourOf(robot));
        if (tour != null) {
          int index = context.fleet.get(robot).index();
          TurnOrder.pairs(
              (inRound ? tour.round() : tour.once())
                  .stream()
                      .filter(
                          id ->
                              find(id) != null
                                  && requireNonNull(DraftPlan.this.find(id)).keeps(index))
                      .toList(),
              earlierAndLater);
        }
      }
    };
  }

  private List<DraftStep> withKept(
      List<DraftStep> fresh, List<Step> old, Predicate<DraftStep> amongFresh) {
    if (old.isEmpty()) {
      return fresh;
    }
    List<DraftStep> all = new ArrayList<>();
    old.stream()
        .map(step -> find(step.id()))
        .filter(draft -> draft != null && !amongFresh.test(draft))
        .forEach(all::add);
    all.addAll(fresh);
    return all;
  }

  private static Map<Integer, List<DraftStep>> index(
      Collection<DraftStep> drafts, Function<DraftStep, IntStream> keys) {
    Map<Integer, List<DraftStep>> index = new HashMap<>();
    for (DraftStep draft : drafts) {
      keys.apply(draft)
          .forEach(key -> index.computeIfAbsent(key, unused -> new ArrayList<>(2)).add(draft));
    }
    return index;
  }
}
