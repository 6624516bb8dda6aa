package dev.regroup.allocation;

import static java.util.Objects.requireNonNull;

import dev.regroup.event.Step;
import dev.regroup.matching.Staffing;
import dev.regroup.state.StepOrder;
import dev.regroup.tableau.IntSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Turns one cluster's staffed candidates into steps, keeping old ids where the tasks are the same.
 */
final class StepWriter {
  private final DecisionContext context;
  private final WaiverDelay waiverDelay;
  private final Map<IntSet, List<Step>> unclaimed = new HashMap<>();
  private final Map<CandidateStep, Step> steps = new LinkedHashMap<>();
  private final boolean keepIds;
  private int nextId;

  StepWriter(
      DecisionContext context,
      WaiverDelay waiverDelay,
      List<Step> old,
      boolean keepIds,
      int nextId) {
    this.context = context;
    this.waiverDelay = waiverDelay;
    this.keepIds = keepIds;
    this.nextId = nextId;
    StepOrder.sorted(old)
        .forEach(
            step ->
                unclaimed
                    .computeIfAbsent(context.compiled.tasksOf(step), unused -> new ArrayList<>())
                    .add(step));
  }

  /** {@code assignments} holds the candidates in order. */
  Map<CandidateStep, Step> write(Map<CandidateStep, Assignment> assignments) {
    assignments.forEach(
        (planned, assignment) ->
            steps.put(
                planned,
                step(planned, assignment, planned.kept == null ? claim(planned) : planned.kept)));
    return steps;
  }

  private @Nullable Step claim(CandidateStep planned) {
    List<Step> same = unclaimed.get(planned.demand.tasks());
    if (same == null || same.isEmpty()) {
      return null;
    }
    Step old =
        same.stream()
            .filter(step -> step.repeats() == planned.repeats)
            .findFirst()
            .orElse(same.get(0));
    same.remove(old);
    return old;
  }

  private Step step(CandidateStep planned, Assignment assignment, @Nullable Step old) {
    Map<String, String> assigned = new LinkedHashMap<>();
    List<String> waived = new ArrayList<>();
    List<String> cancelled = new ArrayList<>();
    for (int i = 0; i < assignment.robots().length; i++) {
      String task = context.compiled.task(planned.demand.tasks().get(i)).name();
      if (assignment.robots()[i] == Staffing.NOBODY) {
        (context.state.amendments().isCancelled(task) ? cancelled : waived).add(task);
      } else {
        assigned.put(task, context.fleet.get(assignment.robots()[i]).name());
      }
    }
    Set<Integer> after = new TreeSet<>(planned.kept == null ? List.of() : planned.kept.after());
    planned.after.forEach(earlier -> after.add(requireNonNull(steps.get(earlier)).id()));
    return new Step(
        old != null && keepIds ? old.id() : nextId++,
        Collections.unmodifiableMap(assigned),
        List.copyOf(waived),
        List.copyOf(after),
        waiverDelay.notBefore(planned.demand.tasks(), waived, old),
        planned.due,
        planned.repeats,
        planned.rules,
        List.copyOf(cancelled));
  }
}
