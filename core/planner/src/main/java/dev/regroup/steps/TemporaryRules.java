package dev.regroup.steps;

import dev.regroup.compilation.CompiledMission;
import dev.regroup.event.RuleChange;
import dev.regroup.lasso.Demand;
import dev.regroup.tableau.Alphabet;
import dev.regroup.tableau.IntSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The temporary rules in force while parts are merged: each stays as long as any part needs it. */
final class TemporaryRules {
  private final Alphabet alphabet;
  private final Map<Integer, Integer> needs = new HashMap<>();
  private final Map<Integer, CandidateStep> lastTouched = new HashMap<>();
  private IntSet inForce;
  private IntSet unbroken;

  TemporaryRules(CompiledMission compiled, List<PartCursor> cursors) {
    alphabet = compiled.alphabet;
    cursors.forEach(cursor -> count(cursor.node().rules(), 1));
    inForce = IntSet.of(needs.keySet());
    unbroken = inForce.filter(compiled::keepsOut);
  }

  IntSet inForce() {
    return inForce;
  }

  void forgetOrder() {
    lastTouched.clear();
  }

  /** What a step that takes each of these parts along its next edge would ask of the fleet. */
  Demand demand(IntSet tasks, Set<PartCursor> sharing) {
    IntSet rules = inForce;
    for (PartCursor sharer : sharing) {
      rules = rules.union(sharer.next().instant());
    }
    return new Demand(tasks, rules, unbroken);
  }

  /** Makes that step. It follows the last one that any part's need of the same rules turned on. */
  CandidateStep pass(Demand demand, Set<PartCursor> sharing, boolean inRound) {
    IntSet touched = IntSet.EMPTY;
    for (PartCursor sharer : sharing) {
      IntSet from = sharer.node().rules();
      IntSet to = sharer.next().to().rules();
      touched =
          touched.union(from.union(to).union(sharer.next().instant()).minus(from.intersection(to)));
      count(from, -1);
      count(to, 1);
    }
    if (touched.isEmpty()) {
      return new CandidateStep(demand, RuleChange.NONE, !inRound, inRound, null);
    }
    IntSet before = inForce;
    inForce = inForce.minus(touched).union(touched.filter(rule -> needs.getOrDefault(rule, 0) > 0));
    unbroken = unbroken.intersection(inForce);
    RuleChange change =
        new RuleChange(
            alphabet.names(demand.rules().minus(before)),
            alphabet.names(inForce.minus(before)),
            alphabet.names(before.minus(inForce)));
    CandidateStep step = new CandidateStep(demand, change, !inRound, inRound, null);
    touched.forEach(rule -> step.follow(lastTouched.put(rule, step)));
    return step;
  }

  private void count(IntSet rules, int by) {
    rules.forEach(rule -> needs.merge(rule, by, Integer::sum));
  }
}
