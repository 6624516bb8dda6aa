package dev.regroup.steps;

import dev.regroup.lasso.Pricing;
import dev.regroup.ltl.Formula;
import dev.regroup.ltl.Operator;
import dev.regroup.matching.Staffing;
import dev.regroup.pricing.DecisionContext;
import dev.regroup.pricing.StepPricing;
import dev.regroup.state.Loads;
import dev.regroup.tableau.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Makes each load's pick and drops take turns among a cluster's steps. */
final class LoadOrder {
  private LoadOrder() {}

  private record Slot(CandidateStep step, int atom, String task) implements Deliveries.Slot {
    @Override
    public boolean due() {
      return step.due;
    }

    @Override
    public boolean repeats() {
      return step.repeats;
    }
  }

  /** Has the steps that handle one load keep the order that they have. */
  static void keep(DecisionContext context, CandidatePlan candidate) {
    for (List<Slot> ofLoad : slotsByLoad(context, candidate)) {
      for (Predicate<Slot> phase : List.<Predicate<Slot>>of(Slot::due, Slot::repeats)) {
        List<Slot> turns = ofLoad.stream().filter(phase).toList();
        for (int i = 1; i < turns.size(); i++) {
          turns.get(i).step().follow(turns.get(i - 1).step());
        }
      }
    }
  }

  /** Of the picks and drops that have robots, and must be given up all the same. */
  static double penaltyOutOfTurn(
      DecisionContext context, CandidatePlan candidate, StepPricing prices) {
    Predicate<Slot> unstaffed =
        slot ->
            slot.step()
                    .assignment(prices)
                    .robots()[
                    Arrays.binarySearch(slot.step().demand.tasks().toArray(), slot.atom())]
                == Staffing.NOBODY;
    return slotsByLoad(context, candidate).stream()
        .flatMap(
            ofLoad -> new Deliveries<>(context.state.loads(), ofLoad, unstaffed).givenUp.stream())
        .filter(unstaffed.negate())
        .mapToDouble(slot -> slot.step().timesPaid() * context.compiled.task(slot.atom()).penalty())
        .sum();
  }

  private static Collection<List<Slot>> slotsByLoad(
      DecisionContext context, CandidatePlan candidate) {
    Loads loads = context.state.loads();
    Map<Integer, List<Slot>> byLoad = new LinkedHashMap<>();
    for (CandidateStep step :
        context.state.amendments().hasLoads() ? candidate.steps() : List.<CandidateStep>of()) {
      IntStream.of(step.demand.tasks().toArray())
          .mapToObj(task -> new Slot(step, task, context.compiled.task(task).name()))
          .filter(slot -> !context.isCancelled(slot.atom()) && loads.isMovedBy(slot.task()))
          .sorted(Comparator.comparing(slot -> loads.droppedBy(slot.task()) == null))
          .forEach(
              slot ->
                  byLoad
                      .computeIfAbsent(
                          context.compiled.firstPickOf(slot.atom()), unused -> new ArrayList<>(2))
                      .add(slot));
    }
    return byLoad.values();
  }

  /** The conjuncts for the loads that some robot could deliver. */
  static List<Integer> of(DecisionContext context, List<Integer> tasks, Pricing prices) {
    List<Integer> conjuncts = new ArrayList<>();
    for (int task : tasks) {
      String name = context.compiled.task(task).name();
      List<Formula> drops =
          context.state.amendments().dropsOf(name).stream()
              .filter(drop -> isFree(context, context.compiled.alphabet.number(drop), prices))
              .<Formula>map(Formula.Atom::new)
              .toList();
      if (!drops.isEmpty()) {
        Formula pick = new Formula.Atom(name);
        Formula drop = drops.size() == 1 ? drops.get(0) : new Formula.Compound(Operator.OR, drops);
        Formula first =
            context.state.loads().carriers().containsKey(name)
                ? before(drop, pick)
                : before(pick, drop);
        conjuncts.addAll(
            context.compiled.helper(
                Formula.allOf(
                    List.of(
                        first, after(pick, before(drop, pick)), after(drop, before(pick, drop))))));
      }
    }
    context.automata.catchUp();
    return conjuncts;
  }

  private static boolean isFree(DecisionContext context, int task, Pricing prices) {
    return !context.isCancelled(task) && prices.leastPenalty(IntSet.of(task)) == 0;
  }

  private static Formula before(Formula earlier, Formula later) {
    Formula notLater = Formula.of(Operator.NOT, later);
    return Formula.of(Operator.WEAK_UNTIL, notLater, Formula.of(Operator.AND, earlier, notLater));
  }

  private static Formula after(Formula each, Formula then) {
    return Formula.of(
        Operator.ALWAYS, Formula.of(Operator.IMPLIES, each, Formula.of(Operator.NEXT, then)));
  }
}
