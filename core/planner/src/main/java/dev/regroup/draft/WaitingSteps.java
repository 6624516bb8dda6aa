package dev.regroup.draft;

import dev.regroup.compilation.Clusters;
import dev.regroup.pricing.DecisionContext;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Sets aside the steps with a task that cannot be done now, with all that must wait for them: later
 * steps, the picks of their drops, and the rounds of their part of the formula.
 */
final class WaitingSteps {
  private final DecisionContext context;
  private final DraftPlan plan;
  private final Set<Integer> clusters = new HashSet<>();

  WaitingSteps(DecisionContext context, DraftPlan plan) {
    this.context = context;
    this.plan = plan;
  }

  /** Gives the steps that newly wait. */
  List<DraftStep> setAside() {
    List<DraftStep> found = new ArrayList<>();
    Consumer<DraftStep> add =
        draft -> {
          if (!draft.waits && !draft.isStop()) {
            draft.waits = true;
            found.add(draft);
          }
        };
    if (context.state.tasksWait()) {
      plan.searched().stream()
          .filter(
              draft ->
                  !draft.isStop()
                      && draft.slots.stream()
                          .anyMatch(slot -> slot.givenUp && !context.isCancelled(slot.atom)))
          .forEach(add);
    }
    for (int i = 0; i < found.size(); i++) {
      plan.following(found.get(i).step.id()).forEach(add);
      for (DraftStep.Slot slot : found.get(i).slots) {
        Stream.ofNullable(slot.task.sameRobotAs())
            .flatMap(pick -> plan.holding(context.compiled.alphabet.number(pick)).stream())
            .forEach(add);
        roundsBeside(slot.atom).forEach(add);
      }
    }
    plan.restaffed(found);
    return found;
  }

  /** Nothing orders a round after the steps before it, but that it waits for all of them. */
  private List<DraftStep> roundsBeside(int task) {
    Clusters all = context.compiled.clusters;
    if (!clusters.add(all.ofTask(task))) {
      return List.of();
    }
    Stream<DraftStep> own =
        all.count() == 1
            ? Stream.concat(
                plan.staffed().stream(),
                context.state.agenda().steps().stream()
                    .map(step -> plan.find(step.id()))
                    .filter(Objects::nonNull))
            : all.tasksOf(all.ofTask(task)).stream().flatMap(other -> plan.holding(other).stream());
    return own.filter(draft -> draft.step.repeats()).toList();
  }
}
