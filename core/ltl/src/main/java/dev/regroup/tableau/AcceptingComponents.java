package dev.regroup.tableau;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jgrapht.Graph;
import org.jgrapht.alg.connectivity.GabowStrongConnectivityInspector;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;

/**
 * Finds the strongly connected components in which a run can stay for ever and be accepted.
 *
 * <p>A component accepts if no eventuality is put off by all its arcs (Couvreur, 1999). JGraphT
 * finds the components, by Gabow's algorithm, in linear time.
 */
public final class AcceptingComponents<N> {
  private record Arc<N>(N from, N to, IntSet postponed) {}

  private final Graph<N, DefaultEdge> graph = new DefaultDirectedGraph<>(DefaultEdge.class);
  private final List<Arc<N>> arcs = new ArrayList<>();

  /** Whether the tableau accepts some word from the state. */
  public static boolean reachableFrom(IntSet start, Tableau tableau) {
    List<Transition> first = tableau.leaving(start);
    if (first.size() == 1 && first.get(0).next().equals(start)) {
      return first.get(0).postponed().isEmpty();
    }
    AcceptingComponents<IntSet> components = new AcceptingComponents<>();
    Set<IntSet> seen = new HashSet<>(List.of(start));
    Deque<IntSet> open = new ArrayDeque<>(List.of(start));
    while (!open.isEmpty()) {
      IntSet state = open.remove();
      for (Transition transition : tableau.leaving(state)) {
        components.add(state, transition.next(), transition.postponed());
        if (seen.add(transition.next())) {
          open.add(transition.next());
        }
      }
    }
    return !components.find().isEmpty();
  }

  public void add(N from, N to, IntSet postponed) {
    connect(from, to);
    arcs.add(new Arc<>(from, to, postponed));
  }

  /** Adds an arc that reads no letter, and so fulfils nothing. */
  public void connect(N from, N to) {
    graph.addVertex(from);
    graph.addVertex(to);
    graph.addEdge(from, to);
  }

  /** A number for each node of an accepting component, the same within one component. */
  public Map<N, Integer> find() {
    Map<N, Integer> numbers = new HashMap<>();
    for (Set<N> nodes : new GabowStrongConnectivityInspector<>(graph).stronglyConnectedSets()) {
      int number = numbers.size();
      nodes.forEach(node -> numbers.put(node, number));
    }
    Map<Integer, IntSet> neverFulfilled = new HashMap<>();
    for (Arc<N> arc : arcs) {
      Integer number = requireNonNull(numbers.get(arc.from()));
      if (number.equals(numbers.get(arc.to()))) {
        neverFulfilled.merge(number, arc.postponed(), IntSet::intersection);
      }
    }
    numbers.values().removeIf(number -> !IntSet.EMPTY.equals(neverFulfilled.get(number)));
    return numbers;
  }
}
