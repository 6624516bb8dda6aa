package dev.regroup.ltl;

import java.util.List;
import java.util.Set;

public record BuchiAutomaton(List<Integer> initial, List<List<BuchiAutomaton.Edge>> edges)
    implements Specification {
  public Set<String> atoms() {
    throw null;
  }

  public record Edge(Formula guard, int target, boolean accepting) {}
}
