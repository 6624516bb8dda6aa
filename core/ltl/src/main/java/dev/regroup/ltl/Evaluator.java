package dev.regroup.ltl;

import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Decides whether a lasso word satisfies a specification, straight from the semantics. It shares no
 * code with the planner's automata, so that each checks the other. Linear in the word times the
 * formula.
 */
public final class Evaluator {
  private final int size;
  private final int loopStart;
  private final Map<String, BitSet> positions = new HashMap<>();
  private final IdentityHashMap<Formula, BitSet> known = new IdentityHashMap<>();

  private Evaluator(List<Set<String>> prefix, List<Set<String>> loop) {
    if (loop.isEmpty()) {
      throw new IllegalArgumentException("a word's loop needs at least one letter");
    }
    loopStart = prefix.size();
    size = loopStart + loop.size();
    for (int at = 0; at < size; at++) {
      for (String atom : at < loopStart ? prefix.get(at) : loop.get(at - loopStart)) {
        positions.computeIfAbsent(atom, unused -> new BitSet()).set(at);
      }
    }
  }

  /** Whether {@code prefix}, followed by {@code loop} for ever, satisfies the specification. */
  public static boolean holds(
      Specification specification, List<Set<String>> prefix, List<Set<String>> loop) {
    Evaluator word = new Evaluator(prefix, loop);
    if (specification instanceof BuchiAutomaton automaton) {
      return LassoRun.exists(automaton, word.size, word.loopStart, word::where);
    }
    return word.where((Formula) specification).get(0);
  }

  /** The positions at which the formula holds. Callers must not change the result. */
  private BitSet where(Formula formula) {
    if (formula instanceof Formula.Atom atom) {
      BitSet found = positions.get(atom.name());
      return found == null ? new BitSet() : found;
    }
    if (formula instanceof Formula.Constant constant) {
      return constant.value() ? everywhere() : new BitSet();
    }
    BitSet value = known.get(formula);
    if (value == null) {
      value = compute((Formula.Compound) formula);
      known.put(formula, value);
    }
    return value;
  }

  private BitSet compute(Formula.Compound formula) {
    List<BitSet> values = formula.operands().stream().map(this::where).toList();
    BitSet first = values.get(0);
    BitSet last = values.get(values.size() - 1);
    return switch (formula.operator()) {
      case NOT -> not(first);
      case AND -> all(values);
      case OR -> any(values);
      case IMPLIES -> any(List.of(not(first), last));
      case IFF -> any(List.of(all(values), not(any(values))));
      case NEXT -> next(first);
      case EVENTUALLY -> until(everywhere(), first);
      case ALWAYS -> always(first);
      case UNTIL -> until(first, last);
      case RELEASE -> not(until(not(first), not(last)));
      case WEAK_UNTIL -> any(List.of(until(first, last), always(first)));
    };
  }

  private BitSet always(BitSet value) {
    return not(until(everywhere(), not(value)));
  }

  private BitSet until(BitSet left, BitSet right) {
    BitSet result = (BitSet) right.clone();
    // The second pass carries what the first learned about the loop's start round to its end.
    for (int pass = 0; pass < 2; pass++) {
      for (int at = size - 1; at >= 0; at--) {
        if (left.get(at) && result.get(at + 1 == size ? loopStart : at + 1)) {
          result.set(at);
        }
      }
    }
    return result;
  }

  private BitSet next(BitSet value) {
    BitSet result = value.get(1, size);
    result.set(size - 1, value.get(loopStart));
    return result;
  }

  private BitSet all(List<BitSet> values) {
    BitSet result = everywhere();
    values.forEach(result::and);
    return result;
  }

  private static BitSet any(List<BitSet> values) {
    BitSet result = new BitSet();
    values.forEach(result::or);
    return result;
  }

  private BitSet not(BitSet value) {
    BitSet result = everywhere();
    result.andNot(value);
    return result;
  }

  private BitSet everywhere() {
    BitSet result = new BitSet(size);
    result.set(0, size);
    return result;
  }
}
