package dev.regroup.tableau;

import java.util.List;

/**
 * One way to read a letter. A run is accepting if it postpones no obligation for ever.
 *
 * @param required the atoms that the letter must hold
 * @param banned the atoms that it must not
 * @param next the state after it
 * @param postponed the eventualities that it puts off
 */
public record Transition(IntSet required, IntSet banned, IntSet next, IntSet postponed) {
  static final Transition FREE =
      new Transition(IntSet.EMPTY, IntSet.EMPTY, IntSet.EMPTY, IntSet.EMPTY);

  static Transition owing(IntSet next, IntSet postponed) {
    return new Transition(IntSet.EMPTY, IntSet.EMPTY, next, postponed);
  }

  static Transition allOf(List<Transition> parts) {
    return new Transition(
        IntSet.unionOf(parts, Transition::required),
        IntSet.unionOf(parts, Transition::banned),
        IntSet.unionOf(parts, Transition::next),
        IntSet.unionOf(parts, Transition::postponed));
  }

  Transition and(Transition other) {
    return new Transition(
        required.union(other.required),
        banned.union(other.banned),
        next.union(other.next),
        postponed.union(other.postponed));
  }

  boolean isPossible() {
    return !required.intersects(banned);
  }

  /** Whether this asks for no more than the other in any respect, and so makes it useless. */
  boolean subsumes(Transition other) {
    return other.next.containsAll(next)
        && other.required.containsAll(required)
        && other.banned.containsAll(banned)
        && other.postponed.containsAll(postponed);
  }

  int size() {
    return required.size() + banned.size() + next.size() + postponed.size();
  }
}
