package dev.regroup.verification;

import dev.regroup.event.Leg;
import dev.regroup.event.Step;
import dev.regroup.state.Agenda;
import dev.regroup.state.StepOrder;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Follows one robot's legs, and tells which rules may be in force during each, in any order that
 * the steps allow. It rests only on the steps' changes of rules, which {@link WordCheck} holds to
 * the formula, and on what the robot waits for.
 */
final class RuleTiming {
  private final Agenda agenda;
  private final boolean inRound;
  private final Set<Integer> awaited = new HashSet<>();

  RuleTiming(Agenda agenda, boolean inRound) {
    this.agenda = agenda;
    this.inRound = inRound;
  }

  void setOut(Leg leg) {
    awaited.addAll(leg.after());
  }

  /** A robot that works stays until its step is over. */
  void arrive(Leg leg) {
    if (leg.task() != null) {
      awaited.add(leg.step());
    }
  }

  /**
   * False if it is off after the steps that are surely over, and any that needs it waits for the
   * first of these legs, or a later one.
   */
  boolean mayBind(String rule, List<Leg> ahead) {
    List<Step> changes =
        agenda.index().changingRules().stream()
            .filter(
                step ->
                    step.rules().atInstant().contains(rule)
                        || step.rules().imposed().contains(rule)
                        || step.rules().lifted().contains(rule))
            .toList();
    Set<String> inForce =
        new HashSet<>(agenda.rulesInForce().contains(rule) ? Set.of(rule) : Set.of());
    if (changes.isEmpty()) {
      return inForce.contains(rule);
    }
    if (inRound) {
      upTo(changes, Step::due).forEach(step -> step.rules().applyTo(inForce));
    }
    Predicate<Step> phase = inRound ? Step::repeats : Step::due;
    List<Step> over =
        upTo(awaited.stream().map(agenda::find).filter(Objects::nonNull).toList(), phase);
    over.forEach(step -> step.rules().applyTo(inForce));
    return inForce.contains(rule)
        || changes.stream()
            .filter(
                step ->
                    phase.test(step)
                        && !over.contains(step)
                        && !step.rules().lifted().contains(rule))
            .anyMatch(
                step ->
                    agenda.withAncestors(List.of(step)).stream()
                        .noneMatch(
                            earlier -> ahead.stream().anyMatch(leg -> leg.step() == earlier.id())));
  }

  private List<Step> upTo(List<Step> steps, Predicate<Step> phase) {
    return StepOrder.sorted(
        agenda.withAncestors(steps.stream().filter(phase).toList()).stream()
            .filter(phase)
            .toList());
  }
}
