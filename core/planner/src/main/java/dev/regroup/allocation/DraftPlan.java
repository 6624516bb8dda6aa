package dev.regroup.allocation;

import static java.util.Objects.requireNonNull;

import dev.regroup.event.Step;
import dev.regroup.event.Tour;
import dev.regroup.matching.Staffing;
import dev.regroup.state.Agenda;
import dev.regroup.state.TurnOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The agenda as a decision would leave it. Only the steps that are asked for are looked at. */
final class DraftPlan {
  private final DecisionContext context;
  private final Agenda agenda;
  private final Set<Integer> removed;
  private final boolean afresh;
  private final List<DraftStep> staffed = new ArrayList<>();
  private final Map<Integer, DraftStep> byId = new HashMap<>();
  private @Nullable Map<Integer, List<DraftStep>> staffedByRobot;
  private @Nullable Map<Integer, List<DraftStep>> staffedByPredecessor;

  DraftPlan(
      DecisionContext context,
      Agenda agenda,
      Map<Step, Assignment> steps,
      Set<Integer> removed,
      boolean afresh) {
    this.context = context;
    this.agenda = agenda;
    this.removed = removed;
    this.afresh = afresh;
    steps.forEach(
        (step, assignment) ->
            staffed.add(DraftStep.staffed(context, step, assignment, agenda.find(step.id()))));
    staffed.forEach(draft -> byId.put(draft.step.id(), draft));
  }

  /** Whether no robot has a turn to keep. */
  boolean isFresh() {
    return afresh || !agenda.hasWork();
  }

  /** The new and altered steps, each after its predecessors. */
  List<DraftStep> staffed() {
    return staffed;
  }

  /** Stays at chargers are left out, and planned last. */
  @Nullable DraftStep find(int id) {
    Step old = afresh || removed.contains(id) ? null : agenda.find(id);
    return old == null || old.charges()
        ? byId.get(id)
        : byId.computeIfAbsent(id, unused -> DraftStep.kept(context, old));
  }

  /** Call once steps have been given other robots. */
  void restaffed() {
    staffedByRobot = null;
  }

  /** As they were at the start, or at the last {@link #restaffed}. */
  List<DraftStep> stepsOf(int robot) {
    if (staffedByRobot == null) {
      staffedByRobot = staffedBy(draft -> IntStream.of(draft.robots));
    }
    return withKept(
        staffedByRobot.getOrDefault(robot, List.of()),
        agenda.index().assignedTo(context.fleet.get(robot).name()));
  }

  private List<DraftStep> following(int id) {
    if (staffedByPredecessor == null) {
      staffedByPredecessor =
          staffedBy(draft -> draft.step.after().stream().mapToInt(Integer::intValue));
    }
    return withKept(staffedByPredecessor.getOrDefault(id, List.of()), agenda.index().following(id));
  }

  Stream<Step> changingRules() {
    return withKept(staffed, agenda.index().changingRules()).stream()
        .map(draft -> draft.step)
        .filter(step -> !step.rules().isEmpty());
  }

  /** The order that robots were given, among the steps that they keep. */
  TurnOrder.Source orderIn(boolean inRound) {
    return new TurnOrder.Source() {
      @Override
      public @Nullable Step find(int id) {
        DraftStep draft = DraftPlan.this.find(id);
        return draft != null && (inRound ? draft.step.repeats() : draft.step.due())
            ? draft.step
            : null;
      }

      @Override
      public Collection<Integer> following(int id) {
        return DraftPlan.this.following(id).stream().map(draft -> draft.step.id()).toList();
      }

      @Override
      public void wishesOf(String robot, BiConsumer<Integer, Integer> earlierAndLater) {
        Tour tour = afresh ? null : agenda.tourOf(robot);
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

  /** Gives each staffed step with the robots that it has now. */
  void forEachStaffed(BiConsumer<Step, Assignment> action) {
    for (DraftStep draft : staffed) {
      Step step = draft.step;
      Assignment first = requireNonNull(draft.assignment);
      if (Arrays.equals(draft.robots, first.robots())) {
        action.accept(step, first);
        continue;
      }
      Map<String, String> assigned = new LinkedHashMap<>();
      for (int place = 0; place < draft.robots.length; place++) {
        if (draft.robots[place] != Staffing.NOBODY) {
          assigned.put(
              context.compiled.task(draft.tasks.get(place)).name(),
              context.fleet.get(draft.robots[place]).name());
        }
      }
      action.accept(
          new Step(
              step.id(),
              Collections.unmodifiableMap(assigned),
              step.waived(),
              step.after(),
              step.notBefore(),
              step.due(),
              step.repeats(),
              step.rules(),
              step.cancelled()),
          first.with(draft.robots, first.only()));
    }
  }

  private List<DraftStep> withKept(List<DraftStep> fresh, List<Step> old) {
    if (old.isEmpty()) {
      return fresh;
    }
    List<DraftStep> all = new ArrayList<>();
    old.stream()
        .map(step -> find(step.id()))
        .filter(draft -> draft != null && draft.assignment == null)
        .forEach(all::add);
    all.addAll(fresh);
    return all;
  }

  private Map<Integer, List<DraftStep>> staffedBy(Function<DraftStep, IntStream> keys) {
    Map<Integer, List<DraftStep>> index = new HashMap<>();
    for (DraftStep draft : staffed) {
      keys.apply(draft)
          .forEach(key -> index.computeIfAbsent(key, unused -> new ArrayList<>(2)).add(draft));
    }
    return index;
  }
}
