package dev.regroup.itinerary;

import dev.regroup.mission.Rule;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The rules that bind some robots. A set of them is a bit for each, and is never changed. */
final class Binding {
  final List<Rule> rules;
  final BitSet keepingOut;

  Binding(List<Rule> rules) {
    this.rules = rules;
    keepingOut = where(Rule::keepsOut);
  }

  BitSet where(Predicate<Rule> test) {
    BitSet bits = new BitSet();
    for (int bit = 0; bit < rules.size(); bit++) {
      bits.set(bit, test.test(rules.get(bit)));
    }
    return bits;
  }

  Stream<Rule> rulesOf(BitSet bits) {
    return bits.stream().mapToObj(rules::get);
  }

  List<String> regionsOf(BitSet bits) {
    return bits.isEmpty() ? List.of() : rulesOf(bits).map(Rule::region).toList();
  }

  List<String> namesOf(BitSet bits) {
    return bits.isEmpty() ? List.of() : rulesOf(bits).map(Rule::name).toList();
  }

  static BitSet union(BitSet one, BitSet other) {
    BitSet bits = (BitSet) one.clone();
    bits.or(other);
    return bits;
  }

  static BitSet common(BitSet one, BitSet other) {
    BitSet bits = (BitSet) one.clone();
    bits.and(other);
    return bits;
  }

  static BitSet minus(BitSet one, BitSet other) {
    BitSet bits = (BitSet) one.clone();
    bits.andNot(other);
    return bits;
  }
}
