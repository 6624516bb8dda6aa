package dev.regroup.tableau;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;

/**
 * Tasks that every word holds which satisfies a state. They follow from the terms alone, and from
 * each response such as {@code G(a -> F b)} to a task among them. Some may be missed, so their
 * prices add up to a lower bound. It is linear in the terms for each task that a G watches.
 */
public final class NecessaryTasks {
  private static final int NO_TASK = -1;

  private final Map<Term, Optional<BitSet>> known = new HashMap<>();

  private NecessaryTasks() {}

  public static IntSet of(Terms terms, IntSet state) {
    NecessaryTasks analysis = new NecessaryTasks();
    BitSet tasks = new BitSet();
    Map<Integer, List<Term>> responses = new HashMap<>();
    for (int id : state.toArray()) {
      Term term = terms.get(id);
      analysis.neededBy(term, NO_TASK).ifPresent(tasks::or);
      if (term.isAlways()) {
        negatedNow(
            term.right(),
            task -> responses.computeIfAbsent(task, unused -> new ArrayList<>()).add(term.right()));
      }
    }
    Deque<Integer> open = new ArrayDeque<>(tasks.stream().boxed().toList());
    for (Integer task = open.poll(); task != null; task = open.poll()) {
      for (Term response : responses.getOrDefault(task, List.of())) {
        for (int more :
            analysis.neededBy(response, task).orElseGet(BitSet::new).stream().toArray()) {
          if (!tasks.get(more)) {
            tasks.set(more);
            open.add(more);
          }
        }
      }
    }
    return IntSet.of(tasks.stream().toArray());
  }

  private static void negatedNow(Term term, IntConsumer found) {
    if (term.kind == Term.Kind.NEGATED) {
      found.accept(term.number);
    } else if (term.kind == Term.Kind.AND || term.kind == Term.Kind.OR) {
      term.operands.forEach(operand -> negatedNow(operand, found));
    }
  }

  /** Empty if the term cannot hold at a step that has the given task. */
  private Optional<BitSet> neededBy(Term term, int given) {
    if (given == NO_TASK && known.containsKey(term)) {
      return known.get(term);
    }
    Optional<BitSet> found =
        switch (term.kind) {
          case FALSE -> Optional.empty();
          case TRUE, STATE -> Optional.of(new BitSet());
          case NEGATED -> term.number == given ? Optional.empty() : Optional.of(new BitSet());
          case ATOM -> Optional.of(only(term));
          case NEXT, UNTIL, RELEASE -> neededBy(term.right(), NO_TASK);
          case AND -> neededByAll(term.operands, given);
          case OR ->
              term.operands.stream()
                  .flatMap(operand -> neededBy(operand, given).stream())
                  .reduce(NecessaryTasks::common);
        };
    if (given == NO_TASK) {
      known.put(term, found);
    }
    return found;
  }

  private Optional<BitSet> neededByAll(List<Term> operands, int given) {
    BitSet all = new BitSet();
    for (Term operand : operands) {
      Optional<BitSet> own = neededBy(operand, given);
      if (own.isEmpty()) {
        return own;
      }
      all.or(own.get());
    }
    return Optional.of(all);
  }

  private static BitSet only(Term atom) {
    BitSet tasks = new BitSet();
    tasks.set(atom.number, !atom.hasRule);
    return tasks;
  }

  private static BitSet common(BitSet one, BitSet other) {
    BitSet both = (BitSet) one.clone();
    both.and(other);
    return both;
  }
}
