package dev.regroup.lasso;

import dev.regroup.lasso.Frontier.Route;
import dev.regroup.tableau.AcceptingComponents;
import dev.regroup.tableau.Budget;
import dev.regroup.tableau.IntSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the least violating way to satisfy a part: shortest paths for the prefix, and for the cycle
 * shortest paths over (node, eventualities still pending) within an accepting component. A way that
 * ends is preferred to one that repeats, unless that one is cheaper.
 *
 * <p>Prices must not be negative. The prefix takes O(E log E) in the part's edges, and the cycle
 * that for each node of an accepting component and each set of pending eventualities. It minimises
 * equation 8 of the paper.
 */
final class LassoSearch {
  private final Pricing pricing;
  private final List<IntSet> states;
  private PartGraph graph;
  private final IdentityHashMap<Edge, Optional<Pricing.Price>> prices = new IdentityHashMap<>();
  private final Map<Node, List<Edge>> strengthened = new HashMap<>();
  private IntSet obligations = IntSet.EMPTY;
  private @Nullable Lasso best;

  private LassoSearch(PartGraph graph, Pricing pricing, List<IntSet> states) {
    this.graph = graph;
    this.pricing = pricing;
    this.states = states;
  }

  /**
   * Empty if the part cannot be satisfied.
   *
   * @param recurrent whether repeating could be cheaper than ending
   * @throws Budget.Exhausted if the budget runs out before any way is found
   */
  static Optional<Lasso> cheapest(
      PartGraph graph, Pricing pricing, List<IntSet> states, boolean recurrent) {
    LassoSearch search = new LassoSearch(graph, pricing, states);
    try {
      search.run(recurrent);
      return Optional.ofNullable(search.best).map(lasso -> lasso.noneBelow(lasso.cost().penalty()));
    } catch (Budget.Exhausted exhausted) {
      if (search.best == null) {
        throw exhausted;
      }
      return Optional.of(search.best);
    }
  }

  private void run(boolean recurrent) {
    List<Route> prefixes = prefixes(recurrent);
    closeCycles(prefixes);
    if (prefixes.isEmpty() || best == null || best.cost().penalty() == 0) {
      return;
    }
    // The graph may need extra rounds before its nodes repeat, and those would be paid twice.
    // Letting it take on obligations and rules early makes its cycle start where the word's does.
    obligations = IntSet.unionOf(prefixes, route -> route.node().state());
    graph = graph.keepingAnyOf(IntSet.unionOf(prefixes, route -> route.node().rules()));
    closeCycles(prefixes(true));
  }

  /** The cheapest path to every node, or none if a path that ends cannot be beaten. */
  private List<Route> prefixes(boolean recurrent) {
    Frontier frontier = new Frontier(this::leaving, this::price, graph.budget());
    graph
        .starts(states)
        .forEach(
            node ->
                frontier.start(node, IntSet.EMPTY, Cost.ZERO.plusCrowding(node.rules().size())));
    List<Route> routes = new ArrayList<>();
    for (var next = frontier.next(); next.isPresent(); next = frontier.next()) {
      Route route = next.get();
      routes.add(route);
      if (best == null && graph.rests(route.node())) {
        best = new Lasso(route.origin(), route.steps(), route.node(), List.of(), route.cost(), 0);
        if (!recurrent || route.cost().penalty() == 0) {
          return List.of();
        }
      }
    }
    return routes;
  }

  private void closeCycles(List<Route> prefixes) {
    if (prefixes.isEmpty()) {
      return;
    }
    AcceptingComponents<Node> components = new AcceptingComponents<>();
    for (Route prefix : prefixes) {
      for (Edge edge : leaving(prefix.node())) {
        if (edge.silent()) {
          components.connect(edge.from(), edge.to());
        } else if (price(edge).isPresent()) {
          components.add(edge.from(), edge.to(), edge.postponed());
        }
      }
    }
    Map<Node, Integer> numbers = components.find();
    for (Route prefix : prefixes) {
      Integer component = numbers.get(prefix.node());
      if (component != null && couldWin(prefix.cost())) {
        closeCycle(prefix, edge -> component.equals(numbers.get(edge.to())));
      }
    }
  }

  private void closeCycle(Route prefix, Predicate<Edge> within) {
    Node home = prefix.node();
    Frontier frontier =
        new Frontier(
            node -> leaving(node).stream().filter(within).toList(), this::price, graph.budget());
    frontier.start(home, null, prefix.cost());
    for (var next = frontier.next();
        next.isPresent() && couldWin(next.get().cost());
        next = frontier.next()) {
      Route route = next.get();
      if (route.node().equals(home) && IntSet.EMPTY.equals(route.pending())) {
        best = new Lasso(prefix.origin(), prefix.steps(), home, route.steps(), route.cost(), 0);
        return;
      }
    }
  }

  private boolean couldWin(Cost cost) {
    if (best == null) {
      return true;
    }
    return best.cycle().isEmpty()
        ? Cost.comparePenalties(cost.penalty(), best.cost().penalty()) < 0
        : cost.compareTo(best.cost()) < 0;
  }

  private List<Edge> leaving(Node node) {
    if (obligations.isEmpty()) {
      return graph.leaving(node);
    }
    return strengthened.computeIfAbsent(
        node,
        unused -> {
          List<Edge> edges = new ArrayList<>(graph.leaving(node));
          edges.addAll(graph.strengthenings(node, obligations));
          return edges;
        });
  }

  private Optional<Pricing.Price> price(Edge edge) {
    return prices.computeIfAbsent(
        edge, unused -> graph.splits(edge) ? Optional.empty() : pricing.price(edge.demand()));
  }
}
