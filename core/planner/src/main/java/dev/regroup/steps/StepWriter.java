package dev.regroup.steps;

import static java.util.Objects.requireNonNull;

import dev.regroup.event.Step;
import dev.regroup.matching.Staffing;
import dev.regroup.pricing.Assignment;
import dev.regroup.pricing.DecisionContext;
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
public final class StepWriter {
  private final DecisionContext context;

  private final Map<IntSet, List<Step>> unclaimed = new HashMap<>();
  private final Map<CandidateStep, Integer> ids = new HashMap<>();
  private final boolean keepIds;
  private int nextId;

  StepWriter(DecisionContext context, List<Step> old, boolean keepIds, int nextId) {
    this.context = context;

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
  List<PricedStep> write(Map<CandidateStep, Assignment> assignments) {
    List<PricedStep> written = new ArrayList<>(assignments.size());
    assignments.forEach(
        (planned, assignment) -> {
          Step old = planned.kept == null ? claim(planned) : planned.kept;
          Set<Integer> after =
              new TreeSet<>(planned.kept == null ? List.of() : planned.kept.after());
          planned.after.forEach(earlier -> after.add(requireNonNull(ids.get(earlier))));
          Step bare =
              new Step(
                  old != null && keepIds ? old.id() : nextId++,
                  Map.of(),
                  List.of(),
                  List.copyOf(after),
                  0,
                  planned.due,
                  planned.repeats,
                  planned.rules,
                  List.of());
          ids.put(planned, bare.id());
          written.add(new PricedStep(staffed(context, bare, assignment, old), assignment, old));
        });
    return written;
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

  /** The step with these robots. {@code old} is the one that it stands for. */
  public static Step staffed(
      DecisionContext context, Step step, Assignment assignment, @Nullable Step old) {
    Map<String, String> assigned = new LinkedHashMap<>();
    List<String> waived = new ArrayList<>();
    List<String> cancelled = new ArrayList<>();
    IntSet tasks = assignment.demand().tasks();
    for (int i = 0; i < assignment.robots().length; i++) {
      String task = context.compiled.task(tasks.get(i)).name();
      if (assignment.robots()[i] == Staffing.NOBODY) {
        (context.state.amendments().isCancelled(task) ? cancelled : waived).add(task);
      } else {
        assigned.put(task, context.fleet.get(assignment.robots()[i]).name());
      }
    }
    return new Step(
        step.id(),
        Collections.unmodifiableMap(assigned),
        List.copyOf(waived),
        step.after(),
        context.waiverDelay.notBefore(tasks, waived, old),
        step.due(),
        step.repeats(),
        step.rules(),
        List.copyOf(cancelled));
  }
}
