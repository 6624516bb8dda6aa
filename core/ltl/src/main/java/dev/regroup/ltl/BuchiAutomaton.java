package dev.regroup.ltl;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * An explicit Büchi automaton that accepts on edges. States are numbered from 0.
 *
 * @param edges for each state, the edges that leave it
 */
public record BuchiAutomaton(List<Integer> initial, List<List<Edge>> edges)
    implements Specification {

  /** An edge whose guard has no temporal operator. */
  public record Edge(Formula guard, int target, boolean accepting) {}

  @Override
  public Set<String> atoms() {
    Set<String> atoms = new LinkedHashSet<>();
    edges.forEach(leaving -> leaving.forEach(edge -> atoms.addAll(edge.guard().atoms())));
    return atoms;
  }
}
