package dev.regroup.lasso;

import static java.util.Objects.requireNonNull;

import dev.regroup.tableau.Budget;
import dev.regroup.tableau.IntSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Dijkstra's algorithm, one settled path at a time. An edge is priced only when it comes up.
 *
 * <p>Costs must not fall along a path. It takes O(E log E) in the edges reached. JGraphT's searches
 * need every weight of a vertex up front, and as a double, where ours are dear and compared
 * lexicographically.
 */
final class Frontier {
  /**
   * A path, by its last edge.
   *
   * @param pending the eventualities that every edge so far has put off; null before the first edge
   *     of a cycle, and empty where acceptance is not tracked
   */
  record Route(
      Node node, @Nullable IntSet pending, Cost cost, @Nullable Route before, @Nullable Edge edge) {

    /** The steps of the path, without silent edges. */
    List<Edge> steps() {
      List<Edge> steps = new ArrayList<>();
      for (Route route = this; route != null; route = route.before()) {
        Edge last = route.edge();
        if (last != null && !last.silent()) {
          steps.add(last);
        }
      }
      Collections.reverse(steps);
      return steps;
    }

    Node origin() {
      Route first = this;
      for (Route route = before; route != null; route = route.before()) {
        first = route;
      }
      return first.node();
    }
  }

  private record Place(Node node, @Nullable IntSet pending) {}

  private record Entry(Route route, boolean priced, long arrival) {}

  private final Function<Node, List<Edge>> leaving;
  private final Function<Edge, Optional<Pricing.Price>> pricing;
  private final Budget budget;
  private final Set<Place> settled = new HashSet<>();
  private final PriorityQueue<Entry> queue =
      new PriorityQueue<>(
          Comparator.comparing((Entry entry) -> entry.route().cost())
              .thenComparingLong(Entry::arrival));
  private long arrivals;
  private @Nullable Route unexpanded;

  Frontier(
      Function<Node, List<Edge>> leaving,
      Function<Edge, Optional<Pricing.Price>> pricing,
      Budget budget) {
    this.leaving = leaving;
    this.pricing = pricing;
    this.budget = budget;
  }

  void start(Node node, @Nullable IntSet pending, Cost cost) {
    offer(new Route(node, pending, cost, null, null), true);
  }

  Optional<Route> next() {
    if (unexpanded != null) {
      expand(unexpanded);
      unexpanded = null;
    }
    while (!queue.isEmpty()) {
      Entry entry = queue.remove();
      Route route = entry.route();
      Place place = new Place(route.node(), route.pending());
      if (entry.priced()) {
        if (settled.add(place)) {
          unexpanded = route;
          return Optional.of(route);
        }
      } else if (!settled.contains(place)) {
        pricing.apply(requireNonNull(route.edge())).ifPresent(price -> reprice(route, price));
      }
    }
    return Optional.empty();
  }

  private void reprice(Route route, Pricing.Price price) {
    Cost cost = route.cost().plus(price);
    offer(new Route(route.node(), route.pending(), cost, route.before(), route.edge()), true);
  }

  private void expand(Route route) {
    for (Edge edge : leaving.apply(route.node())) {
      IntSet pending = route.pending();
      if (!edge.silent()) {
        pending = pending == null ? edge.postponed() : pending.intersection(edge.postponed());
      }
      budget.spend(4);
      if (!settled.contains(new Place(edge.to(), pending))) {
        offer(new Route(edge.to(), pending, route.cost().plus(edge), route, edge), edge.silent());
      }
    }
  }

  private void offer(Route route, boolean priced) {
    budget.spend(Budget.STORED);
    queue.add(new Entry(route, priced, arrivals++));
  }
}
