package dev.regroup.ltl;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jgrapht.Graph;
import org.jgrapht.alg.connectivity.GabowStrongConnectivityInspector;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;

/**
 * Looks for an accepting run of an explicit automaton on a lasso word.
 *
 * <p>There is one exactly if a reachable component of their product holds an accepting edge. Linear
 * in the word times the automaton.
 */
final class LassoRun {
  private record Spot(int state, int position) {}

  private record Hop(Spot from, Spot to) {}

  private LassoRun() {}

  static boolean exists(
      BuchiAutomaton automaton, int size, int loopStart, Function<Formula, BitSet> where) {
    Graph<Spot, DefaultEdge> product = new DefaultDirectedGraph<>(DefaultEdge.class);
    List<Hop> accepting = new ArrayList<>();
    Deque<Spot> open = new ArrayDeque<>();
    automaton.initial().forEach(state -> open.add(new Spot(state, 0)));
    open.forEach(product::addVertex);
    while (!open.isEmpty()) {
      Spot from = open.remove();
      int position = from.position() + 1 == size ? loopStart : from.position() + 1;
      for (BuchiAutomaton.Edge edge : automaton.edges().get(from.state())) {
        if (where.apply(edge.guard()).get(from.position())) {
          Spot to = new Spot(edge.target(), position);
          if (product.addVertex(to)) {
            open.add(to);
          }
          product.addEdge(from, to);
          if (edge.accepting()) {
            accepting.add(new Hop(from, to));
          }
        }
      }
    }
    Map<Spot, Integer> components = new HashMap<>();
    for (Set<Spot> spots :
        new GabowStrongConnectivityInspector<>(product).stronglyConnectedSets()) {
      int component = components.size();
      spots.forEach(spot -> components.put(spot, component));
    }
    return accepting.stream()
        .anyMatch(hop -> Objects.equals(components.get(hop.from()), components.get(hop.to())));
  }
}
