package dev.regroup.tableau;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Which steps of a run must keep their order. A step stays before a later one only if one of the
 * obligations that it meets mentions a task of each. Every other obligation then sees its own tasks
 * in the same order as in the run, and cares for nothing else unless it has a rule; such a one
 * keeps every step in order. So does a formula that counts letters, since what it leaves for the
 * next step may look like any other obligation.
 *
 * <p>It takes O(steps × (terms + steps)) words of bits.
 */
public final class Independence {
  private final Terms terms;
  private final int steps;
  private final Map<Integer, BitSet> stepsWithTask = new HashMap<>();
  private final Map<Term, BitSet> stepsSeenBy = new HashMap<>();

  private Independence(Terms terms, List<IntSet> tasks) {
    this.terms = terms;
    steps = tasks.size();
    for (int step = 0; step < steps; step++) {
      for (int task : tasks.get(step).toArray()) {
        stepsWithTask.computeIfAbsent(task, unused -> new BitSet()).set(step);
      }
    }
  }

  /**
   * For each step, the steps that it directly follows.
   *
   * @param countsLetters as in {@link Conjunct}, for any conjunct behind the states
   * @param states what is owed just before each step
   */
  public static List<List<Integer>> predecessors(
      Terms terms, boolean countsLetters, List<IntSet> states, List<IntSet> tasks) {
    if (countsLetters || states.size() < 2) {
      return IntStream.range(0, states.size())
          .mapToObj(step -> step == 0 ? List.<Integer>of() : List.of(step - 1))
          .toList();
    }
    return new Independence(terms, tasks).predecessors(states);
  }

  private List<List<Integer>> predecessors(List<IntSet> states) {
    List<List<Integer>> predecessors = new ArrayList<>();
    BitSet[] later = new BitSet[steps];
    states.forEach(unused -> predecessors.add(new ArrayList<>()));
    for (int step = steps - 1; step >= 0; step--) {
      BitSet dependent = new BitSet();
      for (int id : states.get(step).toArray()) {
        BitSet seen = seenBy(terms.get(id));
        if (seen.get(step)) {
          dependent.or(seen);
        }
      }
      later[step] = new BitSet();
      for (int next = dependent.nextSetBit(step + 1);
          next >= 0;
          next = dependent.nextSetBit(next + 1)) {
        if (!later[step].get(next)) {
          predecessors.get(next).add(step);
          later[step].set(next);
          later[step].or(later[next]);
        }
      }
    }
    return predecessors;
  }

  private BitSet seenBy(Term obligation) {
    if (!obligation.hasRule) {
      return mentionedIn(obligation);
    }
    BitSet all = new BitSet();
    all.set(0, steps);
    return all;
  }

  private BitSet mentionedIn(Term term) {
    if (term.kind == Term.Kind.ATOM || term.kind == Term.Kind.NEGATED) {
      return stepsWithTask.computeIfAbsent(term.number, unused -> new BitSet());
    }
    BitSet found = stepsSeenBy.get(term);
    if (found == null) {
      found = new BitSet();
      for (Term operand : term.operands) {
        found.or(mentionedIn(operand));
      }
      stepsSeenBy.put(term, found);
    }
    return found;
  }
}
